package quell.image;

import org.jspecify.annotations.Nullable;

/** A copy of a region of an image, of any depth, in which single values can be changed before it becomes a bitmap. */
public final class Draft {
    private final Bitmap source;
    private final Region region;
    private final int[] pixels;
    private final @Nullable Samples samples;

    public Draft(Bitmap source, Region region) {
        this.source = source;
        this.region = region;
        this.pixels = source.isDeep() ? new int[0] : source.copyOf(region);
        this.samples = source.isDeep() ? source.samples().blank(region.width() * region.height()) : null;
        for (int y = 0; samples != null && y < region.height(); y++) {
            samples.copyFrom(
                    source.samples(),
                    (region.y() + y) * source.width() + region.x(),
                    y * region.width(),
                    region.width());
        }
    }

    /**
     * Takes image coordinates, and ignores a pixel that is void or outside the region. A grey image has only channel 0.
     */
    public void set(int x, int y, int channel, double value) {
        if (region.contains(x, y) && !source.isVoid(x, y)) {
            overwrite(x, y, channel, value);
        }
    }

    /** Sets every channel of a part. */
    public void fill(Region part, double value) {
        Region inside = part.intersect(region);
        for (int y = inside.y(); y < inside.bottom(); y++) {
            for (int x = inside.x(); x < inside.right(); x++) {
                for (int c = 0; c < source.channels(); c++) {
                    set(x, y, c, value);
                }
            }
        }
    }

    /** Like {@link #set}, for any pixel of the region, also a void one. */
    public void overwrite(int x, int y, int channel, double value) {
        int at = (y - region.y()) * region.width() + x - region.x();
        if (samples != null) {
            samples.set(channel, at, value);
        } else {
            int bits = source.isGrey() ? Argb.COLOUR : 0xFF << (8 * channel);
            pixels[at] = (pixels[at] & ~bits) | (Argb.grey(Argb.round(value)) & bits);
        }
    }

    /** Puts an image of the same depth and alpha in a part of the region. */
    public void paste(Bitmap part, Region place) {
        for (int y = 0; y < place.height(); y++) {
            if (samples == null) {
                int to = (place.y() + y - region.y()) * region.width() + place.x() - region.x();
                System.arraycopy(part.pixels(), y * place.width(), pixels, to, place.width());
                continue;
            }
            for (int c = 0; c < source.channels(); c++) {
                for (int x = 0; x < place.width(); x++) {
                    set(place.x() + x, place.y() + y, c, part.value(x, y, c));
                }
            }
        }
    }

    public Bitmap finish() {
        return samples == null
                ? Bitmap.wrap(region.width(), region.height(), pixels)
                : Bitmap.wrap(region.width(), region.height(), samples);
    }
}

package quell.engine;

import java.util.Arrays;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Region;
import quell.kernel.Lanes;

/**
 * A rectangle of an image's pixels, addressed in image coordinates. It may reach beyond the image, and it may be a view
 * of a larger array.
 */
public final class Tile {
    private final int[] pixels;
    private final int origin;
    private final int stride;
    private final Region area;
    private final Region image;
    private final boolean grey;

    private Tile(int[] pixels, int origin, int stride, Region area, Region image, boolean grey) {
        this.pixels = pixels;
        this.origin = origin;
        this.stride = stride;
        this.area = area;
        this.image = image;
        this.grey = grey;
    }

    /** A view of a whole image. */
    public static Tile of(Bitmap image) {
        return new Tile(image.pixels(), 0, image.width(), image.bounds(), image.bounds(), image.isGrey());
    }

    public int[] pixels() {
        return pixels;
    }

    public int stride() {
        return stride;
    }

    public Region area() {
        return area;
    }

    /** The bounds of the whole image. */
    public Region image() {
        return image;
    }

    /** Whether the whole image is grey, so that one channel can stand for all three. */
    public boolean isGrey() {
        return grey;
    }

    public int channels() {
        return grey ? 1 : 3;
    }

    public int index(int x, int y) {
        return origin + y * stride + x;
    }

    /** Where the tile's part of row {@code y} starts. */
    public int rowStart(int y) {
        return index(area.x(), y);
    }

    public int get(int x, int y) {
        return pixels[index(x, y)];
    }

    /** One channel of a pixel, numbered as by {@link Argb#channel}. */
    public int level(int x, int y, int channel) {
        return Argb.channel(get(x, y), channel);
    }

    public void set(int x, int y, int pixel) {
        pixels[index(x, y)] = pixel;
    }

    /** An unfilled tile of the same image, for an intermediate result. */
    public Tile blank(Region region, Workspace work) {
        int paddedWidth = Lanes.roundUp(region.width());
        return over(work.ints(paddedWidth * region.height()), paddedWidth, region);
    }

    /** The same pixels, known to be grey whatever the image is. */
    public Tile asGrey() {
        return new Tile(pixels, origin, stride, area, image, true);
    }

    /** A copy of {@code region}, filled by the border rule outside the image. This tile holds the rest. */
    public Tile padded(Region region, Border border, Workspace work) {
        Tile copy = blank(region, work);
        int outside = border == Border.SHRINK ? 0 : Argb.OPAQUE;
        Region inside = region.intersect(image);
        for (int y = region.y(); y < region.bottom(); y++) {
            int sourceY = border.source(y, image.height());
            if (sourceY < 0) {
                Arrays.fill(copy.pixels, copy.rowStart(y), copy.rowStart(y) + region.width(), outside);
                continue;
            }
            System.arraycopy(
                    pixels, index(inside.x(), sourceY), copy.pixels, copy.index(inside.x(), y), inside.width());
            for (int x = region.x(); x < inside.x(); x++) {
                int sourceX = border.source(x, image.width());
                copy.set(x, y, sourceX < 0 ? outside : get(sourceX, sourceY));
            }
            for (int x = inside.right(); x < region.right(); x++) {
                int sourceX = border.source(x, image.width());
                copy.set(x, y, sourceX < 0 ? outside : get(sourceX, sourceY));
            }
        }
        return copy;
    }

    /** Copies a region that both tiles hold. */
    public void copyFrom(Tile source, Region region) {
        for (int y = region.y(); y < region.bottom() && region.width() > 0; y++) {
            System.arraycopy(source.pixels, source.index(region.x(), y), pixels, index(region.x(), y), region.width());
        }
    }

    /** A tile of the same image that keeps {@code region} in the given array. */
    Tile over(int[] array, int arrayStride, Region region) {
        return new Tile(array, -region.y() * arrayStride - region.x(), arrayStride, region, image, grey);
    }

    Tile view(Region region) {
        return new Tile(pixels, origin, stride, region, image, grey);
    }

    /** Whether vector kernels can read {@code region} in place, overshooting the end of its last row. */
    boolean canLend(Region region) {
        return area.contains(region) && index(region.right(), region.bottom() - 1) + Lanes.MAX <= pixels.length;
    }
}

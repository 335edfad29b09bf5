package quell.engine;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Depth;
import quell.image.Range;
import quell.image.Region;
import quell.image.Samples;
import quell.kernel.Lanes;
import quell.kernel.PixelKernels;
import quell.kernel.SampleKernels;

/**
 * A rectangle of an image's pixels, addressed in image coordinates. It may reach beyond the image, and it may be a view
 * of a larger array. A tile of a deep image has {@link #samples} in place of {@link #pixels}, with the same indices.
 */
public final class Tile {
    private static final int[] NO_PIXELS = {};

    private final int[] pixels;
    private final @Nullable Samples samples;
    private final int origin;
    private final int stride;
    private final Region area;
    private final Region image;
    private final boolean grey;
    private boolean shrinks;

    private Tile(
            int[] pixels, @Nullable Samples samples, int origin, int stride, Region area, Region image, boolean grey) {
        this.pixels = pixels;
        this.samples = samples;
        this.origin = origin;
        this.stride = stride;
        this.area = area;
        this.image = image;
        this.grey = grey;
    }

    /** A view of a whole image. */
    public static Tile of(Bitmap image) {
        return new Tile(
                image.isDeep() ? NO_PIXELS : image.pixels(),
                image.isDeep() ? image.samples() : null,
                0,
                image.width(),
                image.bounds(),
                image.bounds(),
                image.isGrey());
    }

    public boolean isDeep() {
        return samples != null;
    }

    public Samples samples() {
        return Objects.requireNonNull(samples);
    }

    /** The values of grey levels 0 and 255. */
    public Range levels() {
        return samples == null ? Range.BYTE : samples.scale().levels();
    }

    /** Whether a deep tile's pixels outside the image are to be left out. An 8-bit tile marks them with 0. */
    public boolean shrinks() {
        return shrinks;
    }

    /** Whether a shrinking border leaves a pixel out. */
    public boolean leavesOut(int x, int y) {
        return shrinks && !image.contains(x, y);
    }

    /** Whether its values end at black and white, as a picture's do and a measurement's do not. */
    public boolean isClipped() {
        return samples == null || (samples.isShort() && levels().equals(new Range(0, 0xFFFF)));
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

    /** One channel's true value, at any depth. */
    public double value(int x, int y, int channel) {
        return samples == null ? level(x, y, channel) : samples.colour(channel, index(x, y));
    }

    /** The true value of the luma, which is whole only at 8 bits. */
    public double luma(int x, int y) {
        return samples == null
                ? Argb.luma(get(x, y))
                : grey ? value(x, y, 0) : Argb.luma(value(x, y, 2), value(x, y, 1), value(x, y, 0));
    }

    /** Rounds true values into an opaque pixel. A grey tile takes the first for all. */
    public void setValues(int x, int y, double blue, double green, double red) {
        if (samples == null) {
            set(
                    x,
                    y,
                    grey
                            ? Argb.grey(Argb.round(blue))
                            : Argb.of(255, Argb.round(red), Argb.round(green), Argb.round(blue)));
            return;
        }
        samples.set(0, index(x, y), blue);
        if (!grey) {
            samples.set(1, index(x, y), green);
            samples.set(2, index(x, y), red);
        }
    }

    /** Copies a run of one channel into floats, as grey levels. */
    public void readLevels(int x, int y, int channel, float[] target, int to, int count) {
        if (samples == null) {
            PixelKernels.get().unpack(pixels, index(x, y), channel, target, to, count);
            return;
        }
        float gain = (float) (255 / levels().width());
        float offset = (float) levels().level(0);
        int plane = grey ? 0 : channel;
        if (samples.isShort()) {
            SampleKernels.get().widen(samples.shorts(plane), index(x, y), gain, offset, target, to, count);
        } else {
            SampleKernels.get().scale(samples.floats(plane), index(x, y), gain, offset, target, to, count);
        }
    }

    /** Rounds grey levels into row {@code y}. Green and red each follow {@code channelStep} later; 0 makes grey. */
    public void writeLevels(int y, float[] source, int from, int channelStep) {
        if (samples == null) {
            PixelKernels.get().pack(source, from, channelStep, pixels, rowStart(y), area.width());
            return;
        }
        float gain = (float) (levels().width() / 255);
        float offset = (float) levels().black();
        for (int c = 0; c < channels(); c++) {
            if (samples.isShort()) {
                SampleKernels.get()
                        .narrow(
                                source,
                                from + c * channelStep,
                                gain,
                                offset,
                                samples.shorts(c),
                                rowStart(y),
                                area.width());
            } else {
                SampleKernels.get()
                        .scale(
                                source,
                                from + c * channelStep,
                                gain,
                                offset,
                                samples.floats(c),
                                rowStart(y),
                                area.width());
            }
            for (int at = rowStart(y);
                    samples.depth() != Depth.FLOAT && !samples.isShort() && at < rowStart(y) + area.width();
                    at++) {
                samples.set(c, at, samples.get(c, at));
            }
        }
    }

    /** An unfilled tile of the same image, for an intermediate result. */
    public Tile blank(Region region, Workspace work) {
        return blank(region, grey, samples, work);
    }

    /** An unfilled tile of one channel, whatever the image has. */
    public Tile blankGrey(Region region, Workspace work) {
        return blank(region, true, samples, work);
    }

    /** The luma, as a grey tile of the same depth. */
    public Tile toLuma(Workspace work) {
        Tile luma = blankGrey(area, work);
        for (int y = area.y(); y < area.bottom(); y++) {
            for (int x = area.x(); x < area.right(); x++) {
                if (samples != null) {
                    luma.setValues(x, y, luma(x, y), 0, 0);
                } else {
                    // The alpha marks what a shrinking border leaves out.
                    luma.set(x, y, (get(x, y) & Argb.OPAQUE) | (Argb.luma(get(x, y)) * 0x010101));
                }
            }
        }
        return luma;
    }

    /** An unfilled tile of ints, whatever the image's depth. */
    public Tile blankInts(Region region, Workspace work) {
        return blank(region, grey, null, work);
    }

    private Tile blank(Region region, boolean isGrey, @Nullable Samples like, Workspace work) {
        int width = Lanes.roundUp(region.width());
        int length = width * region.height();
        Tile blank = new Tile(
                like == null ? work.ints(length) : NO_PIXELS,
                like == null ? null : work.samples(like, isGrey ? 1 : 3, length),
                -region.y() * width - region.x(),
                width,
                region,
                image,
                isGrey);
        blank.shrinks = shrinks;
        return blank;
    }

    /** A copy of {@code region}, filled by the border rule outside the image. This tile holds the rest. */
    public Tile padded(Region region, Border border, Workspace work) {
        Tile copy = blank(region, work);
        copy.shrinks = border == Border.SHRINK;
        Region inside = region.intersect(image);
        for (int y = region.y(); y < region.bottom(); y++) {
            int sourceY = border.source(y, image.height());
            if (sourceY < 0) {
                copy.clear(copy.rowStart(y), region.width());
                continue;
            }
            copy.copyRun(this, index(inside.x(), sourceY), copy.index(inside.x(), y), inside.width());
            for (int i = 0; i < region.width() - inside.width(); i++) {
                int x = region.x() + i + (region.x() + i < inside.x() ? 0 : inside.width());
                int sourceX = border.source(x, image.width());
                if (sourceX < 0) {
                    copy.clear(copy.index(x, y), 1);
                } else {
                    copy.copyRun(this, index(sourceX, sourceY), copy.index(x, y), 1);
                }
            }
        }
        return copy;
    }

    private void clear(int from, int count) {
        if (samples == null) {
            Arrays.fill(pixels, from, from + count, shrinks ? 0 : Argb.OPAQUE);
        } else {
            samples.clear(from, count);
        }
    }

    private void copyRun(Tile source, int from, int to, int count) {
        if (samples != null) {
            samples.copyFrom(source.samples(), from, to, count);
        } else if (count == 1) {
            pixels[to] = source.pixels[from];
        } else {
            System.arraycopy(source.pixels, from, pixels, to, count);
        }
    }

    /** Copies a region that both tiles hold. */
    public void copyFrom(Tile source, Region region) {
        for (int y = region.y(); y < region.bottom() && region.width() > 0; y++) {
            copyRun(source, source.index(region.x(), y), index(region.x(), y), region.width());
        }
    }

    /** A new tile of the same image, which holds exactly {@code region} and can become a bitmap. */
    Tile result(Region region, boolean withAlpha, Job job) {
        int length = region.width() * region.height();
        Samples planes = samples == null ? null : newPlanes(samples, withAlpha, length, job);
        return new Tile(
                planes == null ? new int[length] : NO_PIXELS,
                planes,
                -region.y() * region.width() - region.x(),
                region.width(),
                region,
                image,
                grey);
    }

    /** Java clears a new array on one thread, which takes as long as a quick filter, so the threads share them out. */
    private Samples newPlanes(Samples like, boolean withAlpha, int length, Job job) {
        Samples[] planes = new Samples[channels() + (withAlpha ? 1 : 0)];
        Parallel.forEach(
                job.withProgress(done -> {}),
                planes.length,
                plane -> planes[plane] = Samples.blank(like.depth(), like.scale(), 1, false, length));
        return Samples.join(channels(), List.of(planes));
    }

    /** It leaves out a deep tile's alpha. */
    Tile view(Region region) {
        Samples colours = samples == null || !samples.hasAlpha()
                ? samples
                : samples.select(channels(), IntStream.range(0, channels()).toArray());
        return new Tile(pixels, colours, origin, stride, region, image, grey);
    }

    /** Whether vector kernels can read {@code region} in place, overshooting the end of its last row. */
    boolean canLend(Region region) {
        return area.contains(region)
                && (samples != null || index(region.right(), region.bottom() - 1) + Lanes.MAX <= pixels.length);
    }
}

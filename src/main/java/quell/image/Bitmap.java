package quell.image;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntBinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An immutable BGRA32 image: one {@code 0xAARRGGBB} int a pixel, not premultiplied, rows top-down. A deeper
 * image has {@link Samples} instead, and BGRA32 is its view.
 *
 * <p>Images are too large to copy defensively, so immutability is an agreement: whoever wraps an array gives it up, and
 * nobody writes to {@link #pixels()}. In return, whatever is learned about an image stays true.
 */
public final class Bitmap {
    /** The most pixels an image may have. */
    public static final long MAX_PIXELS = 500_000_000;

    private static final int GREY_BLOCK = 1024;

    private final int width;
    private final int height;
    private final int[] pixels;
    private final @Nullable Samples samples;
    private volatile @Nullable Extent extent;
    private volatile @Nullable Boolean opaque;
    private volatile @Nullable Boolean grey;

    private record Extent(Range range, boolean hasVoids) {}

    private Bitmap(int width, int height, int[] pixels, @Nullable Samples samples) {
        if (width < 1 || height < 1 || (samples == null && pixels.length != (long) width * height)) {
            throw new IllegalArgumentException(
                    pixels.length + " pixels do not make a " + width + "×" + height + " image");
        }
        this.width = width;
        this.height = height;
        this.pixels = pixels;
        this.samples = samples;
    }

    /** Takes over {@code pixels} without copying them. */
    public static Bitmap wrap(int width, int height, int[] pixels) {
        return new Bitmap(width, height, pixels, null);
    }

    /** Takes over {@code samples}, and drops the planes that add nothing. */
    public static Bitmap wrap(int width, int height, Samples samples) {
        Samples simplest = samples.simplest(width * height);
        Bitmap image = new Bitmap(width, height, new int[0], simplest);
        image.opaque = !simplest.hasAlpha();
        image.grey = simplest.colours() == 1;
        return image;
    }

    /** Like {@link #wrap}, for a caller who knows that every alpha is 255 and so saves a scan. */
    public static Bitmap wrapOpaque(int width, int height, int[] pixels) {
        Bitmap image = wrap(width, height, pixels);
        image.opaque = true;
        return image;
    }

    public int width() {
        return width;
    }

    public int height() {
        return height;
    }

    public Region bounds() {
        return Region.ofSize(width, height);
    }

    public Depth depth() {
        return samples == null ? Depth.BYTE : samples.depth();
    }

    public boolean isDeep() {
        return samples != null;
    }

    /** Whether it holds a camera's counts, of which its scale has the {@link Sensor}. */
    public boolean isUndeveloped() {
        return scale().sensor() != null;
    }

    /** The planes of a deep image, for reading only. */
    public Samples samples() {
        return Objects.requireNonNull(samples, "an 8-bit image has only its pixels");
    }

    public Scale scale() {
        return samples == null ? Scale.BYTE : samples.scale();
    }

    /** The same values with another meaning. An 8-bit image has only one. */
    public Bitmap withScale(Scale other) {
        if (samples == null || other.equals(scale())) {
            return this;
        }
        Bitmap image = wrap(width, height, samples.withScale(other));
        image.extent = extent;
        return image;
    }

    /** The image's own array, for reading only. A deep image's view is made anew each time. */
    public int[] pixels() {
        return samples == null ? pixels : view(scale().view()).pixels;
    }

    /**
     * A deep image in eight bits, with black and white where a range has them. An 8-bit image is its own view, and
     * an undeveloped one is shown plainly developed.
     */
    public Bitmap view(Range range) {
        if (samples == null) {
            return this;
        }
        int[] shown = new int[width * height];
        Development development = isUndeveloped() ? Development.plain(scale()) : null;
        float[] tones = new float[3];
        for (int i = 0; i < shown.length; i++) {
            shown[i] = development == null ? samples.view(i, range) : development.pixel(samples, i, tones);
        }
        return wrap(width, height, shown);
    }

    /** A channel's true value. */
    public double value(int x, int y, int channel) {
        return samples == null ? Argb.channel(pixels[y * width + x], channel) : samples.colour(channel, y * width + x);
    }

    /** The true value of the luma, which is whole only at 8 bits. */
    public double luma(int x, int y) {
        if (samples == null) {
            return Argb.luma(pixels[y * width + x]);
        }
        return isGrey() ? value(x, y, 0) : Argb.luma(value(x, y, 2), value(x, y, 1), value(x, y, 0));
    }

    /** Whether a pixel is fully transparent, or is not a finite number. */
    public boolean isVoid(int x, int y) {
        return samples == null ? Argb.alpha(pixels[y * width + x]) == 0 : samples.isVoid(y * width + x);
    }

    /** Whether it may have void pixels. */
    public boolean hasVoids() {
        return !isOpaque() || (depth() == Depth.FLOAT && knownExtent().hasVoids);
    }

    /** From the least finite value to the greatest. A deep image's hidden values do not count. */
    public Range extent() {
        return knownExtent().range;
    }

    private Extent knownExtent() {
        Extent known = extent;
        if (known == null) {
            known = measureExtent();
            extent = known;
        }
        return known;
    }

    private Extent measureExtent() {
        if (samples != null && samples.isShort() && !samples.hasAlpha()) {
            return new Extent(samples.extentOfShorts(width * height), false);
        }
        float least = Float.MAX_VALUE;
        float most = -Float.MAX_VALUE;
        boolean voids = false;
        for (int c = 0; c < channels(); c++) {
            for (int i = 0; i < width * height; i++) {
                float value = samples == null ? Argb.channel(pixels[i], c) : samples.get(c, i);
                boolean finite = Float.isFinite(value);
                voids |= !finite;
                finite &= samples == null || samples.opacity(i) > 0;
                least = finite && value < least ? value : least;
                most = finite && value > most ? value : most;
            }
        }
        return new Extent(least > most ? new Range(0, 1) : new Range(least, most), voids);
    }

    /** The memory that it takes. */
    public long bytes() {
        return samples == null ? 4L * pixels.length : bounds().area() * samples.planes() * (samples.isShort() ? 2 : 4);
    }

    public int pixel(int x, int y) {
        if (isUndeveloped()) {
            return Development.plain(scale()).pixel(samples(), y * width + x, new float[3]);
        }
        return samples == null
                ? pixels[y * width + x]
                : samples.view(y * width + x, samples.scale().view());
    }

    public boolean isOpaque() {
        Boolean known = opaque;
        if (known == null) {
            int common = Argb.OPAQUE;
            for (int pixel : pixels) {
                common &= pixel;
            }
            known = common == Argb.OPAQUE;
            opaque = known;
        }
        return known;
    }

    /** Whether every visible pixel is grey. Colour under full transparency does not count. */
    public boolean isGrey() {
        Boolean known = grey;
        if (known == null) {
            int i = 0;
            while (i + GREY_BLOCK <= pixels.length && areGrey(pixels, i)) {
                i += GREY_BLOCK;
            }
            while (i < pixels.length && (Argb.isGrey(pixels[i]) || Argb.alpha(pixels[i]) == 0)) {
                i++;
            }
            known = i == pixels.length;
            grey = known;
        }
        return known;
    }

    /** Without a branch, the JIT uses vectors. */
    private static boolean areGrey(int[] pixels, int first) {
        int differences = 0;
        for (int i = first; i < first + GREY_BLOCK; i++) {
            differences |= pixels[i] ^ (pixels[i] >> 8);
        }
        return (differences & 0xFFFF) == 0;
    }

    /** 1 or 3. */
    public int channels() {
        return isGrey() ? 1 : 3;
    }

    /** Such as "640 × 480, RGB with alpha". */
    public String describe() {
        return width + " × " + height + (isGrey() ? ", grey" : ", RGB") + (isOpaque() ? "" : " with alpha")
                + (isDeep() ? ", " + depth().describe() : "") + (isUndeveloped() ? ", undeveloped" : "");
    }

    public Bitmap crop(Region region) {
        if (region.equals(bounds())) {
            return this;
        }
        if (samples == null) {
            return wrap(region.width(), region.height(), copyOf(region));
        }
        requireInside(region);
        Samples part = samples.blank(region.width() * region.height());
        for (int y = 0; y < region.height(); y++) {
            part.copyFrom(samples, (region.y() + y) * width + region.x(), y * region.width(), region.width());
        }
        return wrap(region.width(), region.height(), part);
    }

    /** An image of the given size, each of whose pixels is this one's at an index. */
    public Bitmap gather(Region size, IntBinaryOperator index) {
        int length = size.width() * size.height();
        if (samples == null) {
            int[] gathered = new int[length];
            Arrays.setAll(gathered, i -> pixels[index.applyAsInt(i % size.width(), i / size.width())]);
            return wrap(size.width(), size.height(), gathered);
        }
        Samples gathered = samples.blank(length);
        for (int i = 0; i < length; i++) {
            gathered.copyFrom(samples, index.applyAsInt(i % size.width(), i / size.width()), i, 1);
        }
        return wrap(size.width(), size.height(), gathered);
    }

    /** A region's pixels in a new array. */
    public int[] copyOf(Region region) {
        requireInside(region);
        int[] whole = pixels();
        int[] part = new int[region.width() * region.height()];
        for (int y = 0; y < region.height(); y++) {
            System.arraycopy(whole, (region.y() + y) * width + region.x(), part, y * region.width(), region.width());
        }
        return part;
    }

    private void requireInside(Region region) {
        if (!bounds().contains(region)) {
            throw new IllegalArgumentException(region + " is not inside " + this);
        }
    }

    @Override
    public String toString() {
        return width + "×" + height + " image";
    }
}

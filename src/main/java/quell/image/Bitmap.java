package quell.image;

import java.lang.ref.SoftReference;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An immutable BGRA32 image: one {@code 0xAARRGGBB} int a pixel, not premultiplied, rows top-down.
 *
 * <p>Images are too large to copy defensively, so immutability is an agreement: whoever wraps an array gives it up, and
 * nobody writes to {@link #pixels()}. In return, whatever is learned about an image can be remembered with it.
 */
public final class Bitmap {
    /** The most pixels an image may have. */
    public static final long MAX_PIXELS = 500_000_000;

    private final int width;
    private final int height;
    private final int[] pixels;
    private final Map<Class<?>, SoftReference<Object>> facts = new ConcurrentHashMap<>();
    private volatile @Nullable Boolean opaque;
    private volatile @Nullable Boolean grey;

    private Bitmap(int width, int height, int[] pixels) {
        if (width < 1 || height < 1 || pixels.length != (long) width * height) {
            throw new IllegalArgumentException(
                    pixels.length + " pixels do not make a " + width + "×" + height + " image");
        }
        this.width = width;
        this.height = height;
        this.pixels = pixels;
    }

    /** Takes over {@code pixels} without copying them. */
    public static Bitmap wrap(int width, int height, int[] pixels) {
        return new Bitmap(width, height, pixels);
    }

    /** Like {@link #wrap}, for a caller who knows that every alpha is 255 and so saves a scan. */
    public static Bitmap wrapOpaque(int width, int height, int[] pixels) {
        Bitmap image = new Bitmap(width, height, pixels);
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

    /** The image's own array, for reading only. */
    public int[] pixels() {
        return pixels;
    }

    /** The memory that it takes. */
    public long bytes() {
        return 4L * pixels.length;
    }

    public int pixel(int x, int y) {
        return pixels[y * width + x];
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
            while (i < pixels.length && (Argb.isGrey(pixels[i]) || Argb.alpha(pixels[i]) == 0)) {
                i++;
            }
            known = i == pixels.length;
            grey = known;
        }
        return known;
    }

    /** Such as "640 × 480, RGB with alpha". */
    public String describe() {
        return width + " × " + height + (isGrey() ? ", grey" : ", RGB") + (isOpaque() ? "" : " with alpha");
    }

    public Bitmap crop(Region region) {
        return region.equals(bounds()) ? this : wrap(region.width(), region.height(), copyOf(region));
    }

    /** A region's pixels in a new array. */
    public int[] copyOf(Region region) {
        if (!bounds().contains(region)) {
            throw new IllegalArgumentException(region + " is not inside " + this);
        }
        int[] part = new int[region.width() * region.height()];
        for (int y = 0; y < region.height(); y++) {
            System.arraycopy(pixels, (region.y() + y) * width + region.x(), part, y * region.width(), region.width());
        }
        return part;
    }

    /**
     * A fact about the whole image, worked out on first use and kept while memory allows. This is what lets a preview
     * follow a slider without analysing the image again.
     */
    public <T> T remember(Class<T> kind, Supplier<T> workOut) {
        SoftReference<Object> kept = facts.get(kind);
        Object fact = kept == null ? null : kept.get();
        if (fact == null) {
            fact = workOut.get();
            facts.put(kind, new SoftReference<>(fact));
        }
        return kind.cast(fact);
    }

    @Override
    public String toString() {
        return width + "×" + height + " image";
    }
}

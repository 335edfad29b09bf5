package quell.measure;

import java.util.Arrays;
import quell.engine.Job;
import quell.engine.Parallel;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Range;
import quell.image.Region;

/** Pictures of how two images of one size differ. */
public final class Difference {
    /** How many levels of the picture stand for one level of difference. */
    public static final int GAIN = 4;

    private static final int PINK = 0xFFFF2BD1;

    private Difference() {}

    /**
     * Mid grey where they agree, lighter where the first is lighter. {@code shown} is the second one's display range.
     */
    public static Bitmap amplified(Bitmap first, Bitmap second, Range shown, Job job) {
        int width = first.width();
        int[] pixels = new int[width * first.height()];
        double gain = GAIN * 255 / shown.width();
        double toSecond = second.depth() == first.depth()
                ? 1
                : second.scale().white() / first.scale().white();
        Parallel.forEachRow(job.between(1, 1), width, first.height(), y -> {
            for (int x = 0; x < width; x++) {
                int pixel = Argb.OPAQUE;
                for (int c = 0; c < 3; c++) {
                    pixel |= Argb.round(128 + gain * (toSecond * first.value(x, y, c) - second.value(x, y, c)))
                            << (8 * c);
                }
                pixels[y * width + x] = pixel;
            }
        });
        return Bitmap.wrapOpaque(width, first.height(), pixels);
    }

    /** The first image in eight bits, pink wherever the second differs and {@code 2^reduction} pixels around that. */
    public static Bitmap marked(Bitmap first, Bitmap second, Range shown, int reduction) {
        int[] pixels = first.view(shown).pixels().clone();
        for (int y = 0; y < first.height(); y++) {
            for (int x = 0; x < first.width(); x++) {
                if (Double.compare(
                                first.value(x, y, 0) + first.value(x, y, 1) + first.value(x, y, 2),
                                second.value(x, y, 0) + second.value(x, y, 1) + second.value(x, y, 2))
                        != 0) {
                    Region spot = new Region(x, y, 1, 1)
                            .grow(1 << reduction, 1 << reduction)
                            .intersect(first.bounds());
                    for (int row = spot.y(); row < spot.bottom(); row++) {
                        Arrays.fill(pixels, row * first.width() + spot.x(), row * first.width() + spot.right(), PINK);
                    }
                }
            }
        }
        return Bitmap.wrap(first.width(), first.height(), pixels);
    }
}

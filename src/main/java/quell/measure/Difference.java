package quell.measure;

import quell.engine.Job;
import quell.engine.Parallel;
import quell.image.Argb;
import quell.image.Bitmap;

/** Pictures of how two images of one size differ. */
public final class Difference {
    /** How many levels of the picture stand for one level of difference. */
    public static final int GAIN = 4;

    private Difference() {}

    /** Mid grey where they agree, lighter where the first is lighter. */
    public static Bitmap amplified(Bitmap first, Bitmap second, Job job) {
        int width = first.width();
        int[] pixels = new int[first.pixels().length];
        Parallel.forEachRow(job.between(1, 1), width, first.height(), y -> {
            for (int i = y * width; i < (y + 1) * width; i++) {
                int a = first.pixels()[i];
                int b = second.pixels()[i];
                pixels[i] = Argb.clamped(
                        128 + GAIN * (Argb.red(a) - Argb.red(b)),
                        128 + GAIN * (Argb.green(a) - Argb.green(b)),
                        128 + GAIN * (Argb.blue(a) - Argb.blue(b)));
            }
        });
        return Bitmap.wrapOpaque(width, first.height(), pixels);
    }
}

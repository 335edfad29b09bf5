package quell.engine;

import quell.image.Bitmap;
import quell.image.Depth;
import quell.image.Development;
import quell.image.Region;
import quell.image.Samples;
import quell.image.Scale;

/** Runs a {@link Development} over an undeveloped image, into sRGB of 16 bits. */
public final class Developer {
    private static final Analysis<Bitmap> PLAIN = Analysis.sized(Bitmap::bytes);

    private Developer() {}

    /** As it is shown. Any other image is returned as it is. */
    public static Bitmap plainly(Bitmap image, Job job) {
        return image.isUndeveloped()
                ? PLAIN.of(image, () -> render(image, Development.plain(image.scale()), image.bounds(), job))
                : image;
    }

    public static Bitmap render(Bitmap raw, Development development, Region region, Job job) {
        Samples result = Samples.blank(Depth.SHORT, Scale.upTo(0xFFFF), 3, false, region.width() * region.height());
        Parallel.forEachRow(job, region.width(), region.height(), row -> {
            float[] tones = new float[3];
            for (int x = 0, from = (region.y() + row) * raw.width() + region.x(); x < region.width(); x++) {
                development.develop(raw.samples(), from + x, tones);
                for (int c = 0; c < 3; c++) {
                    result.shorts(c)[row * region.width() + x] = (short) (int) (0xFFFF * tones[c] + 0.5f);
                }
            }
        });
        return Bitmap.wrap(region.width(), region.height(), result);
    }
}

package quell.filter.denoise.range;

import java.util.function.BiFunction;
import quell.engine.Analysis;
import quell.engine.Job;
import quell.engine.Parallel;
import quell.image.Bitmap;
import quell.image.Depth;
import quell.image.Draft;
import quell.image.Region;
import quell.image.Samples;
import quell.image.Scale;
import quell.image.Srgb;

/** Gives a photograph in linear light the sRGB curve, under which the denoisers have learned what photographs are. */
public final class GammaEncoding implements Transform {
    private static final Analysis<Bitmap> ENCODED = Analysis.sized(Bitmap::bytes);

    private final Bitmap source;
    private final double white;
    private final Bitmap encoded;

    /** The source is deep, and its black is 0. */
    public GammaEncoding(Bitmap source, double white, Job job) {
        this.source = source;
        this.white = white;
        this.encoded = ENCODED.of(source, white, () -> encode(job));
    }

    @Override
    public Bitmap image() {
        return encoded;
    }

    @Override
    public Bitmap render(Region region, Job job, BiFunction<Region, Job, Bitmap> denoiser) {
        Bitmap denoised = denoiser.apply(region, job.between(0, 0.9));
        Draft result = new Draft(source, region);
        Parallel.forEachRow(job.between(0.9, 1), region.width(), region.height(), row -> {
            int y = region.y() + row;
            for (int c = 0; c < source.channels(); c++) {
                for (int x = region.x(); x < region.right(); x++) {
                    double before = encoded.value(x, y, c);
                    double after = denoised.value(x - region.x(), row, c);
                    // The change is added, so that what was clipped or rounded for the denoiser is not lost.
                    if (after != before && before < 0xFFFF) {
                        double tone = Srgb.fromLight(source.value(x, y, c) / white);
                        double seen = before > 0 ? before : LEVELS.value(255 * tone);
                        result.set(x, y, c, white * Srgb.toLight(tone + (after - seen) / LEVELS.width()));
                    }
                }
            }
        });
        return result.finish();
    }

    private Bitmap encode(Job job) {
        int width = source.width();
        int channels = source.channels();
        Samples samples = Samples.blank(
                Depth.SHORT, new Scale(LEVELS, LEVELS, false), channels, source.hasVoids(), width * source.height());
        Parallel.forEachRow(job, width, source.height(), y -> {
            for (int x = 0; x < width; x++) {
                for (int c = 0; c < samples.planes() && !source.isVoid(x, y); c++) {
                    double value =
                            c < channels ? LEVELS.value(255 * Srgb.fromLight(source.value(x, y, c) / white)) : 0xFFFF;
                    samples.set(c, y * width + x, Math.min(0xFFFF, value));
                }
            }
        });
        return Bitmap.wrap(width, source.height(), samples);
    }
}

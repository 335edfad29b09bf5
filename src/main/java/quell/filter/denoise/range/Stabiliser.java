package quell.filter.denoise.range;

import java.util.List;
import java.util.function.BiFunction;
import quell.engine.Analysis;
import quell.engine.Job;
import quell.engine.Parallel;
import quell.engine.Plane;
import quell.engine.Transparency;
import quell.image.Bitmap;
import quell.image.Depth;
import quell.image.Region;
import quell.image.Samples;
import quell.image.Scale;
import quell.measure.noise.NoiseCurve;
import quell.measure.noise.Signal;

/**
 * A variance-stabilising transform, which makes measurements look like a photograph to a denoiser. Each channel's noise
 * is made the same at every brightness, and plain to see; what then does not fit the grey levels goes round the
 * denoiser untouched.
 */
public final class Stabiliser implements Transform {
    // The noise's deviation in grey levels. Within these bounds it is chosen so that the picture fills the range.
    private static final double FAINTEST = 6;
    private static final double STRONGEST = 20;
    private static final double FILLED = 190;
    // The dimmest parts lie this far above black, and three deviations more.
    private static final double FOOT = 16;

    private static final Analysis<Bitmap> STABLE = Analysis.sized(Bitmap::bytes);

    private final Bitmap source;
    private final List<Signal> signals;
    private final double gain;
    private final Bitmap stable;

    /** The signals are the source's own, or those of a page like it. */
    public Stabiliser(Bitmap source, List<Signal> signals, Job job) {
        this.source = source;
        this.signals = signals;
        double span = signals.stream()
                .mapToDouble(signal -> Math.max(0, signal.noise().stabilise(signal.bright())))
                .max()
                .orElseThrow();
        this.gain = Math.max(FAINTEST, Math.min(STRONGEST, FILLED / (span + 4)));
        this.stable = STABLE.of(source, signals, () -> stabilise(job));
    }

    @Override
    public Bitmap image() {
        return stable;
    }

    /** Whether the result has whole numbers so small that plain rounding would shift their mean. */
    public boolean dithers() {
        NoiseCurve noise = signals.get(0).noise();
        // Rounding alone leaves a deviation of 0.29, and dithering such a picture would only add to it.
        return source.depth() != Depth.FLOAT
                && signals.get(0).white()
                && noise.sigma() < Restoration.LEAST_ROUNDED_NOISE
                && (noise.sigma() > 0.35 || noise.floor() == 0);
    }

    @Override
    public Bitmap render(Region region, Job job, BiFunction<Region, Job, Bitmap> denoiser) {
        Region area = Restoration.areaFor(region, source.bounds())
                .grow(StarFlux.REACH, StarFlux.REACH)
                .intersect(source.bounds());
        Bitmap denoised =
                StarFlux.restore(stable, denoiser.apply(area, job.between(0, 0.9)), area, job.between(0.9, 0.9));
        Restoration.Change change = (x, y, channel) -> {
            double before = stable.value(x, y, channel);
            boolean clipped = before == 0 || before == 0xFFFF;
            return clipped ? 0 : (denoised.value(x - area.x(), y - area.y(), channel) - before) / STEPS_A_LEVEL / gain;
        };
        return new Restoration(source, signals, change, dithers()).render(region, job.between(0.9, 1));
    }

    private Bitmap stabilise(Job job) {
        int width = source.width();
        int channels = source.channels();
        Bitmap filled = Transparency.opaqueStandIn(source, job);
        Samples samples = Samples.blank(
                Depth.SHORT, new Scale(LEVELS, LEVELS, false), channels, source.hasVoids(), width * source.height());
        for (int c = 0; c < channels; c++) {
            int channel = c;
            Plane backdrop = Backdrop.of(filled, channel, value -> level(channel, value), job);
            Parallel.forEachRow(job, width, source.height(), y -> {
                float[] behind = new float[width];
                backdrop.interpolate(0, y, behind, width);
                for (int x = 0; x < width; x++) {
                    double level = level(channel, filled.value(x, y, channel)) - behind[x];
                    samples.set(channel, y * width + x, Math.min(0xFFFF, LEVELS.value(level)));
                    if (samples.hasAlpha() && !source.isVoid(x, y)) {
                        samples.set(channels, y * width + x, 0xFFFF);
                    }
                }
            });
        }
        return Bitmap.wrap(width, source.height(), samples);
    }

    private double level(int channel, double value) {
        return FOOT + gain * (3 + signals.get(channel).noise().stabilise(value));
    }
}

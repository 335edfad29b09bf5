package quell.filter.denoise.range;

import java.util.List;
import java.util.function.BiFunction;
import quell.engine.Analysis;
import quell.engine.Job;
import quell.engine.Parallel;
import quell.engine.Transparency;
import quell.image.Bitmap;
import quell.image.Depth;
import quell.image.Grid;
import quell.image.Range;
import quell.image.Region;
import quell.image.Samples;
import quell.image.Scale;
import quell.measure.Exposure;
import quell.measure.noise.NoiseCurve;
import quell.measure.noise.Signal;

/**
 * Makes measurements look like a photograph to a denoiser, and carries its work back. Each channel's noise is made the
 * same at every brightness, and plain to see; what then does not fit the grey levels goes round the denoiser untouched.
 */
public final class Stabiliser {
    // The noise's deviation in grey levels. Within these bounds it is chosen so that the picture fills the range.
    private static final double FAINTEST = 6;
    private static final double STRONGEST = 20;
    private static final double FILLED = 190;
    // The dimmest parts lie this far above black, and three deviations more.
    private static final double FOOT = 16;

    private static final double LEEWAY = 96;
    private static final double STEPS_A_LEVEL = 0xFFFF / (255 + 2 * LEEWAY);
    private static final Range LEVELS = new Range(LEEWAY * STEPS_A_LEVEL, (255 + LEEWAY) * STEPS_A_LEVEL);

    // Noise outside these bounds is too faint, or too strong, for a denoiser to see it rightly.
    private static final double FAINTEST_AS_IT_IS = 4;
    private static final double STRONGEST_AS_IT_IS = 60;
    private static final double LINEAR_GROWTH = 1.5;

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

    /** Whether an image is unlike a photograph, even when its values are scaled to fill the range. */
    public static boolean isNeededFor(Bitmap image, Job job) {
        if (!Exposure.mayHoldCounts(image)) {
            return false;
        }
        List<Signal> signals = Signal.of(image, job);
        boolean white = signals.stream().anyMatch(Signal::white);
        if (signals.isEmpty() || image.depth() == Depth.BYTE) {
            return white;
        }
        Range range = Exposure.fitting(image);
        double level = range.width() / 255;
        boolean inRange = range.level(image.extent().black()) > -LEEWAY
                && range.level(image.extent().white()) < 255 + LEEWAY;
        // A developed photograph's noise may be faint, and is then not worth a closer look.
        boolean developed = !white
                && (!image.isGrey() || range.equals(new Range(0, image.depth().opaque())))
                && signals.stream()
                        .anyMatch(signal -> signal.bright() - signal.noise().floor() > range.width() / 4);
        boolean even = signals.stream()
                .allMatch(signal -> signal.noise().sigma() > FAINTEST_AS_IT_IS * level
                        && signal.noise().sigma() < STRONGEST_AS_IT_IS * level
                        && (!white || signal.growth() < LINEAR_GROWTH));
        return Exposure.holdsFewCounts(image) || !inRange || !(developed || even);
    }

    /** What a denoiser is to see. */
    public Bitmap image() {
        return stable;
    }

    public List<Signal> signals() {
        return signals;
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

    /** A region of the source, changed as {@code denoiser} changes a region of {@link #image}. */
    public Bitmap render(Region region, Job job, BiFunction<Region, Job, Bitmap> denoiser) {
        Region area = Restoration.areaFor(region, source.bounds());
        Bitmap denoised = denoiser.apply(area, job.between(0, 0.9));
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
            Grid backdrop = Backdrop.of(filled, channel, value -> level(channel, value), job);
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

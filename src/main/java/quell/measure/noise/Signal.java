package quell.measure.noise;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import quell.engine.Analysis;
import quell.engine.Job;
import quell.engine.Quantiles;
import quell.image.Bitmap;

/**
 * One channel in its true values, whatever their range: where its parts lie, and how noisy they are.
 *
 * @param bright the value of the brightest parts that are wider than a star
 * @param white whether the noise of neighbours is independent, as a sensor gives it
 */
public record Signal(NoiseCurve noise, double bright, boolean white) {
    private static final double SMOOTHEST_WHITE = 1.35;
    // Patches that are this much smoother than the noise show a star or texture.
    private static final double STRUCTURE = 1.6;
    private static final double ALIKE = 1.4;

    private static final Analysis<List<Signal>> SIGNALS = Analysis.small();

    /** One for each channel, or none if the image is too small or too flat to show its noise. */
    public static List<Signal> of(Bitmap image, Job job) {
        return SIGNALS.of(image, () -> {
            List<Optional<Signal>> measured = IntStream.range(0, image.channels())
                    .mapToObj(c -> measure(Patch.sample(image, c, job)))
                    .toList();
            // A channel of one value, such as the unused third of a red and green overlay, borrows a curve.
            Optional<Signal> any = measured.stream().flatMap(Optional::stream).findFirst();
            return measured.stream().flatMap(own -> own.or(() -> any).stream()).toList();
        });
    }

    /** Whether what is measured on one page of a series holds for another. */
    public static boolean areAlike(Bitmap first, Bitmap second, Job job) {
        List<Signal> these = of(first, job);
        List<Signal> those = of(second, job);
        boolean alike = these.size() == those.size();
        for (int c = 0; alike && c < these.size(); c++) {
            alike = these.get(c).isLike(those.get(c));
        }
        return alike;
    }

    private boolean isLike(Signal other) {
        double ratio = middleDeviation() / other.middleDeviation();
        double leeway = (ALIKE - 1) * (bright - noise.floor()) + 2 * noise.sigma();
        return Math.max(ratio, 1 / ratio) < ALIKE
                && Math.abs(bright - other.bright) < leeway
                && Math.abs(noise.floor() - other.noise.floor()) < leeway;
    }

    private double middleDeviation() {
        return noise.deviationAt((noise.floor() + bright) / 2);
    }

    /** How many times noisier the bright parts are than the dim ones. */
    public double growth() {
        return noise.deviationAt(bright) / noise.sigma();
    }

    private static Optional<Signal> measure(List<Patch> patches) {
        if (patches.isEmpty()) {
            return Optional.empty();
        }
        double smoothness = Quantiles.of(patches.stream().mapToDouble(Patch::smoothness), 0.25);
        List<Patch> noisy = patches.stream()
                .filter(patch -> patch.smoothness() < STRUCTURE * Math.max(1, smoothness))
                .toList();
        if (noisy.size() < CurveFit.FEWEST_PATCHES) {
            return Optional.empty();
        }
        double bright = Quantiles.of(patches.stream().mapToDouble(Patch::level), 0.99);
        return Optional.of(new Signal(CurveFit.of(noisy), bright, smoothness < SMOOTHEST_WHITE));
    }
}

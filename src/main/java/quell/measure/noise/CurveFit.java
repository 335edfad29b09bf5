package quell.measure.noise;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import quell.engine.Quantiles;

/**
 * Fits a {@link NoiseCurve} to patches. Texture only ever adds to their roughness, and a curve that is too high makes
 * detail pass for noise, so the fit keeps to the lower side.
 */
final class CurveFit {
    static final int FEWEST_PATCHES = 6;

    private static final int BINS = 32;
    private static final double WITHIN_BIN = 0.35;
    private static final double AMONG_BINS = 0.4;
    // What a more elaborate curve must gain, in mean logarithmic error.
    private static final double PRICE = 0.01;
    // In half octaves above the noise at the floor.
    private static final int KNEES = 44;

    private record Bin(double level, double deviation) {}

    private record Candidate(NoiseCurve curve, double cost) {}

    private CurveFit() {}

    static NoiseCurve of(List<Patch> patches) {
        double faint = Quantiles.of(patches.stream().mapToDouble(Patch::deviation), 0.1);
        List<Bin> bins = bins(patches, faint);
        Candidate best = candidate(bins, Double.POSITIVE_INFINITY, false, 0);
        for (int i = -4; i < KNEES; i++) {
            for (boolean speckle : new boolean[] {false, true}) {
                double knee = faint * StrictMath.pow(2, i / 2.0);
                Candidate other = candidate(bins, knee, speckle, speckle ? 2 * PRICE : PRICE);
                // A sharper knee would bend the transform within the noise itself.
                if (other.cost < best.cost && knee >= other.curve.sigma() * (speckle ? 1 : 0.5)) {
                    best = other;
                }
            }
        }
        return best.curve;
    }

    /** Bins are narrow in level too, so that a small bright part has its say. */
    private static List<Bin> bins(List<Patch> patches, double faint) {
        List<Patch> sorted = patches.stream()
                .sorted(Comparator.comparingDouble(Patch::level))
                .toList();
        List<Bin> bins = new ArrayList<>();
        for (int first = 0, end; first + FEWEST_PATCHES <= sorted.size(); first = end) {
            double level = sorted.get(first).level();
            double limit = level + 0.3 * (level - sorted.get(0).level()) + 4 * faint;
            end = first + FEWEST_PATCHES;
            while (end < sorted.size()
                    && end - first < sorted.size() / BINS
                    && sorted.get(end).level() < limit) {
                end++;
            }
            bins.add(new Bin(
                    sorted.get((first + end) / 2).level(),
                    Quantiles.of(sorted.subList(first, end).stream().mapToDouble(Patch::deviation), WITHIN_BIN)));
        }
        return bins;
    }

    /** Quantile regression on the logarithm of the deviation. */
    private static Candidate candidate(List<Bin> bins, double knee, boolean speckle, double price) {
        NoiseCurve shape = new NoiseCurve(bins.get(0).level, 1, knee, speckle);
        double[] logs = bins.stream()
                .mapToDouble(bin -> StrictMath.log(bin.deviation / shape.deviationAt(bin.level)))
                .toArray();
        double log = Quantiles.of(logs, AMONG_BINS);
        double error = IntStream.range(0, logs.length)
                .mapToDouble(i -> (logs[i] - log) * (logs[i] > log ? AMONG_BINS : AMONG_BINS - 1))
                .sum();
        return new Candidate(
                new NoiseCurve(shape.floor(), StrictMath.exp(log), knee, speckle), error / logs.length + price);
    }
}

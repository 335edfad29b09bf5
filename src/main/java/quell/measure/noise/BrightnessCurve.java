package quell.measure.noise;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** How the noise's deviation changes with brightness: a line through one gain for each of a few ranges. */
final class BrightnessCurve {
    private static final int RANGES = 8;
    private static final int FEWEST_BLOCKS = 200;

    // From one range to the next, noise changes by this at most, or grows in step with brightness. Texture jumps.
    private static final double STEEPEST = 1.4;

    private final double[] gains;

    private BrightnessCurve(double[] gains) {
        this.gains = gains;
    }

    static BrightnessCurve flat() {
        double[] ones = new double[RANGES];
        Arrays.fill(ones, 1);
        return new BrightnessCurve(ones);
    }

    /** The curve of the flattest share of some blocks, scaled to be 1 in the root mean square over all of them. */
    static BrightnessCurve measure(List<Block> blocks, int channels, double share) {
        // Within a range, the first round finds the end with less noise. The second allows for that.
        return flat().refined(blocks, channels, share).refined(blocks, channels, share);
    }

    private BrightnessCurve refined(List<Block> blocks, int channels, double share) {
        double[] overall = witnesses(blocks, channels, share);
        double[] measured = new double[RANGES];
        blocks.stream()
                .collect(Collectors.groupingBy(block -> rangeOf(block.brightness())))
                .forEach((range, members) -> {
                    if (members.size() >= FEWEST_BLOCKS) {
                        double[] own = witnesses(members, channels, share);
                        // Texture can only raise a witness, so the lowest is the truest.
                        measured[range] = gains[range]
                                * Math.sqrt(IntStream.range(0, own.length)
                                        .mapToDouble(i -> own[i] / overall[i])
                                        .min()
                                        .orElseThrow());
                    }
                });
        BrightnessCurve curve = under(measured);
        double typical = Math.sqrt(blocks.stream()
                        .mapToDouble(block -> curve.at(block.brightness()) * curve.at(block.brightness()))
                        .sum()
                / blocks.size());
        return new BrightnessCurve(
                Arrays.stream(curve.gains).map(gain -> gain / typical).toArray());
    }

    /** Variances that all follow the curve: of fine luma, of coarser luma and of colour. */
    private double[] witnesses(List<Block> blocks, int channels, double share) {
        Flatness flatness = new Flatness(blocks, this, share);
        double rounding = Spectrum.ROUNDING * Spectrum.ROUNDING;
        double fine = flatness.variance(0, 0) + flatness.variance(0, 1) + rounding;
        double coarser = flatness.variance(0, 2) + flatness.variance(0, 3) + rounding;
        return channels == 1
                ? new double[] {fine, coarser}
                : new double[] {fine, coarser, flatness.variance(1, 3) + flatness.variance(2, 3) + rounding};
    }

    /** The highest plausible curve that lies nowhere above the measured gains. 0 stands for one not measured. */
    private static BrightnessCurve under(double[] measured) {
        int[] known =
                IntStream.range(0, RANGES).filter(range -> measured[range] > 0).toArray();
        if (known.length < 2) {
            return flat();
        }
        double[] gains = new double[RANGES];
        for (int range = 0; range < RANGES; range++) {
            int within = Math.min(Math.max(range, known[0]), known[known.length - 1]);
            gains[range] = Arrays.stream(known)
                    .mapToDouble(other -> measured[other]
                            * Math.max(
                                    StrictMath.pow(STEEPEST, Math.abs(other - within)), (within + 0.5) / (other + 0.5)))
                    .min()
                    .orElseThrow();
        }
        return new BrightnessCurve(gains);
    }

    private static int rangeOf(double brightness) {
        return Math.min(Math.max((int) (brightness * RANGES / 256), 0), RANGES - 1);
    }

    double at(double brightness) {
        double position = Math.min(Math.max(brightness * RANGES / 256 - 0.5, 0), RANGES - 1);
        int below = Math.min((int) position, RANGES - 2);
        return gains[below] + (position - below) * (gains[below + 1] - gains[below]);
    }
}

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import quell.api.QuellImage;

/**
 * The experiment of Aoum, Kang and Lee, "Nonlinear Smoothing Algorithm by using a Combination of Median Filters"
 * (1983): white spots on a 64×64 image of 16 levels, and the NMSE of each smoother with a 3×3 window.
 */
public final class DoubleMedianExperiment {
    private record Smoother(String name, String step, double published) {}

    private static final int SIDE = 64;
    private static final int SEEDS = 20;
    private static final Smoother MEDIAN = new Smoother("median", "median", 0.01911);
    private static final List<Smoother> SMOOTHERS = List.of(
            new Smoother("mean", "mean", 0.02318),
            new Smoother("threshold mean", "threshold-mean", 0.02336),
            new Smoother("directional median", "directional-median", 0.03254),
            MEDIAN,
            new Smoother("signed double median", "double-median variant=signed", 0.01739),
            new Smoother("magnitude double median", "double-median", 0.01194),
            new Smoother("the same, cross", "double-median shape=cross", 0.00885),
            new Smoother("the same, separable", "double-median shape=separable", 0.01165),
            new Smoother("the same, then mean", "double-median second=mean", 0.00910),
            new Smoother("the same, then threshold mean", "double-median second=threshold-mean", 0.00989));

    private DoubleMedianExperiment() {}

    /** Takes an image and the share of spots, or else a sample photograph and 0.05. */
    public static void main(String[] args) throws IOException {
        QuellImage clean =
                sixteenLevels(QuellImage.read(Path.of(args.length > 0 ? args[0] : "samples/clean-astronaut.jpg"))
                        .apply("grayscale", "resize width=" + SIDE + " height=" + SIDE));
        String spots = "salt-pepper pepper=0 salt=" + (args.length > 1 ? args[1] : "0.05");
        double median = nmse(clean, spots, MEDIAN);
        System.out.println("| Smoother | NMSE, 1983 | ÷ median | NMSE, Quell | ÷ median |");
        System.out.println("|---|---|---|---|---|");
        for (Smoother smoother : SMOOTHERS) {
            double nmse = nmse(clean, spots, smoother);
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %.5f | %.2f | %.5f | %.2f |%n",
                    smoother.name,
                    smoother.published,
                    smoother.published / MEDIAN.published,
                    nmse,
                    nmse / median);
        }
    }

    private static QuellImage sixteenLevels(QuellImage grey) {
        int[] pixels = Arrays.stream(grey.pixels())
                .map(pixel -> 0xFF000000 | (pixel & 0xFF) / 16 * 0x111111)
                .toArray();
        return QuellImage.of(SIDE, SIDE, pixels);
    }

    private static double nmse(QuellImage clean, String spots, Smoother smoother) {
        return IntStream.rangeClosed(1, SEEDS)
                .mapToDouble(seed -> clean.apply(spots + " seed=" + seed, smoother.step)
                        .measureAgainst(clean)
                        .nmse())
                .average()
                .orElseThrow();
    }
}

package quell.benchmark;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import quell.filter.Filter;
import quell.filter.denoise.Temporal;
import quell.recipe.Catalogue;
import quell.recipe.Preset;

/** Times every filter beside its peers, and prints a table. Arguments narrow it to the filters of those names. */
public final class Ratios {
    private static final List<String> SIZED = List.of(
            "mean size=3",
            "mean size=31",
            "gaussian sigma=1",
            "gaussian sigma=3",
            "gaussian sigma=10",
            "median size=3",
            "median size=5",
            "median size=7",
            "median size=15",
            "bilateral size=7",
            "nlm sigma=10",
            "auto quality=fast",
            "auto quality=best",
            "heal x=900 y=900 width=200 height=200",
            "levels gamma=2",
            "depth bits=16",
            "crop x=1",
            "resize percent=50");

    private static final Pattern DEEP = Pattern.compile("gaussian sigma=.*|median size=[357]|auto quality=fast");

    private Ratios() {}

    public static void main(String[] names) throws RunnerException {
        System.out.println("| Step | Quell, ms | OpenCV, ms | Quell ÷ OpenCV | ImageJ, ms | Quell ÷ ImageJ |");
        System.out.println("|---|---|---|---|---|---|");
        for (Filter filter : Catalogue.filters()) {
            // One image has no neighbours to average.
            if (!(filter instanceof Temporal)
                    && (names.length == 0 || List.of(names).contains(filter.name()))) {
                List<String> sized = SIZED.stream()
                        .filter(step -> step.startsWith(filter.name() + " "))
                        .toList();
                for (String step : sized.isEmpty() ? List.of(filter.name()) : sized) {
                    printRow(step, 8);
                    if (DEEP.matcher(step).matches()) {
                        printRow(step, 16);
                    }
                    if (step.equals("auto quality=fast")) {
                        printRow(step, FilterBenchmark.RAW);
                    }
                }
            }
        }
        if (names.length == 0 || List.of(names).contains(Preset.CLEAN_PAGE.id())) {
            printRow(Preset.CLEAN_PAGE.id(), 8);
        }
    }

    private static void printRow(String step, int bits) throws RunnerException {
        double own = millis("Quell", step, bits);
        System.out.printf(
                Locale.ROOT,
                "| `%s`%s | %.0f | %s | %s |%n",
                step,
                bits == FilterBenchmark.RAW ? ", raw, 24 megapixels" : bits == 8 ? "" : ", 16 bits",
                own,
                beside(own, "OpenCV", OpenCvPeer.steps(bits), step, bits),
                beside(own, "ImageJ", ImageJPeer.steps(), step, bits));
    }

    private static String beside(double own, String peer, Set<String> steps, String step, int bits)
            throws RunnerException {
        if (!steps.contains(step)) {
            return "– | –";
        }
        double millis = millis(peer, step, bits);
        return String.format(Locale.ROOT, "%.0f | %.2f", millis, own / millis);
    }

    private static double millis(String program, String step, int bits) throws RunnerException {
        return new Runner(new OptionsBuilder()
                        .include(FilterBenchmark.class.getName())
                        .param("program", program)
                        .param("step", step)
                        .param("bits", Integer.toString(bits))
                        .mode(Mode.SampleTime)
                        .timeUnit(TimeUnit.MILLISECONDS)
                        .warmupIterations(1)
                        .warmupTime(TimeValue.seconds(3))
                        .measurementIterations(1)
                        .measurementTime(TimeValue.seconds(2))
                        .forks(1)
                        .shouldFailOnError(true)
                        .verbosity(VerboseMode.SILENT)
                        .build())
                .runSingle()
                .getPrimaryResult()
                .getStatistics()
                .getPercentile(50);
    }
}

package quell.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.locks.LockSupport;
import quell.engine.Job;
import quell.filter.Step;
import quell.image.Bitmap;
import quell.kernel.Kernels;
import quell.recipe.StepParser;

/** Times a step for each family of kernels, plain and with vectors, as processors with less than this one would. */
public final class Widths {
    private static final List<String> PROCESSORS =
            List.of("-XX:UseAVX=3", "-XX:UseAVX=2", "-XX:MaxVectorSize=16", "-XX:-UseFMA");
    // After a bar stands a step that prepares the image.
    private static final List<String> STEPS = List.of(
            "auto",
            "auto method=classic",
            "auto method=classic quality=best",
            "median size=3",
            "median size=5",
            "median size=7",
            "mean size=3",
            "mean size=31",
            "sharpen",
            "gaussian sigma=1",
            "gaussian sigma=3",
            "bilateral",
            "diffusion",
            "guided",
            "tv",
            "threshold-mean",
            "double-median",
            "median size=5|depth bits=16",
            "gaussian sigma=1|depth bits=16");
    private static final int SIDE = 512;
    private static final long LEAST_NANOS = 300_000_000;

    private Widths() {}

    /** Arguments are Java's options, one for each column. */
    public static void main(String[] args) throws IOException {
        List<String> processors = args.length > 0 ? List.of(args) : PROCESSORS;
        List<String> rows = new ArrayList<>(STEPS.stream()
                .map(step -> "| `" + step.replace("|depth bits=16", "`, 16 bits") + (step.contains("|") ? " |" : "` |"))
                .toList());
        for (String processor : processors) {
            double[] plain = times(processor, "-Dquell.kernels=plain");
            double[] vector = times(processor, "-Dquell.kernels=");
            for (int i = 0; i < rows.size(); i++) {
                rows.set(i, rows.get(i) + String.format(Locale.ROOT, " %.1f |", plain[i] / vector[i]));
            }
        }
        System.out.println("| Plain time ÷ vector time | `" + String.join("` | `", processors) + "` |");
        System.out.println("|---".repeat(processors.size() + 1) + "|");
        rows.forEach(System.out::println);
    }

    private static double[] times(String processor, String kernels) throws IOException {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED",
                        "-XX:-PrintWarnings",
                        processor,
                        kernels,
                        "-cp",
                        System.getProperty("java.class.path"),
                        OneProcess.class.getName())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        return process.inputReader().lines().mapToDouble(Double::parseDouble).toArray();
    }

    /** Prints each step's least time. */
    public static final class OneProcess {
        private OneProcess() {}

        public static void main(String[] args) throws IOException {
            Kernels.warmUp();
            Bitmap photo = Photo.of(SIDE, SIDE);
            while (Kernels.areWarmingUp()) {
                LockSupport.parkNanos(LEAST_NANOS);
            }
            for (String text : STEPS) {
                String[] parts = text.split("\\|", -1);
                Bitmap image =
                        parts.length == 1 ? photo : StepParser.parse(parts[1]).apply(photo, Job.create());
                System.out.println(leastNanos(StepParser.parse(parts[0]), image));
            }
        }

        private static long leastNanos(Step step, Bitmap image) {
            long least = Long.MAX_VALUE;
            long first = System.nanoTime();
            for (int run = 0; run < 3 || System.nanoTime() - first < LEAST_NANOS; run++) {
                long start = System.nanoTime();
                step.apply(image, Job.create());
                least = Math.min(least, System.nanoTime() - start);
            }
            return least;
        }
    }
}

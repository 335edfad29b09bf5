package quell.benchmark;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import quell.cli.Cli;
import quell.engine.Job;
import quell.image.Bitmap;
import quell.image.Region;
import quell.io.ImageFormat;
import quell.io.ImageSaver;
import quell.io.Origin;
import quell.io.codec.SaveOptions;
import quell.picture.Picture;
import quell.recipe.StepParser;

/** Runs whole commands at a usual size and at ten times that, and prints their times and the most heap in use. */
public final class Growth {
    private static final int MILLIS_BETWEEN_WEIGHINGS = 250;

    /** Writes a job's input of some size into a folder, and gives its command without the output. */
    private interface Input {
        List<String> write(int size, Path folder) throws IOException;
    }

    private record Case(String name, String unit, int usualSize, String output, Input input) {}

    private static final List<Case> CASES = List.of(
            new Case("auto", "megapixels", 12, "out.jpg", Growth::photograph),
            new Case("merge", "frames of 12 megapixels", 8, "out.jpg", Growth::burst),
            new Case("temporal", "pages of 1024×1024", 10, "out.tif", Growth::series),
            new Case("clean-page", "A4 pages in a PDF", 10, "out.pdf", Growth::scan));

    private Growth() {}

    public static void main(String[] names) throws IOException {
        // Otherwise each weighing would hand memory back to the system, and the time would include fetching it again.
        ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class).setVMOption("MaxHeapFreeRatio", "100");
        System.out.println("| Job | Size | s | Heap, MB | Size | s | Heap, MB |");
        System.out.println("|---|---|---|---|---|---|---|");
        for (Case each : CASES) {
            if (names.length == 0 || List.of(names).contains(each.name)) {
                measure(each, each.usualSize);
                System.out.printf(
                        "| `%s`, %s | %s | %s |%n",
                        each.name, each.unit, measure(each, each.usualSize), measure(each, 10 * each.usualSize));
            }
        }
    }

    private static String measure(Case each, int size) throws IOException {
        Path folder = Files.createTempDirectory("quell-benchmark");
        ScheduledExecutorService scales = Executors.newSingleThreadScheduledExecutor();
        try {
            List<String> command = new ArrayList<>(each.input.write(size, Files.createDirectory(folder.resolve("in"))));
            command.addAll(List.of("-o", folder.resolve(each.output).toString()));
            AtomicLong most = new AtomicLong();
            scales.scheduleWithFixedDelay(
                    () -> most.accumulateAndGet(heapInUse(), Math::max),
                    0,
                    MILLIS_BETWEEN_WEIGHINGS,
                    TimeUnit.MILLISECONDS);
            long start = System.nanoTime();
            run(command.toArray(String[]::new));
            return String.format(
                    Locale.ROOT, "%d | %.1f | %d", size, (System.nanoTime() - start) / 1e9, most.get() >> 20);
        } finally {
            scales.shutdown();
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
    }

    private static long heapInUse() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    private static void run(String... command) throws IOException {
        if (Cli.run(command, "benchmark") != 0) {
            throw new IOException(String.join(" ", command) + " failed");
        }
    }

    private static List<String> photograph(int megapixels, Path folder) throws IOException {
        int height = (int) Math.sqrt(megapixels * 750_000.0);
        return List.of("apply", save(Photo.of(height * 4 / 3, height), folder, 0), "-f", "auto");
    }

    private static List<String> burst(int frames, Path folder) throws IOException {
        shaken(frames, 4000, 3000, folder);
        return List.of("merge", folder.toString());
    }

    private static List<String> series(int pages, Path folder) throws IOException {
        shaken(pages, 1024, 1024, folder);
        return List.of("apply", joined(folder, "series.tif"), "-f", "temporal");
    }

    private static List<String> scan(int pages, Path folder) throws IOException {
        Path first = Path.of(save(Faults.imageFor("clean-page", Photo.twelveMegapixels()), folder, 0));
        for (int page = 1; page < pages; page++) {
            Files.copy(first, folder.resolve(page + ".jpg"));
        }
        return List.of("apply", joined(folder, "scan.pdf"), "--preset", "clean-page");
    }

    /** Frames that lie some pixels apart, each with grain of its own. */
    private static void shaken(int frames, int width, int height, Path folder) throws IOException {
        Bitmap scene = Photo.of(width + 16, height + 16);
        for (int frame = 0; frame < frames; frame++) {
            Bitmap view = scene.crop(new Region(frame * 5 % 16, frame * 7 % 16, width, height));
            save(
                    StepParser.parse("gaussian-noise sigma=10 seed=" + (frame + 2))
                            .apply(view, Job.create()),
                    folder,
                    frame);
        }
    }

    private static String joined(Path folder, String name) throws IOException {
        String file = folder.resolveSibling(name).toString();
        run("apply", folder.toString(), "--join", "-o", file);
        return file;
    }

    private static String save(Bitmap image, Path folder, int number) throws IOException {
        Path file = folder.resolve(number + ".jpg");
        ImageSaver.write(Picture.of(image), Origin.NONE, file, ImageFormat.JPEG, SaveOptions.DEFAULT, Job.create());
        return file.toString();
    }
}

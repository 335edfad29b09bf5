package quell.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import quell.disk.FileProblem;
import quell.engine.Job;
import quell.filter.denoise.auto.Diagnosis;
import quell.filter.denoise.auto.NoiseEstimate;
import quell.image.Bitmap;
import quell.io.ImageLoader;
import quell.io.LoadedImage;
import quell.metadata.Decimals;
import quell.metadata.Extra;
import quell.metadata.Metadata;
import quell.metadata.Resolution;
import quell.picture.Picture;

/** {@code quell inspect}. */
@Command(name = "inspect", description = "Prints an image's size, format, bits, pages, metadata and estimated noise.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class InspectCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "The image.")
    private Path file;

    @Option(names = "--json", description = "Print it all as JSON.")
    private boolean json;

    @Override
    public Integer call() throws FileProblem {
        Job job = Job.create();
        try (LoadedImage loaded = ImageLoader.open(file, job, pixels -> {})) {
            print(loaded, loaded.stack().page(0, job), job);
        }
        return Cli.DONE;
    }

    private void print(LoadedImage loaded, Picture first, Job job) {
        first.losses().forEach(loss -> spec.commandLine().getErr().println("warning: " + file + ": " + loss));
        Diagnosis diagnosis = Diagnosis.of(first.bitmap(), first.encoding(), job);
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            out.println(asJson(loaded, first, diagnosis, job));
        } else {
            asText(loaded, first, diagnosis, job).forEach((name, value) -> out.printf("%-11s %s%n", name, value));
            first.trace().provenance().lines().forEach(line -> out.printf("%-11s %s%n", "Record", line));
        }
    }

    private Json asJson(LoadedImage loaded, Picture first, Diagnosis diagnosis, Job job) {
        NoiseEstimate grain = diagnosis.noise(job);
        Bitmap image = first.bitmap();
        Resolution dpi = dpi(first.metadata());
        Map<String, Object> noise = new LinkedHashMap<>();
        noise.put("description", diagnosis.describe(job));
        noise.put("sigma", rounded(grain.sigma(), 100));
        noise.put("luma", rounded(grain.luma(), 100));
        noise.put("chroma", rounded(grain.chroma(), 100));
        noise.put("impulses", rounded(diagnosis.impulses(), 10_000));
        return new Json()
                .put("file", file.toString())
                .put("format", loaded.format().toString())
                .put("width", image.width())
                .put("height", image.height())
                .put("bits", first.bits())
                .put("pages", loaded.stack().size())
                .put("white", image.scale().white())
                .put("grey", image.isGrey())
                .put("alpha", !image.isOpaque())
                .put("dpi", dpi == null ? null : List.of(rounded(dpi.x(), 10), rounded(dpi.y(), 10)))
                .put("metadata", blocks(first.metadata()))
                .put("record", first.trace().provenance().lines())
                .put("noise", noise)
                .put("warnings", first.losses());
    }

    private Map<String, String> asText(LoadedImage loaded, Picture first, Diagnosis diagnosis, Job job) {
        NoiseEstimate grain = diagnosis.noise(job);
        Bitmap image = first.bitmap();
        Resolution dpi = dpi(first.metadata());
        List<String> blocks = blocks(first.metadata());
        Map<String, String> lines = new LinkedHashMap<>();
        lines.put("Format", loaded.format().toString());
        lines.put("Size", image.describe());
        lines.put(
                "Bits",
                first.bits()
                        + (image.isDeep()
                                ? ", with " + Decimals.brief(image.scale().white()) + " taken as white"
                                : ""));
        lines.put("Pages", loaded.stack().axes().describe());
        if (dpi != null) {
            lines.put("Resolution", String.format(Locale.ROOT, "%.0f × %.0f dpi", dpi.x(), dpi.y()));
        }
        lines.put("Metadata", blocks.isEmpty() ? "none" : String.join(", ", blocks));
        lines.put("Noise", diagnosis.describe(job));
        lines.put(
                "Grain",
                String.format(
                        Locale.ROOT,
                        "σ %.1f grey levels (luma %.1f, chroma %.1f)",
                        grain.sigma(),
                        grain.luma(),
                        grain.chroma()));
        lines.put("Impulses", String.format(Locale.ROOT, "%.2f %% of the pixels", 100 * diagnosis.impulses()));
        return lines;
    }

    private static List<String> blocks(Metadata metadata) {
        return Stream.concat(
                        metadata.blocks().stream(),
                        metadata.extras().stream()
                                .filter(extra -> extra.home() == Extra.Home.FITS)
                                .limit(1)
                                .map(extra -> "FITS"))
                .toList();
    }

    private static @Nullable Resolution dpi(Metadata metadata) {
        return Optional.ofNullable(metadata.resolution())
                .flatMap(Resolution::dpi)
                .orElse(null);
    }

    private static double rounded(double value, int parts) {
        return Math.rint(value * parts) / parts;
    }
}

package quell.cli;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import quell.disk.FileProblem;
import quell.disk.Identity;
import quell.engine.Job;
import quell.image.Bitmap;
import quell.io.ImageFormat;
import quell.io.ImageLoader;
import quell.measure.Fidelity;
import quell.measure.Fidelogram;
import quell.picture.Picture;
import quell.plot.ChartData;
import quell.plot.ChartStyle;

/** {@code quell compare}. */
@Command(name = "compare", description = "Measures how close an image is to a reference: MSE, NMSE, PSNR and SSIM.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class CompareCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(index = "0", paramLabel = "REFERENCE", description = "The clean image.")
    private Path referenceFile;

    @Parameters(index = "1", paramLabel = "IMAGE", description = "The image to judge, of the same size.")
    private Path imageFile;

    @Option(names = "--json", description = "Print the measures as JSON.")
    private boolean json;

    @Option(
            names = "--fidelogram",
            paramLabel = "PLOT.png",
            description = "Plot the image's mean and error at each level of the reference.")
    private @Nullable Path plot;

    @Option(names = "--overwrite", description = "Replace the plot if it exists.")
    private boolean overwrite;

    @Override
    public Integer call() throws FileProblem {
        if (plot != null && !ImageFormat.ofName(plot).equals(Optional.of(ImageFormat.PNG))) {
            throw new ParameterException(spec.commandLine(), "the fidelogram is a PNG, so its name must end in .png");
        }
        if (plot != null && (Identity.isSameFile(plot, referenceFile) || Identity.isSameFile(plot, imageFile))) {
            throw new ParameterException(spec.commandLine(), "the fidelogram would replace an image that it measures");
        }
        if (plot != null && !overwrite && Files.exists(plot)) {
            throw new FileProblem(plot, "the file exists already; add --overwrite to replace it");
        }
        Job job = Job.create();
        Bitmap reference = read(referenceFile, job);
        Bitmap image = read(imageFile, job);
        if (!image.bounds().equals(reference.bounds())) {
            throw new FileProblem(
                    imageFile,
                    "this is a " + image + ", but " + referenceFile + " is a " + reference
                            + "; the sizes must be the same");
        }
        Fidelity measures = Fidelity.of(reference, image, job);
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            out.println(new Json()
                    .put("mse", measures.mse())
                    .put("nmse", measures.nmse())
                    .put("psnr", measures.psnr())
                    .put("ssim", measures.ssim()));
        } else {
            measures.printed().forEach((name, value) -> out.printf("%-5s %s%n", name, value));
        }
        if (plot != null) {
            ChartStyle.paper().writePng(ChartData.of(Fidelogram.of(reference, image, job)), plot);
        }
        return Cli.DONE;
    }

    private Bitmap read(Path file, Job job) throws FileProblem {
        Picture picture = ImageLoader.read(file, job).developed(job);
        picture.losses().forEach(loss -> spec.commandLine().getErr().println("warning: " + file + ": " + loss));
        return picture.bitmap();
    }
}

package quell.batch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import quell.disk.FileProblem;
import quell.disk.Identity;
import quell.engine.Job;
import quell.io.Folder;
import quell.io.ImageFormat;
import quell.io.ImageLoader;
import quell.io.LoadedImage;
import quell.io.Origin;

/** Files that become the pages of one PDF or TIFF, in their order. */
public record Join(List<Path> files, Path output, List<Path> passedOver) {
    public Join(List<Path> files, Path output) {
        this(files, output, List.of());
    }

    /**
     * Each folder gives its images in natural order. One under the output's name is taken for an earlier result if it
     * has several pages; it is then left out, and kept as an input that is replaced would be.
     */
    public static Join of(List<Path> inputs, Path output, boolean recursive, boolean takesPdfs)
            throws PlanException, FileProblem {
        if (Files.isDirectory(output)
                || ImageFormat.ofName(output).filter(ImageFormat::writesPages).isEmpty()) {
            throw new PlanException("joined pages need one file whose name ends in .pdf or .tif, not " + output);
        }
        List<Path> files = new ArrayList<>();
        List<Path> passedOver = new ArrayList<>();
        for (Path input : inputs) {
            if (!Files.isDirectory(input)) {
                files.add(input);
                continue;
            }
            new Planner(output, true, null, recursive, false, takesPdfs, "")
                    .imagesIn(input).stream()
                            .filter(file -> {
                                boolean isEarlierResult = Identity.isSameFile(file, output) && !isOnePage(file);
                                return !(isEarlierResult && passedOver.add(file));
                            })
                            .sorted(Folder.BY_PATH)
                            .forEach(files::add);
        }
        if (files.isEmpty()) {
            throw new PlanException("there are no images to join");
        }
        return new Join(files, output, passedOver);
    }

    private static boolean isOnePage(Path file) {
        try (LoadedImage loaded = ImageLoader.open(file, Job.create(), pixels -> {})) {
            return loaded.stack().size() == 1;
        } catch (FileProblem noImage) {
            return false;
        }
    }

    Origin origin() {
        return Origin.merged(
                task().input(),
                Stream.concat(files.stream(), passedOver.stream()).toList());
    }

    /** Its input is the file that the result would replace, if there is one, so that the usual care is taken of it. */
    Task task() {
        return new Task(
                files.stream()
                        .filter(file -> Identity.isSameFile(file, output))
                        .findFirst()
                        .orElse(files.get(0)),
                output);
    }

    /** Decodes nothing yet. */
    LoadedImage open(Job job, LongConsumer beforeAllocating) throws FileProblem {
        return new LoadedImage(
                JoinedPages.of(files, job, beforeAllocating),
                ImageFormat.ofName(output).orElseThrow());
    }
}

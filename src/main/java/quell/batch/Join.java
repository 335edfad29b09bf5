package quell.batch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import quell.engine.Job;
import quell.io.FileNames;
import quell.io.FileProblem;
import quell.io.Folder;
import quell.io.Identity;
import quell.io.ImageFormat;
import quell.io.ImageLoader;
import quell.io.LoadedImage;
import quell.io.Picture;
import quell.io.Stack;

/** Files that become the pages of one PDF or TIFF, in their order. */
public record Join(List<Path> files, Path output) {
    /** Each folder gives its images in natural order, but for an earlier result under the output's name. */
    public static Join of(List<Path> inputs, Path output, boolean recursive, boolean takesPdfs)
            throws PlanException, FileProblem {
        if (Files.isDirectory(output)
                || ImageFormat.ofName(output).filter(ImageFormat::writesPages).isEmpty()) {
            throw new PlanException("joined pages need one file whose name ends in .pdf or .tif, not " + output);
        }
        List<Path> files = new ArrayList<>();
        for (Path input : inputs) {
            if (!Files.isDirectory(input)) {
                files.add(input);
                continue;
            }
            new Planner(output, true, null, recursive, false, takesPdfs, "")
                    .imagesIn(input).stream()
                            .filter(file -> !Identity.isSameFile(file, output))
                            .sorted(Folder.BY_PATH)
                            .forEach(files::add);
        }
        if (files.isEmpty()) {
            throw new PlanException("there are no images to join");
        }
        return new Join(files, output);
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

    /** Decodes nothing yet. What a page loses is said with the name of its file. */
    LoadedImage open(Job job, LongConsumer beforeAllocating) throws FileProblem {
        List<Stack> parts = new ArrayList<>();
        try {
            for (Path file : files) {
                job.checkCancelled();
                Stack part = ImageLoader.open(file, job, beforeAllocating).stack();
                parts.add(part.with((index, own) -> {
                    Picture page = part.page(index, own);
                    return page.withLosses(page.losses().stream()
                            .map(loss -> "in " + FileNames.name(file) + ", " + loss)
                            .toList());
                }));
            }
        } catch (FileProblem | RuntimeException failure) {
            parts.forEach(Stack::close);
            throw failure;
        }
        return new LoadedImage(Stack.joined(parts), ImageFormat.ofName(output).orElseThrow());
    }
}

package quell.batch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import quell.disk.FileNames;
import quell.disk.FileProblem;
import quell.disk.Identity;
import quell.disk.SafeFile;
import quell.io.Copies;
import quell.io.ImageFormat;
import quell.io.ImageLoader;
import quell.io.Origin;

/**
 * Works out which files a batch reads and writes, before it touches any.
 *
 * @param output a folder, or the one file to write
 * @param toFolder whether {@code output} must be taken as a folder even for a single input file
 * @param extension that of the format to write, or null to go by each file's name
 * @param sparesOriginals whether results that would land among the originals are named as copies of them
 * @param takesPdfs whether the PDFs in a folder are inputs too
 * @param suffix what is added to each result's name in a folder, before its extension
 */
public record Planner(
        Path output,
        boolean toFolder,
        @Nullable String extension,
        boolean recursive,
        boolean sparesOriginals,
        boolean takesPdfs,
        String suffix) {
    public Planner(
            Path output, boolean toFolder, @Nullable String extension, boolean recursive, boolean sparesOriginals) {
        this(output, toFolder, extension, recursive, sparesOriginals, false, "");
    }

    /** The files to work on, and the folders that could not be listed. */
    public record Plan(List<Task> tasks, List<FileProblem> problems) {}

    public Plan plan(List<Path> inputs) throws PlanException {
        if (extension != null) {
            checkWritable(extension);
        }
        if (!toFolder && inputs.size() == 1 && !Files.isDirectory(inputs.get(0)) && !Files.isDirectory(output)) {
            return new Plan(List.of(singleTask(inputs.get(0))), List.of());
        }
        if (Files.exists(output) && !Files.isDirectory(output)) {
            throw new PlanException(output + " is a file, but the results need a folder");
        }
        List<Task> tasks = new ArrayList<>();
        List<FileProblem> problems = new ArrayList<>();
        for (Path input : inputs) {
            if (Files.isDirectory(input)) {
                addFolder(input, output, tasks, problems);
            } else {
                add(input, output, tasks, problems);
            }
        }
        List<Task> distinct = tasks.size() < 2
                ? tasks
                : Clashes.separateTwins(tasks.stream().distinct().toList());
        distinct = !suffix.isEmpty()
                ? Clashes.suffixed(distinct, suffix)
                : sparesOriginals ? Clashes.avoid(distinct) : distinct;
        Clashes.refuse(distinct);
        return new Plan(distinct, problems);
    }

    /** The inputs that a folder gives. It fails if any part cannot be listed. */
    List<Path> imagesIn(Path folder) throws FileProblem {
        List<Task> tasks = new ArrayList<>();
        List<FileProblem> problems = new ArrayList<>();
        addFolder(folder, output, tasks, problems);
        if (!problems.isEmpty()) {
            throw problems.get(0);
        }
        return tasks.stream().map(Task::input).toList();
    }

    /** The same planner, for which the PDFs in a folder are inputs too. */
    public Planner takingPdfs(boolean wanted) {
        return new Planner(output, toFolder, extension, recursive, sparesOriginals, wanted, suffix);
    }

    /** A name with no extension gets the input's, unless it is a file already, as one from mktemp is. */
    private Task singleTask(Path input) throws PlanException {
        Path named = singleOutput();
        Optional<ImageFormat> format = ImageFormat.ofName(input);
        if (!FileNames.extension(named).isEmpty() || Files.exists(named) || format.isEmpty()) {
            return new Task(input, named);
        }
        String usual = format.get().forWriting() == format.get()
                ? FileNames.extension(input)
                : format.get().forWriting().extension();
        return new Task(input, ImageFormat.withExtension(named, usual), true);
    }

    public Path singleOutput() throws PlanException {
        if (extension != null) {
            return ImageFormat.ofName(output).equals(ImageFormat.ofExtension(extension))
                    ? output
                    : ImageFormat.withExtension(output, extension);
        }
        if (!FileNames.extension(output).isEmpty()) {
            checkWritable(FileNames.extension(output));
        }
        return output;
    }

    private static void checkWritable(String extension) throws PlanException {
        if (ImageFormat.ofExtension(extension).filter(ImageFormat::isWritable).isEmpty()) {
            throw new PlanException(
                    "Quell cannot write ." + extension + " files; use one of " + ImageFormat.writableExtensions());
        }
    }

    private void addFolder(Path folder, Path target, List<Task> tasks, List<FileProblem> problems) {
        try (Stream<Path> listing = Files.list(folder)) {
            List<Path> entries = listing.sorted().toList();
            boolean holdsResults = sparesOriginals && Identity.isSameFile(target, folder);
            Predicate<Path> isResult = Copies.among(
                    holdsResults ? entries.stream().filter(Files::isRegularFile).toList() : List.of());
            for (Path entry : entries) {
                if (!Files.isDirectory(entry)) {
                    if (!isLitter(entry) && !isResult.test(entry) && ImageLoader.looksLikeImage(entry, takesPdfs)) {
                        add(entry, target, tasks, problems);
                    }
                } else if (recursive && isWorthEntering(entry)) {
                    addFolder(entry, target.resolve(entry.getFileName()), tasks, problems);
                }
            }
        } catch (IOException failure) {
            problems.add(FileProblem.reading(folder, failure));
        } catch (UncheckedIOException failure) {
            problems.add(FileProblem.reading(folder, new IOException(failure.getMessage(), failure)));
        }
    }

    /** The attribute files that macOS leaves on other disks, what a killed save left, and backups. */
    private static boolean isLitter(Path file) {
        return FileNames.name(file).startsWith("._") || SafeFile.isTemporary(file) || Origin.isBackup(file);
    }

    /** Links could loop, and the output folder holds the results of the last run. */
    private boolean isWorthEntering(Path folder) throws IOException {
        return !Files.isSymbolicLink(folder)
                && !FileNames.name(folder).startsWith(".")
                && !(Files.exists(output) && Files.isSameFile(folder, output));
    }

    private void add(Path input, Path folder, List<Task> tasks, List<FileProblem> problems) {
        try {
            // A folder can list a name that Java cannot spell in this locale.
            tasks.add(task(spelled(input), folder));
        } catch (InvalidPathException unspellable) {
            problems.add(new FileProblem(input, FileNames.reason(unspellable)));
        }
    }

    private Task task(Path input, Path folder) {
        Path same = folder.resolve(Objects.requireNonNullElse(input.getFileName(), input));
        if (extension != null) {
            return new Task(input, ImageFormat.withExtension(same, extension));
        }
        return ImageFormat.ofName(input)
                .or(() -> contentOf(input))
                .filter(format -> format.forWriting() != format)
                .map(format -> new Task(
                        input,
                        ImageFormat.withExtension(same, format.forWriting().extension()),
                        true))
                .orElse(new Task(input, same, false));
    }

    private static Path spelled(Path file) {
        if (!file.getFileSystem().getPath(file.toString()).equals(file)) {
            throw new InvalidPathException(file.toString(), "not in this locale's encoding");
        }
        return file;
    }

    private static Optional<ImageFormat> contentOf(Path file) {
        try {
            return Optional.of(ImageLoader.identify(file));
        } catch (IOException reportedWhenItIsRead) {
            return Optional.empty();
        }
    }
}

package quell.batch;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import quell.disk.FileNames;
import quell.disk.Identity;
import quell.io.Copies;
import quell.io.ImageFormat;

/** Results that would land on one another, or on the inputs. */
final class Clashes {
    private Clashes() {}

    /** The same tasks, with a copy's name for each result that would lie beside its original or on any input. */
    static List<Task> avoid(List<Task> tasks) {
        Identity identity = new Identity();
        Set<String> inputs =
                tasks.stream().map(task -> identity.of(task.input())).collect(Collectors.toSet());
        return tasks.stream()
                .map(task -> inputs.contains(identity.of(task.output()))
                                || identity.of(folderOf(task.output())).equals(identity.of(folderOf(task.input())))
                        ? new Task(task.input(), Copies.of(task.output()), task.renamed())
                        : task)
                .toList();
    }

    /** The same tasks with a suffix on each result. An input that is another's result is from an earlier run. */
    static List<Task> suffixed(List<Task> tasks, String suffix) {
        Identity identity = new Identity();
        List<Task> named = tasks.stream()
                .map(task -> new Task(task.input(), Copies.withSuffix(task.output(), suffix), task.renamed()))
                .toList();
        Set<String> results =
                named.stream().map(task -> identity.of(task.output())).collect(Collectors.toSet());
        return named.stream()
                .filter(task -> !results.contains(identity.of(task.input())))
                .toList();
    }

    /**
     * A camera saves a raw file and a JPEG under one name. Where both results would too, the raw's gets its
     * extension.
     */
    static List<Task> separateTwins(List<Task> tasks) {
        Map<String, List<Task>> byOutput = tasks.stream().collect(Collectors.groupingBy(Clashes::folded));
        return tasks.stream()
                .map(task -> ImageFormat.ofName(task.input())
                                        .filter(ImageFormat::isFromCamera)
                                        .isPresent()
                                && byOutput.getOrDefault(folded(task), List.of()).stream()
                                        .anyMatch(other -> !extension(other).equals(extension(task)))
                        ? new Task(
                                task.input(), Copies.withSuffix(task.output(), "-" + extension(task)), task.renamed())
                        : task)
                .toList();
    }

    private static String folded(Task task) {
        return task.output().toString().toLowerCase(Locale.ROOT);
    }

    private static String extension(Task task) {
        return FileNames.extension(task.input()).toLowerCase(Locale.ROOT);
    }

    private static Path folderOf(Path file) {
        return file.toAbsolutePath().resolveSibling(".");
    }

    /** A result may replace its own input and no other, which would be lost or be filtered twice. */
    static void refuse(List<Task> tasks) throws PlanException {
        if (tasks.size() < 2) {
            return;
        }
        Identity identity = new Identity();
        Map<String, Task> byInput = new HashMap<>();
        tasks.forEach(task -> byInput.put(identity.of(task.input()), task));
        Map<String, Task> byOutput = new HashMap<>();
        for (Task task : tasks) {
            Task rival = byOutput.put(identity.of(task.output()), task);
            if (rival != null) {
                throw new PlanException(
                        rival.input() + " and " + task.input() + " would both be written to " + task.output());
            }
        }
        for (Task task : tasks) {
            String output = identity.of(task.output());
            Task victim = byInput.get(output);
            if (victim != null && !output.equals(identity.of(task.input()))) {
                throw new PlanException("the result of " + task.input() + " would replace " + victim.input()
                        + ", which is an input too");
            }
        }
    }
}

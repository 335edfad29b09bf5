package quell.batch;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import quell.disk.FileProblem;

/**
 * How one file of a batch ended.
 *
 * @param problem what went wrong, with the file that it concerns; null if the file is done
 * @param written the output, or a file for each of its pages
 * @param findings what the steps found or held back from, each after its step's name, if the batch asked
 */
public record Outcome(
        Task task,
        Status status,
        @Nullable FileProblem problem,
        List<Path> written,
        List<String> findings,
        List<String> warnings,
        Times times) {
    /** The ways a file can end. */
    public enum Status {
        DONE,
        /** The output is there already, and the batch may not overwrite. */
        EXISTS,
        FAILED
    }

    /** Milliseconds spent in each stage. */
    public record Times(double read, double filter, double write) {}

    public Outcome {
        warnings = List.copyOf(warnings);
    }

    /** With the time of some earlier reading. */
    public Outcome after(double reading) {
        return new Outcome(
                task,
                status,
                problem,
                written,
                findings,
                warnings,
                new Times(times.read + reading, times.filter, times.write));
    }

    /** With a finding from before the steps. */
    public Outcome finding(String first) {
        return new Outcome(
                task,
                status,
                problem,
                written,
                Stream.concat(Stream.of(first), findings.stream()).toList(),
                warnings,
                times);
    }

    static Outcome unfinished(Task task, Status status, FileProblem problem) {
        return new Outcome(task, status, problem, List.of(), List.of(), List.of(), new Times(0, 0, 0));
    }
}

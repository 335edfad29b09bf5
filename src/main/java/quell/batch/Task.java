package quell.batch;

import java.nio.file.Path;

/**
 * One file of a batch, and where its result goes.
 *
 * @param renamed whether the output has another extension that nobody asked for
 */
public record Task(Path input, Path output, boolean renamed) {
    Task(Path input, Path output) {
        this(input, output, false);
    }
}

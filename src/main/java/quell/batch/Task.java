package quell.batch;

import java.nio.file.Path;

/** One file of a batch, and where its result goes. */
public record Task(Path input, Path output) {}

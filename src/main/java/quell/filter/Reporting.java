package quell.filter;

import java.util.Optional;
import quell.engine.Job;

/** A filter that says what it found, or why it holds back. */
public interface Reporting {
    /** In sentences, or nothing. */
    String findings(Step step, Page page, Job job);

    /** The part of its findings that tells of a loss, which a batch gives even if it was asked for none. */
    default Optional<String> warning(Step step, Page page, Job job) {
        return Optional.empty();
    }
}

package quell.filter;

import quell.engine.Job;

/** A filter that says what it found, or why it holds back. */
public interface Reporting {
    /** In sentences, or nothing. */
    String findings(Step step, Page page, Job job);
}

package quell.filter;

import quell.engine.Job;

/** A filter with an {@link AutoSetting}. */
public interface Choosing {
    /** The value that {@code auto} stands for. It may take a pass over the image to find. */
    double automatic(AutoSetting setting, Step step, Page page, Job job);

    /** A setting's value, chosen by {@link #automatic} if need be. */
    default double resolve(AutoSetting setting, Step step, Page page, Job job) {
        return step.get(setting).orElseGet(() -> automatic(setting, step, page, job));
    }
}

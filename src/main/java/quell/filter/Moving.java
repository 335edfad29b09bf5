package quell.filter;

import quell.engine.Job;
import quell.image.Mapping;
import quell.image.Region;

/** A filter that turns, crops or scales, so that a pixel's position means something else afterwards. */
public interface Moving {
    /** Where it takes each position. */
    Mapping mapping(Step step, Page page, Job job);

    /** Throws {@link InvalidStepException} if the step does not suit that size. */
    default Region resultBounds(Step step, Region source) {
        return source;
    }
}

package quell.filter;

import java.util.Optional;
import quell.engine.Job;
import quell.image.Mapping;
import quell.image.Region;

/** A filter that turns, crops or scales, so that a pixel's position means something else afterwards. */
public interface Moving {
    /** Where it takes each position. */
    Mapping mapping(Step step, Page page, Job job);

    /**
     * The size of the result; empty if only the {@link #mapping} can tell, which goes by the pixels. Throws
     * {@link InvalidStepException} if the step does not suit that size.
     */
    default Optional<Region> knownBounds(Step step, Region source) {
        return Optional.of(source);
    }
}

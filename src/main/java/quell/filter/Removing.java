package quell.filter;

import java.util.Optional;
import quell.image.Mask;

/**
 * A filter with which people hide things. A saved file must keep no other trace of what it crops off or paints over.
 */
public interface Removing {
    /** What it paints over; empty if nothing. What it crops off follows from its mapping. */
    default Optional<Mask> erased(Step step, Page page) {
        return Optional.empty();
    }
}

package quell.burst;

import java.util.HashMap;
import java.util.Map;
import quell.engine.Job;

/**
 * The guides of the reference and of one frame. Several tests ask for the same {@link Flow}, so each level keeps its
 * last.
 */
final class GuidePair {
    private record Known(Motion motion, Flow flow) {}

    private final Guide reference;
    private final Guide frame;
    private final int mostTiles;
    private final Job job;
    private final Map<Integer, Known> last = new HashMap<>();

    /** A level of more than {@code mostTiles} is sampled. */
    GuidePair(Guide reference, Guide frame, int mostTiles, Job job) {
        this.reference = reference;
        this.frame = frame;
        this.mostTiles = mostTiles;
        this.job = job;
    }

    Flow flow(int level, Motion motion) {
        Known known = last.get(level);
        if (known == null || !known.motion.isSameAs(motion)) {
            known = new Known(
                    motion,
                    new Flow(reference.levels().get(level), frame.levels().get(level), motion, mostTiles, job));
            last.put(level, known);
        }
        return known.flow;
    }
}

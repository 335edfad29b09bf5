package quell.filter;

import java.util.Optional;
import quell.engine.Job;

/** A filter that knows when another would do better. */
public interface Advising {
    /**
     * Another step to try.
     *
     * @param reason a sentence without its full stop
     * @param command the menu item, such as "Restore → Banding"
     * @param filter that filter's name
     * @param first whether it goes before this one, and not in its place
     */
    record Advice(String reason, String command, String filter, boolean first) {
        public String sentence() {
            return reason + ": try " + command + (first ? " first." : ".");
        }
    }

    Optional<Advice> advice(Page page, Job job);
}

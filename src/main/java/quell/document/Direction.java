package quell.document;

import java.util.Optional;

/** The two ways along a history. */
public enum Direction {
    UNDO,
    REDO;

    int step() {
        return this == UNDO ? -1 : 1;
    }

    /** Empty if the history ends here. */
    public Optional<Change> changeIn(History history) {
        return this == UNDO ? history.undo() : history.redo();
    }
}

package quell.document;

/**
 * A move from one revision to another. Making one costs nothing and alters nothing: its image is computed in the
 * background, and only then is it committed, so that a cancel or a failure leaves the document as it was.
 *
 * @param label what the Undo item calls it
 */
public record Change(Kind kind, String label, Revision target) {
    /** What committing it does to the undo stack. */
    public enum Kind {
        EDIT,
        /** Going to a step of the history. Several in a row are one undo. */
        VISIT,
        UNDO,
        REDO
    }
}

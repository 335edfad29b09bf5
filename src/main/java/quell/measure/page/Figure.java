package quell.measure.page;

import quell.image.Region;

/**
 * Something broad that is printed on a page.
 *
 * @param bounds in pixels
 * @param level as a share of the paper's light: a tint's own, and for a solid that between it and its lettering
 */
public record Figure(Kind kind, Region bounds, float level) {
    /** What is to become of it in black and white. */
    public enum Kind {
        /** It has tones of its own. */
        PICTURE,
        /** A panel or a huge letter, which is ink. Any lettering on it is lighter. */
        SOLID,
        /** A panel that stands for paper. Any lettering on it is darker. */
        TINT,
        /** A fingertip or a corner of the desk, which reaches in from the edge and is not of the page. */
        INTRUDER
    }
}

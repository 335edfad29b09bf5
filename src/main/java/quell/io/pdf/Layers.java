package quell.io.pdf;

/** How much of a page is drawn. */
enum Layers {
    /** The pictures alone. */
    PICTURES,
    /** Text and drawings too. */
    CONTENT,
    /** Notes and form fields too: the page as a reader shows it. */
    ALL
}

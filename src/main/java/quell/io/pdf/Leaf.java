package quell.io.pdf;

/** A page of a PDF, counted from 0, as the place that a picture came from and can go back to. */
public record Leaf(PdfFile file, int index) {}

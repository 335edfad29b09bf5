package quell.io.pdf;

import java.util.Optional;
import quell.picture.Picture;
import quell.picture.Trace;

/**
 * A page of a PDF, counted from 0, as the place that a picture came from and can go back to.
 *
 * @param hasExtras whether it has text, links or notes
 */
record PdfPage(PdfFile file, int index, boolean hasScan, boolean hasExtras) implements Trace.Source {
    static Optional<PdfPage> of(Picture picture) {
        return picture.trace().source() instanceof PdfPage page ? Optional.of(page) : Optional.empty();
    }

    @Override
    public boolean outlastsEdits() {
        return true;
    }

    @Override
    public boolean needsItsFile() {
        return true;
    }

    @Override
    public boolean isTypeset() {
        return !hasScan;
    }

    @Override
    public Optional<String> beyondPixels() {
        return hasExtras ? Optional.of("the PDF's searchable text, links and notes") : Optional.empty();
    }
}

package quell.io.pdf;

import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import quell.io.codec.BadImageException;

/** Checks a document's list of pages, whose stated counts PDFBox trusts. */
final class PageTree {
    private static final int MOST_PAGES = 100_000;
    private static final int DEEPEST = 100;

    private int nodes;

    private PageTree() {}

    /** Corrects the counts, and returns the number of pages that was stated. */
    static int mend(PDDocument document) throws BadImageException {
        int stated = document.getNumberOfPages();
        if (stated > MOST_PAGES) {
            throw tooMany();
        }
        if (new PageTree().count(document.getPages().getCOSObject(), 0) == 0) {
            throw BadImageException.damaged("PDF", "it has no pages");
        }
        return stated;
    }

    private int count(COSDictionary node, int depth) throws BadImageException {
        if (depth > DEEPEST) {
            throw BadImageException.damaged("PDF", "its list of pages runs in a circle");
        }
        if (++nodes > 2 * MOST_PAGES) {
            throw tooMany();
        }
        COSArray kids = node.getCOSArray(COSName.KIDS);
        if (kids == null) {
            return COSName.PAGES.equals(node.getCOSName(COSName.TYPE)) ? 0 : 1;
        }
        int count = 0;
        for (int i = kids.size() - 1; i >= 0; i--) {
            if (kids.getObject(i) instanceof COSDictionary kid) {
                count += count(kid, depth + 1);
            } else {
                kids.remove(i);
            }
        }
        node.setInt(COSName.COUNT, count);
        return count;
    }

    private static BadImageException tooMany() {
        return new BadImageException("the PDF is past Quell's limit of 100,000 pages");
    }
}

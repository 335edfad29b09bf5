package quell.io.pdf;

import java.io.IOException;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageTree;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotation;

/** Cuts a document down to one page. Whatever led to the others goes, or it would bring them along unseen. */
final class Excerpt {
    private static final Set<COSName> KEPT =
            Set.of(COSName.TYPE, COSName.VERSION, COSName.OCPROPERTIES, COSName.OUTPUT_INTENTS, COSName.LANG);

    private Excerpt() {}

    static void reduce(PDDocument document, int index, Consumer<String> losses) throws IOException {
        PDPage page = document.getPage(index);
        // These may be inherited.
        page.setMediaBox(page.getMediaBox());
        page.setCropBox(page.getCropBox());
        page.setRotation(page.getRotation());
        page.getCOSObject().removeItem(COSName.B);
        COSDictionary catalog = document.getDocumentCatalog().getCOSObject();
        boolean loses = catalog.containsKey(COSName.OUTLINES) || catalog.containsKey(COSName.ACRO_FORM);
        for (PDAnnotation annotation : page.getAnnotations()) {
            COSDictionary entries = annotation.getCOSObject();
            COSDictionary action = entries.getCOSDictionary(COSName.A);
            if (entries.containsKey(COSName.DEST) || (action != null && !action.containsKey(COSName.URI))) {
                Stream.of(COSName.DEST, COSName.A).forEach(entries::removeItem);
                loses = true;
            }
            Stream.of(COSName.P, COSName.PARENT, COSName.AA).forEach(entries::removeItem);
        }
        if (loses) {
            losses.accept("a page by itself has no bookmarks, form or links to other pages");
        }
        catalog.keySet().retainAll(KEPT);
        PDPageTree only = new PDPageTree();
        only.add(page);
        catalog.setItem(COSName.PAGES, only);
    }
}

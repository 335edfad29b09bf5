package quell.io.pdf;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSObject;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDResources;
import org.jspecify.annotations.Nullable;
import quell.engine.Job;
import quell.metadata.OtherViews;

/**
 * Takes out of a document what its changed pages no longer show. A PDF is saved with all that can be reached from its
 * root, and tags, forms, bookmarks and other pages' resources all hold on to things, so every reference is cut.
 */
final class Sweep {
    private static final List<COSName> WORDS = List.of(COSName.ACTUAL_TEXT, COSName.ALT, COSName.E, COSName.T);

    private final Set<COSDictionary> retired = new HashSet<>();
    private final Map<COSDictionary, COSStream> successors = new HashMap<>();
    private final Set<COSDictionary> pagesWithRemovals = new HashSet<>();

    /** Visits something in a document. */
    interface Visitor {
        void visit(COSBase object) throws IOException;
    }

    /** They go unless some page still paints them. */
    void retire(Collection<COSDictionary> parts) {
        retired.addAll(parts);
    }

    /** A tag that stood for the old picture stands for the new one. */
    void succeed(COSDictionary old, COSStream picture) {
        successors.put(old, picture);
    }

    void forgetWordsOf(PDPage page) {
        pagesWithRemovals.add(page.getCOSObject());
    }

    void run(PDDocument document, Consumer<String> losses, Job job) throws IOException {
        for (PDPage page : document.getPages()) {
            Set<COSDictionary> painted = new PageStreams(page, job).painted();
            retired.removeAll(painted);
            listOnly(painted, page);
        }
        if (!pagesWithRemovals.isEmpty()) {
            forgetCopies(document);
        }
        visitAll(document, object -> {
            if (object instanceof COSArray array) {
                for (int i = array.size() - 1; i >= 0; i--) {
                    if (isRetired(array.getObject(i))) {
                        array.remove(i);
                    }
                }
            } else if (object instanceof COSDictionary dictionary) {
                cut(dictionary, losses);
            }
        });
    }

    private boolean isRetired(@Nullable COSBase object) {
        return object instanceof COSDictionary dictionary && retired.contains(dictionary);
    }

    private void cut(COSDictionary dictionary, Consumer<String> losses) {
        boolean isTag = dictionary.containsKey(COSName.S)
                && (dictionary.containsKey(COSName.K) || dictionary.containsKey(COSName.P));
        for (COSName key : List.copyOf(dictionary.keySet())) {
            if (isRetired(dictionary.getDictionaryObject(key))) {
                dictionary.setItem(
                        key, key.equals(COSName.OBJ) ? successors.get(dictionary.getCOSDictionary(key)) : null);
            }
        }
        // Each page has its own by now.
        if (COSName.PAGES.equals(dictionary.getCOSName(COSName.TYPE))) {
            dictionary.removeItem(COSName.RESOURCES);
        }
        COSDictionary page = dictionary.getCOSDictionary(COSName.PG);
        if (isTag
                && (page == null ? !pagesWithRemovals.isEmpty() : pagesWithRemovals.contains(page))
                && WORDS.stream().anyMatch(dictionary::containsKey)) {
            WORDS.forEach(dictionary::removeItem);
            losses.accept("descriptions for screen readers might tell what was removed, and were left out");
        }
    }

    /** A page may list pictures that it does not paint, such as those of all other pages. */
    private static void listOnly(Set<COSDictionary> painted, PDPage page) {
        COSDictionary resources = new COSDictionary(
                page.getResources() == null
                        ? new COSDictionary()
                        : page.getResources().getCOSObject());
        COSDictionary listed = resources.getCOSDictionary(COSName.XOBJECT);
        if (listed != null) {
            COSDictionary used = new COSDictionary(listed);
            used.keySet().removeIf(name -> !painted.contains(listed.getCOSDictionary(name)));
            resources.setItem(COSName.XOBJECT, used);
        }
        page.setResources(new PDResources(resources));
    }

    /** Previews, a search index and the second copy of a form's values. */
    private void forgetCopies(PDDocument document) throws IOException {
        COSDictionary catalog = document.getDocumentCatalog().getCOSObject();
        catalog.removeItem(COSName.getPDFName("PieceInfo"));
        pagesWithRemovals.forEach(page -> page.removeItem(COSName.METADATA));
        Optional.ofNullable(catalog.getCOSDictionary(COSName.ACRO_FORM))
                .ifPresent(form -> form.removeItem(COSName.XFA));
        DocumentDetails.editXmp(document, OtherViews::dropFrom);
    }

    /** Visits every dictionary and array that would be saved, each before what it then still holds. */
    static void visitAll(PDDocument document, Visitor visitor) throws IOException {
        Set<COSBase> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<COSBase> waiting =
                new ArrayDeque<>(List.of(document.getDocumentCatalog().getCOSObject()));
        while (!waiting.isEmpty()) {
            COSBase next = waiting.pop();
            COSBase object = next instanceof COSObject reference ? reference.getObject() : next;
            if ((object instanceof COSDictionary || object instanceof COSArray) && seen.add(object)) {
                visitor.visit(object);
                Iterable<COSBase> parts =
                        object instanceof COSArray array ? array : ((COSDictionary) object).getValues();
                parts.forEach(part -> Optional.ofNullable(part).ifPresent(waiting::push));
            }
        }
    }
}

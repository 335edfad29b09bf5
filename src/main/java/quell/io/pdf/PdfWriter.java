package quell.io.pdf;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.io.IOUtils;
import org.apache.pdfbox.io.MemoryUsageSetting;
import org.apache.pdfbox.io.RandomAccessStreamCache.StreamCacheCreateFunction;
import org.apache.pdfbox.multipdf.PDFMergerUtility;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDDocumentInformation;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.interactive.form.PDAcroForm;
import org.apache.pdfbox.pdmodel.interactive.form.PDField;
import org.apache.pdfbox.pdmodel.interactive.form.PDSignatureField;
import org.jspecify.annotations.Nullable;
import quell.engine.Job;
import quell.image.Mapping;
import quell.io.jpeg.JpegWriter;

/**
 * Writes pages as a PDF. Those that came from one go back into a copy of it, where only their scans are replaced. If
 * they are all of its pages and there are no others, that copy is the result.
 */
public final class PdfWriter {
    // More than this of the new pictures waits in a temporary file.
    private static final long MOST_IN_MEMORY = 32 << 20;
    private static final int MOST_PAGES_NAMED = 8;
    private static final String UNSIGNED = "the digital signature does not hold for a changed file, and was left out";

    /** What is written. */
    public interface Pages {
        int size();

        /** Null for a page that did not come from a PDF. */
        @Nullable
        Leaf leaf(int index);

        /** With {@code alone}, it is made from a page without the text and drawings on its scan. */
        Scan scan(int index, boolean alone, Job job) throws IOException;
    }

    private final Pages pages;
    private final JpegWriter.Quality quality;
    private final Job job;
    private final Consumer<String> losses;
    private final Consumer<String> notes;
    private final List<PDDocument> opened = new ArrayList<>();
    private final List<Integer> withoutScan = new ArrayList<>();

    public PdfWriter(
            Pages pages, JpegWriter.Quality quality, Job job, Consumer<String> losses, Consumer<String> notes) {
        this.pages = pages;
        this.quality = quality;
        this.job = job;
        this.losses = losses;
        this.notes = notes;
    }

    /** Whether a loss in reading is none in a PDF, which keeps the text and drawings that were made pixels of. */
    public static boolean makesGood(String loss) {
        return loss.contains(PdfPageReader.DRAWN);
    }

    /** With {@code strip}, the document's title, author and other details are left out. */
    public void write(boolean strip, OutputStream out) throws IOException {
        Logging.silence();
        try {
            PDDocument result = wholeFileAt(0) == pages.size() ? refilled(0, pages.size()) : assembled();
            if (strip) {
                result.setDocumentInformation(new PDDocumentInformation());
                result.getDocumentCatalog().setMetadata(null);
            }
            SameLock.keepOn(result);
            // PDFBox closes the stream that it is given.
            result.save(
                    new FilterOutputStream(out) {
                        @Override
                        public void write(byte[] bytes, int start, int length) throws IOException {
                            job.checkCancelled();
                            out.write(bytes, start, length);
                        }

                        @Override
                        public void close() {}
                    },
                    CompressParameters.NO_COMPRESSION);
            noteUntouched();
        } finally {
            opened.forEach(IOUtils::closeQuietly);
        }
    }

    private static StreamCacheCreateFunction cache() {
        return MemoryUsageSetting.setupMixed(MOST_IN_MEMORY).streamCache;
    }

    /** The number of pages of the PDF that begins at a page and follows whole; 0 if none does. */
    private int wholeFileAt(int start) {
        Leaf leaf = pages.leaf(start);
        if (leaf == null || start + leaf.file().size() > pages.size()) {
            return 0;
        }
        int size = leaf.file().size();
        return IntStream.range(0, size).allMatch(i -> new Leaf(leaf.file(), i).equals(pages.leaf(start + i)))
                ? size
                : 0;
    }

    private PDDocument assembled() throws IOException {
        PDDocument result = new PDDocument(cache());
        opened.add(result);
        ScanEncoder encoder = new ScanEncoder(result, quality);
        int index = 0;
        while (index < pages.size()) {
            Leaf leaf = pages.leaf(index);
            int count = Math.max(1, wholeFileAt(index));
            if (leaf == null) {
                Job part = job.part(index, pages.size());
                NewPage.add(result, encoder, pages.scan(index, false, part.between(0, 0.8)), part.between(0.8, 1));
            } else {
                try (PDDocument source = refilled(index, count)) {
                    if (source.isEncrypted()) {
                        losses.accept("the result has no password or restrictions, though a PDF that it came from had");
                    }
                    if (count < leaf.file().size()) {
                        Excerpt.reduce(source, leaf.index(), losses);
                    }
                    new PDFMergerUtility().appendDocument(result, source);
                }
            }
            index += count;
        }
        return result;
    }

    /** A copy of the PDF that some pages came from, with their new scans. */
    private PDDocument refilled(int start, int count) throws IOException {
        Leaf first = Objects.requireNonNull(pages.leaf(start));
        PDDocument document = first.file().copy(cache());
        opened.add(document);
        if (first.file().isCutOff()) {
            losses.accept(PdfPageReader.CUT_OFF);
        }
        ScanEncoder encoder = new ScanEncoder(document, quality);
        for (int i = 0; i < count; i++) {
            refill(document, encoder, document.getPage(first.index() + i), start + i);
        }
        if (count == first.file().size()) {
            // Each page now has resources of its own, and those that they inherited list the old scans.
            for (PDPage page : document.getPages()) {
                Set<COSDictionary> seen = new HashSet<>();
                COSDictionary node = page.getCOSObject().getCOSDictionary(COSName.PARENT);
                for (; node != null && seen.add(node); node = node.getCOSDictionary(COSName.PARENT)) {
                    node.removeItem(COSName.RESOURCES);
                }
            }
        }
        removeSignatures(document);
        return document;
    }

    private void refill(PDDocument document, ScanEncoder encoder, PDPage page, int index) throws IOException {
        Job part = job.part(index, pages.size());
        PageComposition layout = Survey.of(page, part);
        if (!layout.hasScan()) {
            withoutScan.add(index + 1);
        }
        Scan scan = layout.hasScan() ? pages.scan(index, layout.hasMarks(), part.between(0, 0.8)) : null;
        Mapping moved = scan == null ? null : scan.moved();
        if (scan == null || moved == null) {
            ScanSwap.dropUnused(layout);
            return;
        }
        Refit refit = Refit.of(layout.frame(), moved);
        if (refit.crops() && layout.hasText()) {
            notes.accept("any text that lay outside the crop is off the page, but still in the file");
        }
        new ScanSwap(document, layout, refit, encoder.encode(scan, layout.isLossy(), part.between(0.8, 1))).run();
    }

    /** A signature that no longer fits would make the file look forged. */
    private void removeSignatures(PDDocument document) {
        // Without the null, PDFBox would repair the form, and draw its fields anew.
        PDAcroForm form = document.getDocumentCatalog().getAcroForm(null);
        if (form != null) {
            for (PDField field : form.getFieldTree()) {
                if (field instanceof PDSignatureField && field.getCOSObject().containsKey(COSName.V)) {
                    field.getCOSObject().removeItem(COSName.V);
                    form.getCOSObject().removeItem(COSName.SIG_FLAGS);
                    losses.accept(UNSIGNED);
                }
            }
        }
        if (document.getDocumentCatalog().getCOSObject().containsKey(COSName.PERMS)) {
            document.getDocumentCatalog().getCOSObject().removeItem(COSName.PERMS);
            losses.accept(UNSIGNED);
        }
    }

    private void noteUntouched() {
        if (withoutScan.size() == 1) {
            notes.accept("page " + withoutScan.get(0) + " has no scan, and was left as it is");
        } else if (withoutScan.size() > MOST_PAGES_NAMED) {
            notes.accept(withoutScan.size() + " pages have no scan, and were left as they are");
        } else if (!withoutScan.isEmpty()) {
            notes.accept("pages " + withoutScan.stream().map(String::valueOf).collect(Collectors.joining(", "))
                    + " have no scan, and were left as they are");
        }
    }
}

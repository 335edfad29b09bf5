package quell.io.pdf;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.io.IOUtils;
import org.apache.pdfbox.io.RandomAccessStreamCache.StreamCacheCreateFunction;
import org.apache.pdfbox.pdmodel.DefaultResourceCache;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.encryption.InvalidPasswordException;
import quell.disk.ByteSource;
import quell.disk.FileProblem;
import quell.engine.Job;
import quell.image.Axes;
import quell.io.codec.BadImageException;
import quell.io.codec.Decoding;
import quell.io.codec.Reading;
import quell.metadata.Bytes;
import quell.metadata.Provenance;
import quell.picture.Picture;
import quell.picture.Stack;
import quell.picture.Trace;

/**
 * A PDF whose pages are read one at a time, from any thread. The document that is read is never saved: a save loads one
 * of its own.
 */
final class PdfFile {
    private static final int TAIL = 4096;
    private static final int PAGES_KEPT_DECRYPTED = 16;

    static {
        Logging.silence();
    }

    private final Reading reading;
    private final int size;
    private final List<String> damage = new ArrayList<>();
    private final Provenance recorded;
    private PDDocument document;
    private int pagesRead;

    PdfFile(Reading reading) throws IOException {
        this.reading = reading;
        document = load(reading, IOUtils.createMemoryOnlyStreamCache());
        int stated = PageTree.mend(document);
        size = document.getNumberOfPages();
        recorded = Provenance.in(DocumentDetails.xmp(document));
        if (stated > size) {
            damage.add("the PDF says that it has " + stated + " pages, but holds only " + size);
        }
        ByteSource source = reading.source();
        int tail = (int) Math.min(TAIL, source.size());
        Bytes end = Bytes.of(source.read(source.size() - tail, tail));
        if (!end.latin1().contains("%%EOF") && !end.isPadding()) {
            damage.add("the PDF file is cut off, so pages or parts of them may be missing");
        }
    }

    private static PDDocument load(Reading reading, StreamCacheCreateFunction cache) throws IOException {
        reading.source().requireUnchanged();
        try {
            return Loader.loadPDF(new SourceReader(reading.source()), reading.password(), null, null, cache);
        } catch (InvalidPasswordException wrong) {
            throw new FileProblem.Locked(
                    "the PDF is locked with a password; open it in the editor, which asks for that", wrong);
        } catch (NoClassDefFoundError needsBouncyCastle) {
            throw new BadImageException("the PDF is locked with a certificate, which Quell cannot use");
        }
    }

    /** A document that the caller may change, and must close. A locked one's new pictures never wait on the disk. */
    PDDocument copy(StreamCacheCreateFunction cache) throws IOException {
        PDDocument copy = load(reading, isLocked() ? IOUtils.createMemoryOnlyStreamCache() : cache);
        PageTree.mend(copy);
        return copy;
    }

    private boolean isLocked() {
        return !reading.password().isEmpty();
    }

    int size() {
        return size;
    }

    List<String> damage() {
        return List.copyOf(damage);
    }

    Stack pages() {
        return reading.pages(Axes.pages(size, false), (index, job) -> page(index, Layers.ALL, job));
    }

    /** A page, upright. Its size is the same whichever layers are drawn. */
    Picture page(int index, Layers layers, Job job) throws FileProblem {
        return reading.attempt(job, decoding -> read(index, layers, decoding));
    }

    private synchronized Picture read(int index, Layers layers, Decoding decoding) throws IOException {
        // PDFBox holds on to every stream that it has decrypted, and to every picture while memory lasts.
        if (document.isEncrypted() && ++pagesRead % PAGES_KEPT_DECRYPTED == 0) {
            document = copy(IOUtils.createMemoryOnlyStreamCache());
        }
        document.setResourceCache(new DefaultResourceCache());
        damage.forEach(decoding::lose);
        PDPage page = document.getPage(index);
        if (Annotations.hasUndrawnValue(page)) {
            // This has PDFBox draw the fields of a form that leaves that to its reader.
            document.getDocumentCatalog().getAcroForm();
        }
        PageComposition composition = ContentWalker.walk(page, decoding.job());
        PdfPage source = new PdfPage(
                this,
                index,
                composition.hasScan(),
                composition.hasText() || !page.getAnnotations().isEmpty());
        Picture picture = decoding.upright(new PdfPageReader(document, index, composition, decoding).read(layers));
        return picture.withTrace(Trace.NONE.from(source, isLocked()).after(recorded));
    }
}

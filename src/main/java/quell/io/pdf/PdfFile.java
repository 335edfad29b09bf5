package quell.io.pdf;

import java.io.IOException;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.io.IOUtils;
import org.apache.pdfbox.io.RandomAccessStreamCache.StreamCacheCreateFunction;
import org.apache.pdfbox.pdmodel.DefaultResourceCache;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.encryption.InvalidPasswordException;
import quell.engine.Job;
import quell.image.Bitmap;
import quell.io.codec.BadImageException;
import quell.io.codec.Decoding;
import quell.io.metadata.ByteSource;
import quell.io.metadata.Bytes;

/**
 * A PDF whose pages are read one at a time, from any thread. The document that is read is never changed: a save loads
 * one of its own.
 */
public final class PdfFile {
    private static final int TAIL = 4096;
    private static final int PAGES_KEPT_DECRYPTED = 16;

    static {
        Logging.silence();
        Jpeg2000Reader.register();
    }

    private final ByteSource source;
    private final String password;
    private final int size;
    private final boolean cutOff;
    private PDDocument document;
    private int pagesRead;

    public PdfFile(ByteSource source, String password) throws IOException {
        this.source = source;
        this.password = password;
        document = load(source, password, IOUtils.createMemoryOnlyStreamCache());
        size = document.getNumberOfPages();
        int tail = (int) Math.min(TAIL, source.size());
        Bytes end = Bytes.of(source.read(source.size() - tail, tail));
        cutOff = !end.latin1().contains("%%EOF") && !end.isPadding();
        if (size < 1) {
            throw BadImageException.damaged("PDF", "it has no pages");
        }
    }

    private static PDDocument load(ByteSource source, String password, StreamCacheCreateFunction cache)
            throws IOException {
        try {
            return Loader.loadPDF(new SourceReader(source), password, null, null, cache);
        } catch (InvalidPasswordException wrong) {
            throw new LockedException(wrong);
        } catch (NoClassDefFoundError needsBouncyCastle) {
            throw new BadImageException("the PDF is locked with a certificate, which Quell cannot use");
        }
    }

    /** A document that the caller may change, and must close. */
    PDDocument copy(StreamCacheCreateFunction cache) throws IOException {
        return load(source, password, cache);
    }

    public int size() {
        return size;
    }

    boolean isCutOff() {
        return cutOff;
    }

    /** A page, upright. With {@code scanAlone}, text and drawings on a scan are left out, and the size is the same. */
    public synchronized Bitmap read(int index, boolean scanAlone, Decoding decoding) throws IOException {
        // PDFBox holds on to every stream that it has decrypted, and to every picture while memory lasts.
        if (document.isEncrypted() && ++pagesRead % PAGES_KEPT_DECRYPTED == 0) {
            document = copy(IOUtils.createMemoryOnlyStreamCache());
        }
        document.setResourceCache(new DefaultResourceCache());
        if (cutOff) {
            decoding.lose(PdfPageReader.CUT_OFF);
        }
        PageComposition layout = Survey.of(document.getPage(index), decoding.job());
        return Jpeg2000Reader.during(
                decoding.job(), () -> new PdfPageReader(document, index, layout, decoding).read(scanAlone));
    }

    /** Whether a page has text, links or notes, which pixels cannot stand for. */
    public synchronized boolean hasMoreThanPixels(int index, Job job) throws IOException {
        PDPage page = document.getPage(index);
        return !page.getAnnotations().isEmpty() || Survey.of(page, job).hasText();
    }
}

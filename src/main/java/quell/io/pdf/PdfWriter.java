package quell.io.pdf;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.pdfbox.io.MemoryUsageSetting;
import org.apache.pdfbox.io.RandomAccessStreamCache.StreamCacheCreateFunction;
import org.apache.pdfbox.multipdf.PDFMergerUtility;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import quell.disk.FileProblem;
import quell.engine.Job;
import quell.io.codec.Writing;
import quell.picture.Picture;

/**
 * Writes pages as a PDF. Those that came from one go back into a copy of it, where only the changed ones are replaced.
 * If they are all of its pages and there are no others, that copy is the result.
 */
final class PdfWriter {
    // More than this of the new pictures waits in a temporary file.
    private static final long MOST_IN_MEMORY = 32 << 20;
    private static final int MOST_PAGES_NAMED = 8;

    private final Writing writing;
    private final int size;
    private final Job job;
    private final List<Integer> withoutScan = new ArrayList<>();

    PdfWriter(Writing writing, Job job) {
        this.writing = writing;
        this.size = writing.axes().size();
        this.job = job;
    }

    void write(OutputStream out) throws IOException {
        Logging.silence();
        try (PDDocument joined = new PDDocument(cache())) {
            ScanEncoder encoder = new ScanEncoder(joined, writing.options());
            for (int index = 0; index < size; ) {
                Picture picture = read(index);
                PdfPage page = PdfPage.of(picture).orElse(null);
                if (page == null) {
                    warnIfUnlocked(picture.trace().locked());
                    NewPage.add(
                            joined,
                            encoder,
                            fitted(picture),
                            job.part(index++, size).between(0.7, 1));
                    continue;
                }
                // A stack has a file's pages in order, and either all of them or one.
                int count = page.index() == 0 && index + page.file().size() <= size
                        ? page.file().size()
                        : 1;
                try (PDDocument copy = page.file().copy(cache())) {
                    refill(copy, page, picture, index, count);
                    if (count == size && count == page.file().size()) {
                        save(copy, out);
                        return;
                    }
                    warnIfUnlocked(copy.isEncrypted());
                    DocumentDetails.withdrawStandards(copy, writing::lose);
                    DocumentDetails.renameClashingFields(joined, copy, writing::note);
                    new PDFMergerUtility().appendDocument(joined, copy);
                }
                index += count;
            }
            save(joined, out);
        }
    }

    private void warnIfUnlocked(boolean wasLocked) {
        if (wasLocked) {
            writing.lose("the result has no password or restrictions, though a PDF that it came from had");
        }
    }

    private static StreamCacheCreateFunction cache() {
        return MemoryUsageSetting.setupMixed(MOST_IN_MEMORY).streamCache;
    }

    private Picture read(int index) throws FileProblem {
        return writing.page(index, job.part(index, size).between(0, 0.7));
    }

    /** That a page was drawn is no loss by itself; what a save makes pixels of, it reports. */
    private Picture fitted(Picture picture) {
        return writing.fitted(picture.withLosses(picture.losses().stream()
                .filter(loss -> !loss.contains(PdfPageReader.DRAWN))
                .toList()));
    }

    /** Puts {@code count} pages, from the stack's {@code start} on, into a copy of their file, and drops any others. */
    private void refill(PDDocument copy, PdfPage page, Picture first, int start, int count) throws IOException {
        page.file().damage().forEach(writing::lose);
        ScanEncoder encoder = new ScanEncoder(copy, writing.options());
        Sweep sweep = new Sweep();
        boolean conforms = !writing.options().strip();
        for (int index = start; index < start + count; index++) {
            Picture picture = index == start ? first : read(index);
            if (picture.trace().isTypeset()) {
                withoutScan.add(index + 1);
            } else if (!picture.trace().stages().isEmpty()) {
                conforms &= new PageReplacement(
                                copy,
                                encoder,
                                writing,
                                fitted(picture),
                                job.part(index, size).between(1, 1))
                        .run(sweep);
            }
        }
        DocumentDetails.removeSignatures(copy, writing::lose);
        if (!conforms) {
            DocumentDetails.withdrawStandards(copy, writing::lose);
        }
        if (count < page.file().size()) {
            Excerpt.reduce(copy, page.index(), writing::lose);
        }
        sweep.run(copy, writing::lose, job);
    }

    private void save(PDDocument result, OutputStream out) throws IOException {
        if (writing.options().strip()) {
            DocumentDetails.strip(result);
        } else {
            DocumentDetails.record(result, writing.provenance());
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
    }

    private void noteUntouched() {
        if (withoutScan.size() == 1) {
            writing.note("page " + withoutScan.get(0) + " has no scan, and was left as it is");
        } else if (withoutScan.size() > MOST_PAGES_NAMED) {
            writing.note(withoutScan.size() + " pages have no scan, and were left as they are");
        } else if (!withoutScan.isEmpty()) {
            writing.note("pages " + withoutScan.stream().map(String::valueOf).collect(Collectors.joining(", "))
                    + " have no scan, and were left as they are");
        }
    }
}

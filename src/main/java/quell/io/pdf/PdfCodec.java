package quell.io.pdf;

import java.io.IOException;
import java.util.Set;
import quell.disk.FileOutput;
import quell.disk.FileProblem;
import quell.engine.Job;
import quell.io.codec.Capacity;
import quell.io.codec.Capacity.Feature;
import quell.io.codec.Codec;
import quell.io.codec.Reading;
import quell.io.codec.Writing;
import quell.metadata.Extra;
import quell.picture.Stack;

/** PDF. This class names nothing of PDFBox, which is loaded only when a PDF is read or written. */
public final class PdfCodec extends Codec implements Codec.Writable {

    public PdfCodec() {
        super("PDF", "pdf");
    }

    @Override
    public Match match(Head head) {
        // Mail programs and servers leave a few bytes in front.
        return Match.SURE.onlyIf(head.text().contains("%PDF-"));
    }

    @Override
    public Stack open(Reading reading, Job job) throws FileProblem {
        PdfFile pdf = reading.attempt(job, decoding -> new PdfFile(reading));
        // The file of a single page is closed once that is read, and a save needs the rest of it.
        Reading lasting = pdf.size() == 1 && reading.fitsMemory() ? reading.inMemory(job) : reading;
        return (lasting.equals(reading) ? pdf : lasting.attempt(job, decoding -> new PdfFile(lasting))).pages();
    }

    @Override
    public Capacity capacity() {
        return new Capacity(
                toString(),
                Set.of(Feature.COLOUR, Feature.PAGES, Feature.PROFILE, Feature.ANY_RESOLUTION),
                Set.of(Extra.Home.JPEG_CODING));
    }

    @Override
    public void write(Writing writing, FileOutput out, Job job) throws IOException {
        new PdfWriter(writing, job).write(out);
    }

    @Override
    public Set<Trait> traits() {
        return Set.of(Trait.DOCUMENT);
    }
}

package quell.io.bmp;

import java.io.IOException;
import java.util.Set;
import java.util.regex.Pattern;
import quell.disk.FileOutput;
import quell.disk.FileProblem;
import quell.engine.Job;
import quell.io.codec.Capacity;
import quell.io.codec.Capacity.Feature;
import quell.io.codec.Codec;
import quell.io.codec.ImageIoWriter;
import quell.io.codec.Reading;
import quell.io.codec.Writing;
import quell.picture.Picture;
import quell.picture.Stack;

/** Windows and OS/2 bitmaps. */
public final class BmpCodec extends Codec implements Codec.Writable {
    // "BM" alone would match text, so the size of the header that follows counts too.
    private static final Pattern SIGNATURE = Pattern.compile("(?s)BM.{12}[\\x0C-\\x7C]\\x00{3}");

    public BmpCodec() {
        super("BMP", "bmp dib");
    }

    @Override
    public Match match(Head head) {
        return Match.SURE.onlyIf(SIGNATURE.matcher(head.text()).lookingAt());
    }

    @Override
    public Stack open(Reading reading, Job job) throws FileProblem {
        return reading.single((content, decoding) -> decoding.upright(BmpReader.read(content, decoding)));
    }

    @Override
    public Capacity capacity() {
        return new Capacity(toString(), Set.of(Feature.COLOUR, Feature.DPI), Set.of());
    }

    @Override
    public void write(Writing writing, FileOutput out, Job job) throws IOException {
        Picture picture = writing.single(job.between(0, 0.8));
        ImageIoWriter.writeBmp(picture.bitmap(), picture.bits() == 1, picture.metadata(), out, job.between(0.8, 1));
    }
}

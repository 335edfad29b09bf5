package quell.io.fits;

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

/** FITS, the astronomers' format. This class names nothing of nom-tam-fits, which is loaded only when it is needed. */
public final class FitsCodec extends Codec implements Codec.Writable {
    public FitsCodec() {
        super("FITS", "fits fit fts fz");
    }

    @Override
    public Match match(Head head) {
        return Match.SURE.onlyIf(head.startsWithAny("SIMPLE  ="));
    }

    @Override
    public Stack open(Reading reading, Job job) throws FileProblem {
        FitsFile file = reading.attempt(job, decoding -> new FitsFile(reading.source(), decoding));
        return reading.series(file.axes(), file::read);
    }

    @Override
    public Capacity capacity() {
        return new Capacity(
                toString(),
                Set.of(Feature.COLOUR, Feature.PAGES, Feature.ANY_DEPTH, Feature.NO_DATA),
                Set.of(Extra.Home.FITS));
    }

    @Override
    public void write(Writing writing, FileOutput out, Job job) throws IOException {
        FitsWriter.write(writing, out, job);
    }
}

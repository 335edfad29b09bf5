package quell.io.gif;

import quell.disk.FileProblem;
import quell.engine.Job;
import quell.io.codec.Codec;
import quell.io.codec.Reading;
import quell.picture.Stack;

/** The first frame of a GIF. */
public final class GifCodec extends Codec {

    public GifCodec() {
        super("GIF", "gif");
    }

    @Override
    public Match match(Head head) {
        return Match.SURE.onlyIf(head.startsWithAny("GIF87a", "GIF89a"));
    }

    @Override
    public Stack open(Reading reading, Job job) throws FileProblem {
        return reading.single((content, decoding) -> decoding.upright(GifReader.read(content, decoding)));
    }
}

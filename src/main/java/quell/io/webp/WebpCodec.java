package quell.io.webp;

import quell.disk.FileProblem;
import quell.engine.Job;
import quell.io.codec.Codec;
import quell.io.codec.Reading;
import quell.picture.Stack;

/** The first frame of a WebP. */
public final class WebpCodec extends Codec {

    public WebpCodec() {
        super("WebP", "webp");
    }

    @Override
    public Match match(Head head) {
        return Match.SURE.onlyIf(head.startsWithAny("RIFF") && head.text().startsWith("WEBP", 8));
    }

    @Override
    public Stack open(Reading reading, Job job) throws FileProblem {
        return reading.single((content, decoding) -> decoding.upright(WebpReader.read(content, decoding)));
    }
}

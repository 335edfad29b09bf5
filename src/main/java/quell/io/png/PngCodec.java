package quell.io.png;

import java.io.IOException;
import java.util.Set;
import quell.disk.FileOutput;
import quell.disk.FileProblem;
import quell.engine.Job;
import quell.io.codec.Capacity;
import quell.io.codec.Capacity.Feature;
import quell.io.codec.Codec;
import quell.io.codec.Reading;
import quell.io.codec.ToneMapping;
import quell.io.codec.Writing;
import quell.metadata.Extra;
import quell.picture.Picture;
import quell.picture.Stack;

/** PNG, and the first frame of an animated one. */
public final class PngCodec extends Codec implements Codec.Writable {

    public PngCodec() {
        super("PNG", "png apng");
    }

    @Override
    public Match match(Head head) {
        return Match.SURE.onlyIf(head.startsWithAny("\u0089PNG"));
    }

    @Override
    public Stack open(Reading reading, Job job) throws FileProblem {
        return reading.single((content, decoding) ->
                decoding.upright(ToneMapping.forDisplay(PngReader.read(content, decoding), decoding)));
    }

    @Override
    public Capacity capacity() {
        return new Capacity(
                toString(),
                Set.of(
                        Feature.COLOUR,
                        Feature.TRANSPARENCY,
                        Feature.SIXTEEN_BITS,
                        Feature.FIXED_WHITE,
                        Feature.PROFILE,
                        Feature.TAGS,
                        Feature.ANY_RESOLUTION),
                Set.of(Extra.Home.COMMENT, Extra.Home.RESOURCE, Extra.Home.PNG_CHUNK));
    }

    @Override
    public void write(Writing writing, FileOutput out, Job job) throws IOException {
        Picture picture = writing.single(job.between(0, 0.8));
        PngWriter.write(picture.bitmap(), picture.bits(), picture.metadata(), out, job.between(0.8, 1));
    }
}

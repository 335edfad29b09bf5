package quell.io.jpeg;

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
import quell.metadata.Bytes;
import quell.metadata.Extra;
import quell.picture.Picture;
import quell.picture.Stack;
import quell.picture.Trace;

/** JPEG, with whatever a camera has put after the picture. */
public final class JpegCodec extends Codec implements Codec.Writable {
    /** The file that holds a picture's very pixels, before they were turned upright. */
    public record Coded(Bytes file) implements Trace.Source {}

    public JpegCodec() {
        super("JPEG", "jpg jpeg jpe jfif");
    }

    @Override
    public Match match(Head head) {
        return Match.SURE.onlyIf(head.startsWithAny("\u00FF\u00D8\u00FF"));
    }

    @Override
    public Stack open(Reading reading, Job job) throws FileProblem {
        return reading.single((content, decoding) -> {
            Picture picture = decoding.upright(JpegReader.read(content, decoding));
            return picture.losses().stream().anyMatch(JpegReader::isDamage)
                    ? picture
                    : picture.withTrace(picture.trace().from(new Coded(Bytes.of(content)), false));
        });
    }

    @Override
    public Capacity capacity() {
        return new Capacity(
                toString(),
                Set.of(Feature.COLOUR, Feature.PROFILE, Feature.TAGS, Feature.ANY_RESOLUTION, Feature.QUALITY),
                Set.of(
                        Extra.Home.COMMENT,
                        Extra.Home.RESOURCE,
                        Extra.Home.JPEG_SEGMENT,
                        Extra.Home.JPEG_TRAILER,
                        Extra.Home.JPEG_INDEX,
                        Extra.Home.JPEG_CODING));
    }

    @Override
    public void write(Writing writing, FileOutput out, Job job) throws IOException {
        Picture picture = writing.single(job.between(0, 0.8));
        JpegWriter.Quality quality = new JpegWriter.Quality(
                writing.options().quality(), writing.options().keepQuality());
        JpegWriter.write(picture.bitmap(), picture.metadata(), quality, out, job.between(0.8, 1), writing::lose);
    }
}

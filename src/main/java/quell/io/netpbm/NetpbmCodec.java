package quell.io.netpbm;

import java.io.IOException;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import quell.disk.FileOutput;
import quell.disk.FileProblem;
import quell.engine.Job;
import quell.io.codec.Capacity;
import quell.io.codec.Capacity.Feature;
import quell.io.codec.Codec;
import quell.io.codec.Reading;
import quell.io.codec.Writing;
import quell.metadata.Extra;
import quell.picture.Picture;
import quell.picture.Stack;

/** One of the Netpbm formats, in text or in binary. */
public class NetpbmCodec extends Codec {
    private static final Pattern SIGNATURE = Pattern.compile("P[1-6](\\s+[\\d#]|#)");

    private final String kinds;

    /** {@code kinds} are the digits that may follow the P with which a file begins. */
    public NetpbmCodec(String title, String kinds) {
        super(title, title.toLowerCase(Locale.ROOT));
        this.kinds = kinds;
    }

    @Override
    public Match match(Head head) {
        return Match.SURE.onlyIf(SIGNATURE.matcher(head.text()).lookingAt()
                && kinds.indexOf(head.text().charAt(1)) >= 0);
    }

    @Override
    public Stack open(Reading reading, Job job) throws FileProblem {
        return reading.single((content, decoding) -> decoding.upright(NetpbmReader.read(content, decoding)));
    }

    /** One that is written, in binary: as P5 if it may be grey and the picture is, and otherwise as P6. */
    public static final class Written extends NetpbmCodec implements Codec.Writable {
        private final boolean grey;
        private final boolean colour;

        public Written(String title, boolean grey, boolean colour) {
            super(title, (grey ? "25" : "") + (colour ? "36" : ""));
            this.grey = grey;
            this.colour = colour;
        }

        @Override
        public Capacity capacity() {
            return new Capacity(
                    toString(),
                    colour ? Set.of(Feature.COLOUR, Feature.SIXTEEN_BITS) : Set.of(Feature.SIXTEEN_BITS),
                    Set.of(Extra.Home.COMMENT));
        }

        @Override
        public void write(Writing writing, FileOutput out, Job job) throws IOException {
            Picture picture = writing.single(job.between(0, 0.8));
            NetpbmWriter.write(
                    picture.bitmap(),
                    picture.metadata(),
                    grey && picture.bitmap().isGrey(),
                    out,
                    job.between(0.8, 1));
        }
    }
}

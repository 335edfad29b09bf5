package quell.io.converted;

import java.util.Set;
import quell.disk.FileProblem;
import quell.engine.Job;
import quell.io.codec.Codec;
import quell.io.codec.Reading;
import quell.io.codec.ToneMapping;
import quell.picture.Stack;

/** HEIC or AVIF, which share a container. */
public final class HeifCodec extends Codec {
    private final boolean isAvif;

    public HeifCodec(boolean isAvif) {
        super(isAvif ? "AVIF" : "HEIC", isAvif ? "avif" : "heic heif hif");
        this.isAvif = isAvif;
    }

    @Override
    public Match match(Head head) {
        return isAvif
                ? Match.SURE.onlyIf(head.hasBrand("avif", "avis"))
                : Match.LIKELY.onlyIf(head.hasBrand("heic", "heix", "hevc", "mif1", "mif2", "mif3", "msf1"));
    }

    @Override
    public Stack open(Reading reading, Job job) throws FileProblem {
        return reading.single((content, decoding) ->
                decoding.upright(ToneMapping.forDisplay(HeifReader.read(content, isAvif, decoding), decoding)));
    }

    @Override
    public Set<Trait> traits() {
        return Set.of(Trait.FROM_CAMERA);
    }
}

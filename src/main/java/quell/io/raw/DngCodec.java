package quell.io.raw;

import java.io.IOException;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import quell.disk.ByteSource;
import quell.disk.FileOutput;
import quell.disk.FileProblem;
import quell.engine.Job;
import quell.image.Bitmap;
import quell.image.Range;
import quell.io.codec.Capacity;
import quell.io.codec.Capacity.Feature;
import quell.io.codec.Codec;
import quell.io.codec.Reading;
import quell.io.codec.Writing;
import quell.io.tiff.TiffCodec;
import quell.metadata.Directory;
import quell.metadata.DirectoryReader;
import quell.metadata.Extra;
import quell.metadata.Tags;
import quell.picture.Picture;
import quell.picture.Stack;

/** Adobe's Digital Negative: read as any raw file is, and written as linear DNG. */
public final class DngCodec extends Codec implements Codec.Writable {
    public DngCodec() {
        super("DNG", "dng");
    }

    @Override
    public Set<Trait> traits() {
        return Set.of(Trait.FROM_CAMERA, Trait.DEEP);
    }

    @Override
    public Match match(Head head) {
        boolean isTiff = TiffCodec.isTiff(head);
        return isTiff && main(head.file()).has(Tags.DNG_VERSION)
                ? Match.SURE
                : Match.LIKELY.onlyIf(!head.text().isEmpty() && extensions().contains(head.extension()));
    }

    private static Directory main(ByteSource file) {
        return new DirectoryReader(file).next().orElse(Directory.EMPTY);
    }

    @Override
    public Stack open(Reading reading, Job job) throws FileProblem {
        return reading.single(RawReader::read);
    }

    @Override
    public Capacity capacity() {
        return new Capacity(
                toString(),
                Set.of(Feature.UNDEVELOPED, Feature.COLOUR, Feature.SIXTEEN_BITS, Feature.TAGS, Feature.ANY_RESOLUTION),
                Set.of(Extra.Home.DNG_TAGS));
    }

    /** Any DNG but one of Quell's own may be the only copy of a shot. */
    @Override
    public Optional<String> objectionToReplacing(ByteSource file) {
        return file.size() == 0 || main(file).text(DngWriter.SOFTWARE).equals(DngWriter.MAKER)
                ? Optional.empty()
                : Optional.of("it is a raw original, which Quell never replaces");
    }

    @Override
    public void write(Writing writing, FileOutput out, Job job) throws IOException {
        Picture picture = writing.single(job.between(0, 0.9));
        if (!picture.bitmap().isUndeveloped()) {
            throw new IOException(Writing.needsRaw(capacity()) + "; save it as TIFF");
        }
        if (reachesBelowBlack(picture.bitmap())) {
            writing.note("a DNG holds no noise below black, so its deepest shadows may take a tint; denoise it first");
        }
        DngWriter.write(picture, out, job.between(0.9, 1));
    }

    /** Whether cutting at black lifts the mean of a channel by more than a five-thousandth of white. */
    private static boolean reachesBelowBlack(Bitmap image) {
        Range levels = image.scale().levels();
        return IntStream.range(0, image.channels())
                .mapToObj(image.samples()::shorts)
                .anyMatch(plane -> IntStream.iterate(0, i -> i < plane.length, i -> i + 61)
                                .mapToDouble(i -> Math.max(0, levels.black() - (plane[i] & 0xFFFF)))
                                .average()
                                .orElse(0)
                        > levels.width() / 5000);
    }
}

package quell.io.tiff;

import java.io.IOException;
import java.util.Set;
import quell.disk.FileNames;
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

/** TIFF and BigTIFF, whose pages are read as they are needed. */
public final class TiffCodec extends Codec implements Codec.Writable {

    public TiffCodec() {
        super("TIFF", "tif tiff");
    }

    @Override
    public Match match(Head head) {
        return Match.CONTAINER.onlyIf(isTiff(head));
    }

    @Override
    public Stack open(Reading reading, Job job) throws FileProblem {
        TiffFile tiff = reading.attempt(
                job, decoding -> new TiffFile(reading.source(), FileNames.name(reading.file()), decoding));
        return reading.series(tiff.axes(), tiff::read);
    }

    @Override
    public Capacity capacity() {
        return new Capacity(
                toString(),
                Set.of(
                        Feature.COLOUR,
                        Feature.TRANSPARENCY,
                        Feature.PAGES,
                        Feature.ANY_DEPTH,
                        Feature.PROFILE,
                        Feature.TAGS,
                        Feature.ANY_RESOLUTION,
                        Feature.LAB_NOTES),
                Set.of(Extra.Home.RESOURCE, Extra.Home.COLOUR_TABLE));
    }

    @Override
    public void write(Writing writing, FileOutput out, Job job) throws IOException {
        TiffWriter.write(
                writing.axes(),
                (index, part) -> {
                    Picture page = writing.pixels(index, part);
                    return new TiffWriter.Sheet(page.bitmap(), page.metadata(), page.bits() == 1);
                },
                out,
                job,
                writing::lose);
    }

    public static boolean isTiff(Head head) {
        return head.startsWithAny("II*\0", "MM\0*", "II+\0", "MM\0+");
    }
}

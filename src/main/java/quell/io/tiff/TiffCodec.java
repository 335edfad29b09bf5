package quell.io.tiff;

import java.io.IOException;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;
import quell.disk.FileNames;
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
        Map<Integer, Range> extents = new ConcurrentHashMap<>();
        return reading.pages(
                tiff.axes(),
                (index, own) -> reading.attempt(own, decoding -> {
                    Picture picture = decoding.upright(tiff.read(index, decoding));
                    Bitmap page = picture.bitmap();
                    if (page.isDeep() && tiff.axes().series() && tiff.axes().size() > 1) {
                        int model = tiff.axes().model(index);
                        Range extent = extents.containsKey(model)
                                ? extents.get(model)
                                : extentOfChannel(reading, tiff, model, own.between(1, 1));
                        extents.put(model, extent);
                        page = page.withScale(decoding.scale(page.depth(), extent));
                    }
                    return picture.with(page, picture.metadata());
                }));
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

    /** One scale serves a whole channel, or its pages would flicker. A few of them stand for all. */
    private static Range extentOfChannel(Reading reading, TiffFile tiff, int model, Job job) throws FileProblem {
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (int page : DoubleStream.of(0, 0.25, 0.5, 0.75, 1)
                .mapToInt(share -> tiff.axes().along(model, share))
                .distinct()
                .toArray()) {
            Range extent = reading.attempt(job, decoding -> decoding.upright(tiff.read(page, decoding)))
                    .bitmap()
                    .extent();
            least = Math.min(least, extent.black());
            most = Math.max(most, extent.white());
        }
        return new Range(least, most);
    }

    public static boolean isTiff(Head head) {
        return head.startsWithAny("II*\0", "MM\0*", "II+\0", "MM\0+");
    }
}

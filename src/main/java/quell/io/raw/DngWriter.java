package quell.io.raw;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.LongStream;
import quell.disk.FileOutput;
import quell.engine.Job;
import quell.engine.Parallel;
import quell.filter.adjust.Resize;
import quell.image.Bitmap;
import quell.image.Orientation;
import quell.image.Range;
import quell.image.Region;
import quell.io.jpeg.JpegWriter;
import quell.metadata.Bytes;
import quell.metadata.Directory;
import quell.metadata.DirectoryWriter;
import quell.metadata.Metadata;
import quell.metadata.Tags;
import quell.metadata.placement.Placement;
import quell.picture.Picture;

/**
 * Writes an undeveloped picture as a linear DNG: a preview in the main directory, and the counts in tiles below it.
 * Black is 0, since LibRaw shows a linear DNG with any other too dark, and RawTherapee tints it.
 */
final class DngWriter {
    static final int SOFTWARE = 305;
    static final String MAKER = "Quell";

    private static final int TILE = 256;
    private static final int TILES_AT_ONCE = 64;
    private static final int PREVIEW_SIDE = 1024;
    private static final int JPEG = 7;
    private static final int LINEAR_RAW = 34_892;
    private static final int BACKWARD_VERSION = 50_707;
    private static final int WHITE_LEVEL = 50_717;
    private static final int PREVIEW_SPACE = 50_970;

    private DngWriter() {}

    static void write(Picture picture, FileOutput out, Job job) throws IOException {
        // Lens corrections speak of the pixels as the camera stored them.
        Orientation turned = picture.metadata().turned();
        Bitmap image = turned.inverse().apply(picture.bitmap());
        Metadata metadata = Placement.turn(
                        picture.metadata(),
                        turned.inverse().mapping(picture.bitmap().bounds()),
                        alreadyDropped -> {})
                .withOrientation(turned)
                .describing(image);
        Directory colour = DngTags.of(metadata, DngTags.COLOUR);
        Directory main = metadata.tags()
                .withAll(colour)
                .with(Tags.XMP, Directory.BYTE, metadata.xmp())
                .with(Tags.IPTC, Directory.UNDEFINED, metadata.iptc())
                .with(Tags.ORIENTATION, Directory.SHORT, turned.exifCode())
                .withText(SOFTWARE, MAKER)
                .with(Tags.DNG_VERSION, Directory.BYTE, Bytes.ofLatin1("\1\4\0\0"))
                .with(BACKWARD_VERSION, Directory.BYTE, Bytes.ofLatin1("\1\3\0\0"));
        double clip = Objects.requireNonNull(image.scale().sensor()).clip();
        if (clip < 1) {
            // White is lowered to where the sensor fills, which would brighten the picture.
            double baseline = Arrays.stream(colour.numbers(DngTags.BASELINE_EXPOSURE))
                    .filter(Double::isFinite)
                    .sum();
            main = main.withFractions(DngTags.BASELINE_EXPOSURE, true, baseline + Math.log(clip) / Math.log(2));
        }
        DirectoryWriter writer = new DirectoryWriter(main, false);
        int head = writer.headLength(8);
        out.write(new byte[head]);
        main = main.withAll(preview(image, out, job.between(0, 0.1)));
        Directory counts = tiles(image, colour.has(DngTags.COLOUR_MATRIX) ? 3 : 1, clip, out, job.between(0.1, 1))
                .withAll(DngTags.of(metadata, DngTags.LENS));
        main = main.with(Tags.SUB_IMAGES, Directory.LONG, append(writer, counts, out));
        long first = append(writer, main, out);
        if (out.position() >= 1L << 32) {
            throw new IOException("a DNG can be at most 4 GB");
        }
        out.overwriteHead(writer.head(head, first).toArray());
    }

    private static long append(DirectoryWriter writer, Directory directory, FileOutput out) throws IOException {
        out.write(new byte[(int) (out.position() % 2)]);
        long position = out.position();
        out.write(writer.directory(directory, position, true).toArray());
        return position;
    }

    private static Directory describing(Region size, int channels, int bits, int kind, int photometric) {
        return Directory.EMPTY
                .with(Tags.SUBFILE_TYPE, Directory.LONG, kind)
                .with(Tags.WIDTH, Directory.LONG, size.width())
                .with(Tags.HEIGHT, Directory.LONG, size.height())
                .with(Tags.BITS_PER_SAMPLE, Directory.SHORT, each(channels, bits))
                .with(Tags.COMPRESSION, Directory.SHORT, JPEG)
                .with(Tags.PHOTOMETRIC, Directory.SHORT, photometric)
                .with(Tags.SAMPLES_PER_PIXEL, Directory.SHORT, channels)
                .with(Tags.PLANAR, Directory.SHORT, 1);
    }

    private static long[] each(int channels, double value) {
        return LongStream.generate(() -> Math.round(value)).limit(channels).toArray();
    }

    private static Directory preview(Bitmap image, FileOutput out, Job job) throws IOException {
        int step = Math.max(1, Math.max(image.width(), image.height()) / (2 * PREVIEW_SIDE));
        Bitmap sparse = image.gather(
                Region.ofSize(Math.max(1, image.width() / step), Math.max(1, image.height() / step)),
                (x, y) -> (y * image.width() + x) * step);
        Bitmap small =
                Resize.toLongSide(PREVIEW_SIDE).apply(sparse.view(sparse.scale().view()), job.between(0, 0));
        long start = out.position();
        JpegWriter.write(small, Metadata.NONE, new JpegWriter.Quality(85, false), out, job, nothingToLose -> {});
        Directory tags = describing(small.bounds(), small.channels(), 8, 1, small.isGrey() ? 1 : 6)
                .with(Tags.STRIP_OFFSETS, Directory.LONG, start)
                .with(Tags.ROWS_PER_STRIP, Directory.LONG, small.height())
                .with(Tags.STRIP_LENGTHS, Directory.LONG, out.position() - start)
                .with(PREVIEW_SPACE, Directory.LONG, small.isGrey() ? 1 : 2);
        // The coefficients, subsampling, siting and range of a JPEG's colours.
        return small.isGrey()
                ? tags
                : tags.withFractions(529, false, 0.299, 0.587, 0.114)
                        .with(530, Directory.SHORT, 2, 2)
                        .with(Tags.CHROMA_POSITION, Directory.SHORT, 1)
                        .withFractions(532, false, 0, 255, 128, 255, 128, 255);
    }

    private static Directory tiles(Bitmap image, int channels, double clip, FileOutput out, Job job)
            throws IOException {
        List<Region> tiles = image.bounds().split(TILE, TILE);
        long[] offsets = new long[tiles.size()];
        long[] lengths = new long[tiles.size()];
        for (int start = 0; start < tiles.size(); start += TILES_AT_ONCE) {
            List<Region> some = tiles.subList(start, Math.min(tiles.size(), start + TILES_AT_ONCE));
            byte[][] coded = new byte[some.size()][];
            Parallel.forEach(
                    job.between((double) start / tiles.size(), (double) (start + some.size()) / tiles.size()),
                    some.size(),
                    i -> coded[i] = LosslessJpeg.encode(
                            image,
                            channels,
                            new Region(some.get(i).x(), some.get(i).y(), TILE, TILE)));
            for (int i = 0; i < coded.length; i++) {
                offsets[start + i] = out.position();
                lengths[start + i] = coded[i].length;
                out.write(coded[i]);
            }
        }
        Range levels = image.scale().levels();
        return describing(image.bounds(), channels, 16, 0, LINEAR_RAW)
                .with(Tags.TILE_WIDTH, Directory.LONG, TILE)
                .with(Tags.TILE_HEIGHT, Directory.LONG, TILE)
                .with(Tags.TILE_OFFSETS, Directory.LONG, offsets)
                .with(Tags.TILE_LENGTHS, Directory.LONG, lengths)
                .with(WHITE_LEVEL, Directory.LONG, each(channels, levels.width() * clip));
    }
}

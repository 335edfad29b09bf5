package quell.io.tiff;

import static quell.io.metadata.Directory.BYTE;
import static quell.io.metadata.Directory.LONG;
import static quell.io.metadata.Directory.SHORT;
import static quell.io.metadata.Directory.UNDEFINED;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.stream.LongStream;
import quell.engine.Job;
import quell.engine.Parallel;
import quell.image.Bitmap;
import quell.io.codec.SampleLayout;
import quell.io.codec.Zlib;
import quell.io.metadata.Bytes;
import quell.io.metadata.ColourProfile;
import quell.io.metadata.Directory;
import quell.io.metadata.DirectoryWriter;
import quell.io.metadata.Metadata;
import quell.io.metadata.PhotoshopResources;
import quell.io.metadata.Tags;

/** Writes TIFF in deflated strips. ImageIO's writers would rewrite or drop the EXIF tags that they do not know. */
public final class TiffWriter {
    private static final int STRIP_BYTES = 1 << 19;
    private static final int DEFLATE = 8;
    private static final int HORIZONTAL_DIFFERENCES = 2;
    private static final int UNASSOCIATED_ALPHA = 2;

    private TiffWriter() {}

    public static void write(Bitmap image, Metadata metadata, OutputStream out, Job job) throws IOException {
        SampleLayout layout = SampleLayout.of(image);
        int stripHeight = Math.min(image.height(), Math.max(1, STRIP_BYTES / (image.width() * layout.samples())));
        byte[][] strips = new byte[(image.height() + stripHeight - 1) / stripHeight][];
        Parallel.forEach(job, strips.length, i -> strips[i] = compress(image, layout, i * stripHeight, stripHeight));

        long[] offsets = new long[strips.length];
        Directory tags = describe(image, layout, metadata)
                .with(Tags.ROWS_PER_STRIP, LONG, stripHeight)
                .with(
                        Tags.STRIP_LENGTHS,
                        LONG,
                        Arrays.stream(strips).mapToLong(strip -> strip.length).toArray());
        // The head is as long with any offsets as with the right ones.
        long position = DirectoryWriter.block(tags.with(Tags.STRIP_OFFSETS, LONG, offsets))
                .length();
        for (int i = 0; i < strips.length; i++) {
            offsets[i] = position;
            position += strips[i].length;
        }
        out.write(DirectoryWriter.block(tags.with(Tags.STRIP_OFFSETS, LONG, offsets))
                .toArray());
        for (byte[] strip : strips) {
            out.write(strip);
        }
    }

    private static Directory describe(Bitmap image, SampleLayout layout, Metadata metadata) {
        ColourProfile profile = metadata.profile();
        Directory tags = metadata.tags()
                .with(Tags.WIDTH, LONG, image.width())
                .with(Tags.HEIGHT, LONG, image.height())
                .with(
                        Tags.BITS_PER_SAMPLE,
                        SHORT,
                        LongStream.generate(() -> 8).limit(layout.samples()).toArray())
                .with(Tags.SAMPLES_PER_PIXEL, SHORT, layout.samples())
                .with(Tags.PHOTOMETRIC, SHORT, layout.isGrey() ? 1 : 2)
                .with(Tags.COMPRESSION, SHORT, DEFLATE)
                .with(Tags.PREDICTOR, SHORT, HORIZONTAL_DIFFERENCES)
                .with(Tags.XMP, BYTE, metadata.xmp())
                .with(Tags.IPTC, UNDEFINED, metadata.iptc())
                .with(Tags.PHOTOSHOP, BYTE, PhotoshopResources.write(metadata, Bytes.EMPTY))
                .with(Tags.ICC_PROFILE, UNDEFINED, profile == null ? Bytes.EMPTY : profile.bytes());
        return layout.hasAlpha() ? tags.with(Tags.EXTRA_SAMPLES, SHORT, UNASSOCIATED_ALPHA) : tags;
    }

    private static byte[] compress(Bitmap image, SampleLayout layout, int top, int stripHeight) {
        int rows = Math.min(stripHeight, image.height() - top);
        int rowLength = image.width() * layout.samples();
        byte[] strip = new byte[rows * rowLength];
        for (int row = 0; row < rows; row++) {
            int start = row * rowLength;
            layout.copyRow(image, top + row, strip, start);
            for (int i = start + rowLength - 1; i >= start + layout.samples(); i--) {
                strip[i] = (byte) (strip[i] - strip[i - layout.samples()]);
            }
        }
        return Zlib.deflate(strip, Zlib.hasRepeats(strip), Zlib.Framing.WHOLE_STREAM);
    }
}

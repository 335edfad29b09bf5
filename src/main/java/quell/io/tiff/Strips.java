package quell.io.tiff;

import static quell.metadata.Directory.LONG;
import static quell.metadata.Directory.SHORT;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.plugins.tiff.BaselineTIFFTagSet;
import javax.imageio.plugins.tiff.TIFFDirectory;
import javax.imageio.plugins.tiff.TIFFField;
import javax.imageio.plugins.tiff.TIFFTagSet;
import quell.disk.ByteSource;
import quell.engine.Job;
import quell.engine.Parallel;
import quell.image.Bitmap;
import quell.image.Depth;
import quell.io.codec.ImageIoReader;
import quell.io.codec.ImageIoWriter;
import quell.io.codec.SampleLayout;
import quell.io.codec.Zlib;
import quell.metadata.Directory;
import quell.metadata.DirectoryReader;
import quell.metadata.Tags;

/**
 * A page's samples as they go into the file.
 *
 * @param coding the tags that say how to read them
 */
record Strips(List<byte[]> data, Directory coding) {
    private static final int STRIP_BYTES = 1 << 19;
    private static final int DEFLATE = 8;
    private static final int UNASSOCIATED_ALPHA = 2;

    /**
     * {@code empty} is a directory in the file's byte order. Deflate goes without a predictor, which ImageJ before 1.54
     * overlooks, showing noise.
     */
    static Strips of(Bitmap image, SampleLayout layout, boolean deflated, Directory empty, Job job) {
        Depth depth = image.depth();
        int height = Math.min(image.height(), Math.max(1, STRIP_BYTES / layout.rowLength(image)));
        byte[][] strips = new byte[(image.height() + height - 1) / height][];
        Parallel.forEach(job, strips.length, i -> {
            byte[] plain =
                    rows(image, layout, i * height, Math.min(height, image.height() - i * height), empty.order());
            strips[i] = deflated ? Zlib.deflate(plain, Zlib.hasRepeats(plain), Zlib.Framing.WHOLE_STREAM) : plain;
        });
        long format = depth == Depth.FLOAT ? 3 : depth.isSigned() ? 2 : 1;
        Directory coding = empty.with(Tags.WIDTH, LONG, image.width())
                .with(Tags.HEIGHT, LONG, image.height())
                .with(Tags.ROWS_PER_STRIP, LONG, height)
                .with(Tags.BITS_PER_SAMPLE, SHORT, repeated(depth.bits(), layout.samples()))
                .with(Tags.SAMPLE_FORMAT, SHORT, repeated(format, format == 1 ? 0 : layout.samples()))
                .with(Tags.SAMPLES_PER_PIXEL, SHORT, layout.samples())
                .with(Tags.PHOTOMETRIC, SHORT, layout.isGrey() ? 1 : 2)
                .with(Tags.COMPRESSION, SHORT, deflated ? DEFLATE : 1)
                .with(Tags.EXTRA_SAMPLES, SHORT, repeated(UNASSOCIATED_ALPHA, layout.hasAlpha() ? 1 : 0));
        return new Strips(List.of(strips), coding);
    }

    private static long[] repeated(long value, int count) {
        return LongStream.generate(() -> value).limit(count).toArray();
    }

    private static byte[] rows(Bitmap image, SampleLayout layout, int top, int count, ByteOrder order) {
        int rowLength = layout.rowLength(image);
        byte[] bytes = new byte[count * rowLength];
        for (int row = 0; row < count; row++) {
            layout.copyRow(image, top + row, bytes, row * rowLength, order);
        }
        return bytes;
    }

    /** A black-and-white page in Group 4, as one strip, taken out of a file that the JDK writes. */
    static Strips ofFax(Bitmap image, Directory empty, Job job) throws IOException {
        ImageWriter writer = ImageIoReader.fromJdk(ImageIO.getImageWritersByFormatName("tiff"));
        ImageWriteParam parameters = writer.getDefaultWriteParam();
        parameters.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
        parameters.setCompressionType("CCITT T.6");
        BaselineTIFFTagSet baseline = BaselineTIFFTagSet.getInstance();
        TIFFDirectory wanted = new TIFFDirectory(new TIFFTagSet[] {baseline}, null);
        wanted.addTIFFField(new TIFFField(baseline.getTag(Tags.ROWS_PER_STRIP), image.height()));
        ByteArrayOutputStream encoded = new ByteArrayOutputStream();
        ImageIoWriter.write(
                writer,
                new IIOImage(ImageIoWriter.toOneBit(image), null, wanted.getAsMetadata()),
                parameters,
                encoded,
                job);
        ByteSource file = ByteSource.of(encoded.toByteArray());
        Directory written = new DirectoryReader(file).next().orElseThrow();
        long[] offsets = written.integers(Tags.STRIP_OFFSETS);
        long[] lengths = written.integers(Tags.STRIP_LENGTHS);
        Directory coding = empty.with(Tags.WIDTH, LONG, image.width())
                .with(Tags.HEIGHT, LONG, image.height())
                .with(Tags.ROWS_PER_STRIP, LONG, written.integers(Tags.ROWS_PER_STRIP));
        for (int tag : new int[] {Tags.BITS_PER_SAMPLE, Tags.SAMPLES_PER_PIXEL, Tags.COMPRESSION, Tags.PHOTOMETRIC}) {
            coding = coding.with(tag, SHORT, written.integers(tag));
        }
        return new Strips(
                IntStream.range(0, offsets.length)
                        .mapToObj(i -> file.read(offsets[i], (int) lengths[i]))
                        .toList(),
                coding);
    }
}

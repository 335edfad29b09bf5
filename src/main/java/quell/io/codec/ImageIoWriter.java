package quell.io.codec;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import quell.engine.Job;
import quell.engine.Parallel;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.metadata.Metadata;
import quell.metadata.Resolution;

/** Hands opaque images to the JDK's encoders. */
public final class ImageIoWriter {
    private ImageIoWriter() {}

    public static void writeBmp(Bitmap image, boolean oneBit, Metadata metadata, OutputStream out, Job job)
            throws IOException {
        ImageWriter writer = ImageIoReader.fromJdk(ImageIO.getImageWritersByFormatName("bmp"));
        ByteArrayOutputStream encoded = new ByteArrayOutputStream();
        write(
                writer,
                new IIOImage(oneBit ? toOneBit(image) : toOpaqueImage(image, job), null, null),
                writer.getDefaultWriteParam(),
                encoded,
                job);
        ByteBuffer file = ByteBuffer.wrap(encoded.toByteArray()).order(ByteOrder.LITTLE_ENDIAN);
        Optional.ofNullable(metadata.resolution())
                .flatMap(Resolution::dpi)
                .map(dpi -> dpi.metric(Integer.MAX_VALUE))
                .ifPresent(density -> file.putInt(38, density[0]).putInt(42, density[1]));
        out.write(file.array());
    }

    /** Disposes of the writer. */
    public static void write(ImageWriter writer, IIOImage image, ImageWriteParam parameters, OutputStream out, Job job)
            throws IOException {
        try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
            writer.setOutput(stream);
            writer.addIIOWriteProgressListener(new ImageIoProgress(job));
            writer.write(null, image, parameters);
        } finally {
            writer.dispose();
        }
        job.checkCancelled();
    }

    /** A black-and-white image, in which a set bit is black. */
    public static BufferedImage toOneBit(Bitmap image) {
        byte[] levels = {-1, 0};
        BufferedImage copy = new BufferedImage(
                image.width(),
                image.height(),
                BufferedImage.TYPE_BYTE_BINARY,
                new IndexColorModel(1, 2, levels, levels, levels));
        byte[] bits = ((DataBufferByte) copy.getRaster().getDataBuffer()).getData();
        for (int y = 0; y < image.height(); y++) {
            packRow(image, y, Argb.OPAQUE, bits, y * ((image.width() + 7) / 8));
        }
        return copy;
    }

    /** Sets a bit for each pixel of one colour, the first pixel in the highest bit. */
    public static void packRow(Bitmap image, int y, int colour, byte[] bits, int start) {
        for (int x = 0; x < image.width(); x++) {
            bits[start + x / 8] |= (byte) (image.pixel(x, y) == colour ? 0x80 >> (x % 8) : 0);
        }
    }

    public static BufferedImage toOpaqueImage(Bitmap image, Job job) {
        int width = image.width();
        boolean grey = image.isGrey();
        BufferedImage copy = new BufferedImage(
                width, image.height(), grey ? BufferedImage.TYPE_BYTE_GRAY : BufferedImage.TYPE_3BYTE_BGR);
        byte[] bytes = ((DataBufferByte) copy.getRaster().getDataBuffer()).getData();
        SampleLayout layout = grey ? SampleLayout.GREY : SampleLayout.BGR;
        Parallel.forEachRow(
                job.between(0, 0),
                width,
                image.height(),
                y -> layout.copyRow(image, y, bytes, y * width * layout.samples()));
        return copy;
    }
}

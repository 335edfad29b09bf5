package quell.io.codec;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.function.Consumer;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.plugins.jpeg.JPEGImageWriteParam;
import quell.engine.Job;
import quell.image.Bitmap;
import quell.io.metadata.Metadata;

/** Writes baseline JPEG with the JDK's encoder, and then puts in the metadata. */
public final class JpegWriter {
    private static final int LONGEST_SIDE = 65_500;
    private static final int FULL_CHROMA_QUALITY = 90;

    private JpegWriter() {}

    public static void write(
            Bitmap image, Metadata metadata, int quality, OutputStream out, Job job, Consumer<String> losses)
            throws IOException {
        if (Math.max(image.width(), image.height()) > LONGEST_SIDE) {
            throw new IOException("a JPEG can be at most " + LONGEST_SIDE + " pixels wide or high; use PNG or TIFF");
        }
        byte[] encoded = encode(ImageIoWriter.toOpaqueImage(image, job), quality, job);
        out.write(JpegLayout.parse(encoded).rewrite(encoded, JpegSegments.fromMetadata(metadata, losses)));
    }

    private static byte[] encode(BufferedImage image, int quality, Job job) throws IOException {
        ImageWriter writer = ImageIoReader.fromJdk(ImageIO.getImageWritersByFormatName("jpeg"));
        JPEGImageWriteParam parameters = new JPEGImageWriteParam(null);
        parameters.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
        parameters.setCompressionQuality(quality / 100f);
        IIOMetadata markers = writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), parameters);
        if (quality >= FULL_CHROMA_QUALITY) {
            // The encoder halves the chroma unless the luma is sampled no more often.
            IIOMetadataNode tree = (IIOMetadataNode) markers.getAsTree(markers.getNativeMetadataFormatName());
            IIOMetadataNode luma =
                    (IIOMetadataNode) tree.getElementsByTagName("componentSpec").item(0);
            luma.setAttribute("HsamplingFactor", "1");
            luma.setAttribute("VsamplingFactor", "1");
            markers.setFromTree(markers.getNativeMetadataFormatName(), tree);
        }
        ByteArrayOutputStream encoded = new ByteArrayOutputStream();
        ImageIoWriter.write(writer, new IIOImage(image, null, markers), parameters, encoded, job);
        return encoded.toByteArray();
    }
}

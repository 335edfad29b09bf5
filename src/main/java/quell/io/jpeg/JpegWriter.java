package quell.io.jpeg;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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
import quell.io.codec.ImageIoReader;
import quell.io.codec.ImageIoWriter;
import quell.metadata.Extra;
import quell.metadata.Metadata;

/** Writes baseline JPEG with the JDK's encoder, and then puts in the metadata. */
public final class JpegWriter {
    public static final int LONGEST_SIDE = 65_500;
    private static final int FULL_CHROMA_QUALITY = 90;

    /** With {@code keep}, the level counts only for a picture that has no JPEG tables of its own. */
    public record Quality(int level, boolean keep) {}

    private JpegWriter() {}

    /** Whether the picture has tables for {@link Quality#keep}. */
    public static boolean canKeepQuality(Metadata metadata) {
        return Coding.of(metadata).isPresent();
    }

    public static void write(
            Bitmap image, Metadata metadata, Quality quality, OutputStream out, Job job, Consumer<String> losses)
            throws IOException {
        if (Math.max(image.width(), image.height()) > LONGEST_SIDE) {
            throw new IOException("a JPEG can be at most " + LONGEST_SIDE + " pixels wide or high; use PNG or TIFF");
        }
        Optional<Coding> own = quality.keep ? Coding.of(metadata) : Optional.empty();
        BufferedImage pixels = image.isGrey()
                ? ImageIoWriter.toOpaqueImage(image, job)
                : PixelRaster.image(image.width(), image.height(), image.pixels());
        byte[] encoded = encode(pixels, quality.level, own, job);
        JpegLayout layout = JpegLayout.parse(encoded);
        List<Segment> segments = new ArrayList<>(SegmentWriter.write(metadata, losses));
        for (Extra index : metadata.extras(Extra.Home.JPEG_INDEX)) {
            int position = 2 + segments.stream().mapToInt(Segment::length).sum() + 4;
            int end =
                    layout.rewrite(encoded, segments).length + Segment.of(index).length();
            segments.add(new Segment(Segment.APP2, PictureIndex.fromItself(index.content(), position, end)));
        }
        out.write(layout.rewrite(encoded, segments));
        for (Extra trailer : metadata.extras(Extra.Home.JPEG_TRAILER)) {
            out.write(trailer.content().toArray());
        }
    }

    private static byte[] encode(BufferedImage image, int level, Optional<Coding> own, Job job) throws IOException {
        ImageWriter writer = ImageIoReader.fromJdk(ImageIO.getImageWritersByFormatName("jpeg"));
        JPEGImageWriteParam parameters = new JPEGImageWriteParam(null);
        if (own.isPresent()) {
            // The old file may have had fitted Huffman tables too.
            parameters.setOptimizeHuffmanTables(true);
        } else {
            parameters.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
            parameters.setCompressionQuality(level / 100f);
        }
        IIOMetadata markers = writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), parameters);
        if (own.isPresent() || level >= FULL_CHROMA_QUALITY) {
            IIOMetadataNode tree = (IIOMetadataNode) markers.getAsTree(markers.getNativeMetadataFormatName());
            own.ifPresentOrElse(coding -> coding.applyTo(tree), () -> keepAllChroma(tree));
            markers.setFromTree(markers.getNativeMetadataFormatName(), tree);
        }
        ByteArrayOutputStream encoded = new ByteArrayOutputStream();
        ImageIoWriter.write(writer, new IIOImage(image, null, markers), parameters, encoded, job);
        return encoded.toByteArray();
    }

    /** The encoder halves the chroma unless the luma is sampled no more often. */
    private static void keepAllChroma(IIOMetadataNode tree) {
        IIOMetadataNode luma =
                (IIOMetadataNode) tree.getElementsByTagName("componentSpec").item(0);
        luma.setAttribute("HsamplingFactor", "1");
        luma.setAttribute("VsamplingFactor", "1");
    }
}

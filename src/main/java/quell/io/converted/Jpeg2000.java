package quell.io.converted;

import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import quell.engine.Job;
import quell.io.codec.ImageIoReader;
import quell.metadata.Bytes;

/**
 * A JPEG 2000 picture's samples, as OpenJPEG's converter decodes them.
 *
 * @param profile the one that the file embeds, which has not been applied; or empty
 * @param isCmyk whether the file says that its first four channels are inks
 */
public record Jpeg2000(Raster samples, Bytes profile, boolean isCmyk) {
    private static final int ENUMERATED = 1;
    private static final int CMYK = 12;
    private static final int SRGB = 16;
    private static final int GREY = 17;
    // In a colour box, after the method, its precedence and its exactness.
    private static final int SPACE = 3;

    /** Some builds of the converter apply a profile or convert inks and others do not, so it is told of neither. */
    public static Jpeg2000 decode(byte[] file, Job job) throws IOException {
        byte[] content = file.clone();
        boolean isBare = content.length > 0 && content[0] == (byte) 0xFF;
        List<IsoBox> header = isBare
                ? List.of()
                : IsoBox.first(IsoBox.in(ByteBuffer.wrap(content)), "jp2h")
                        .map(IsoBox::in)
                        .orElse(List.of());
        ByteBuffer colour = IsoBox.first(header, "colr")
                .filter(box -> box.limit() >= SPACE + 4)
                .orElse(ByteBuffer.allocate(SPACE + 4).put(0, (byte) ENUMERATED));
        Bytes profile = colour.get(0) == ENUMERATED
                ? Bytes.EMPTY
                : IsoBox.rest(colour.duplicate().position(SPACE));
        String space = profile.slice(16, 20).latin1();
        boolean isCmyk = profile.isEmpty() ? colour.getInt(SPACE) == CMYK : space.equals("CMYK");
        if (isCmyk || !profile.isEmpty()) {
            colour.put(0, (byte) ENUMERATED).putInt(SPACE, space.equals("GRAY") ? GREY : SRGB);
        }
        byte[] tiff = Conversion.of(
                        content, "JPEG 2000 PDF", isBare ? "j2k" : "jp2", List.of(Converter.OPJ_DECOMPRESS), job)
                .content()
                .toArray();
        ImageReader reader = ImageIoReader.fromJdk(ImageIO.getImageReadersByFormatName("tiff"));
        try (ImageInputStream in = new MemoryCacheImageInputStream(new ByteArrayInputStream(tiff))) {
            reader.setInput(in);
            return new Jpeg2000(reader.read(0).getRaster(), profile, isCmyk);
        } finally {
            reader.dispose();
        }
    }

    /** The file with its EXIF, XMP and IPTC blanked. */
    public static byte[] withoutMetadata(byte[] file) {
        byte[] content = file.clone();
        for (IsoBox box : IsoBox.in(ByteBuffer.wrap(content))) {
            if (content[0] == 0 && (box.type().equals("uuid") || box.type().equals("xml "))) {
                box.data().put(new byte[box.content().limit()]);
            }
        }
        return content;
    }
}

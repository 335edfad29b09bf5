package quell.io;

import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Iterator;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import quell.disk.FileProblem;
import quell.engine.Job;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.picture.Picture;
import quell.testing.Images;

/** Files as other programs write them, by way of ImageIO or byte by byte. */
public final class Fixtures {
    static final Bitmap SCENE = Images.scene(48, 32);
    static final String CAMERA = "Pinhole 1";

    private Fixtures() {}

    static BufferedImage buffered(Bitmap image, int type) {
        BufferedImage result = new BufferedImage(image.width(), image.height(), type);
        result.setRGB(0, 0, image.width(), image.height(), image.pixels(), 0, image.width());
        return result;
    }

    /** One band of samples, with every sample the same. */
    static BufferedImage grey(int dataType, double sample) {
        ColorModel model = new ComponentColorModel(
                ColorSpace.getInstance(ColorSpace.CS_GRAY), false, false, java.awt.Transparency.OPAQUE, dataType);
        WritableRaster raster = model.createCompatibleWritableRaster(8, 8);
        IntStream.range(0, 64).forEach(i -> raster.setSample(i % 8, i / 8, 0, sample));
        return new BufferedImage(model, raster, false, null);
    }

    static byte[] encode(String format, BufferedImage... pages) throws IOException {
        return encode(format, settings -> {}, pages);
    }

    /** The JDK's own writers share no code with the plugins that Quell reads through. */
    private static ImageWriter writer(String format) {
        Iterator<ImageWriter> writers = ImageIO.getImageWritersByFormatName(format);
        ImageWriter writer = writers.next();
        while (!writer.getClass().getName().startsWith("com.sun.")) {
            writer = writers.next();
        }
        return writer;
    }

    /** A JPEG with these four samples in every pixel, and Adobe's marker for what they are. */
    static byte[] fourChannelJpeg(int transform, int... samples) throws IOException {
        WritableRaster raster = Raster.createInterleavedRaster(DataBuffer.TYPE_BYTE, 8, 8, 4, null);
        IntStream.range(0, 64).forEach(i -> raster.setPixel(i % 8, i / 8, samples));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ImageOutputStream out = ImageIO.createImageOutputStream(bytes)) {
            ImageWriter writer = writer("jpeg");
            writer.setOutput(out);
            writer.write(new IIOImage(raster, null, null));
        }
        return withSegment(bytes.toByteArray(), 0xEE, "Adobe\0d\0\0\0\0" + (char) transform);
    }

    static byte[] withSegment(byte[] jpeg, int marker, String content) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(jpeg, 0, 2);
        segment(out, marker, content, new byte[0]);
        out.write(jpeg, 2, jpeg.length - 2);
        return out.toByteArray();
    }

    static byte[] encode(String format, Consumer<ImageWriteParam> tuning, BufferedImage... pages) throws IOException {
        ImageWriter writer = writer(format);
        ImageWriteParam settings = writer.getDefaultWriteParam();
        tuning.accept(settings);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ImageOutputStream out = ImageIO.createImageOutputStream(bytes)) {
            writer.setOutput(out);
            if (pages.length == 1) {
                writer.write(null, new IIOImage(pages[0], null, null), settings);
            } else {
                writer.prepareWriteSequence(null);
                for (BufferedImage page : pages) {
                    writer.writeToSequence(new IIOImage(page, null, null), settings);
                }
                writer.endWriteSequence();
            }
        }
        return bytes.toByteArray();
    }

    static byte[] scene(String format) throws IOException {
        return encode(format, buffered(SCENE, BufferedImage.TYPE_INT_RGB));
    }

    static byte[] linearProfile() {
        return ICC_Profile.getInstance(ColorSpace.CS_LINEAR_RGB).getData();
    }

    /** A JPEG with a camera's name, an orientation, 300 dpi, XMP and a linear RGB profile. */
    static byte[] photo(int orientation) throws IOException {
        ByteBuffer exif = ByteBuffer.allocate(86).put(latin1("MM\0*")).putInt(8).putShort((short) 4);
        exif.putInt(0x01100002).putInt(10).putInt(70);
        exif.putInt(0x01120003).putInt(1).putInt(orientation << 16);
        exif.putInt(0x011A0005).putInt(1).putInt(62);
        exif.putInt(0x011B0005).putInt(1).putInt(62);
        exif.putInt(0).putInt(300).putInt(1).put(latin1(CAMERA));
        byte[] plain = scene("jpeg");
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(plain, 0, 2);
        segment(out, 0xE1, "Exif\0\0", exif.array());
        segment(out, 0xE1, "http://ns.adobe.com/xap/1.0/\0", latin1("<x:xmpmeta>a caption</x:xmpmeta>"));
        segment(out, 0xE2, "ICC_PROFILE\0\1\1", linearProfile());
        out.write(plain, 20, plain.length - 20);
        return out.toByteArray();
    }

    private static void segment(ByteArrayOutputStream out, int marker, String name, byte[] content) {
        int length = 2 + name.length() + content.length;
        out.writeBytes(new byte[] {-1, (byte) marker, (byte) (length >> 8), (byte) length});
        out.writeBytes(latin1(name));
        out.writeBytes(content);
    }

    /** A PNG from its header's fields, its raw rows, and pairs of a chunk's name and content to go between. */
    static byte[] png(int width, int height, int depth, int colourType, String rows, String... chunks)
            throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(latin1("\211PNG\r\n\32\n"));
        chunk(
                out,
                "IHDR",
                ByteBuffer.allocate(13)
                        .putInt(width)
                        .putInt(height)
                        .put((byte) depth)
                        .put((byte) colourType)
                        .array());
        for (int i = 0; i < chunks.length; i += 2) {
            chunk(out, chunks[i], latin1(chunks[i + 1]));
        }
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream deflater = new DeflaterOutputStream(packed)) {
            deflater.write(latin1(rows));
        }
        chunk(out, "IDAT", packed.toByteArray());
        chunk(out, "IEND", new byte[0]);
        return out.toByteArray();
    }

    private static void chunk(ByteArrayOutputStream out, String name, byte[] content) {
        CRC32 check = new CRC32();
        check.update(latin1(name));
        check.update(content);
        out.writeBytes(ByteBuffer.allocate(12 + content.length)
                .putInt(content.length)
                .put(latin1(name))
                .put(content)
                .putInt((int) check.getValue())
                .array());
    }

    /** A lossless WebP of one pixel, in which each of the five prefix codes has a single symbol. */
    static byte[] webp(int pixel) {
        BitSet bits = new BitSet();
        bits.set(28);
        int at = 35;
        for (int symbol : new int[] {Argb.green(pixel), Argb.red(pixel), Argb.blue(pixel), Argb.alpha(pixel), 0}) {
            int code = 0b101 | (symbol << 3);
            for (int bit = 0; bit < 11; bit++) {
                bits.set(at++, (code >> bit & 1) == 1);
            }
        }
        return ByteBuffer.allocate(44)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(latin1("RIFF"))
                .putInt(36)
                .put(latin1("WEBPVP8L"))
                .putInt(24)
                .put((byte) 0x2F)
                .put(bits.toByteArray())
                .array();
    }

    /** An XMP packet, in which n, tiff, mwg, area, size and mp are known prefixes. */
    static String xmp(String attributes, String body) {
        return "<x:xmpmeta xmlns:x='adobe:ns:meta/'><rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'>"
                + "<rdf:Description xmlns:n='urn:notes/' xmlns:tiff='http://ns.adobe.com/tiff/1.0/'"
                + " xmlns:mwg='http://www.metadataworkinggroup.com/schemas/regions/'"
                + " xmlns:area='http://ns.adobe.com/xmp/sType/Area#'"
                + " xmlns:size='http://ns.adobe.com/xap/1.0/sType/Dimensions#'"
                + " xmlns:mp='http://ns.microsoft.com/photo/1.2/t/Region#' "
                + attributes + ">" + body + "</rdf:Description></rdf:RDF></x:xmpmeta>";
    }

    public static byte[] latin1(String text) {
        return text.getBytes(StandardCharsets.ISO_8859_1);
    }

    static Picture read(byte[] content) throws FileProblem {
        return ImageLoader.read(Path.of("misnamed.txt"), content, Job.create());
    }
}

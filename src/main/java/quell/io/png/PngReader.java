package quell.io.png;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.OptionalInt;
import java.util.Set;
import java.util.zip.CRC32;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.io.codec.BadImageException;
import quell.io.codec.Decoding;
import quell.io.codec.ImageIoReader;
import quell.io.codec.Rasters;
import quell.metadata.Bytes;

/**
 * Reads PNG. It walks the chunks itself, for their metadata and their checksums, which the JDK's decoder does not
 * check, and gives that decoder only those that make up the pixels.
 */
public final class PngReader {
    private static final int SIGNATURE = 8;
    private static final int GREY = 0;
    private static final Set<String> PIXEL_CHUNKS = Set.of("IHDR", "PLTE", "tRNS", "IDAT");

    private final Decoding decoding;
    private final ByteArrayOutputStream pixelChunks;
    private int depth;
    private int colourType;
    private OptionalInt transparentGrey = OptionalInt.empty();

    private PngReader(int length, Decoding decoding) {
        this.decoding = decoding;
        this.pixelChunks = new ByteArrayOutputStream(length);
    }

    public static Bitmap read(byte[] bytes, Decoding decoding) throws IOException {
        PngReader png = new PngReader(bytes.length, decoding);
        boolean complete = png.walk(bytes);
        try (ImageIoReader reader = ImageIoReader.ofJdk("png", png.pixelChunks.toByteArray(), decoding)) {
            BufferedImage image = reader.readImage();
            return png.withTransparentGrey(Rasters.toBitmap(image, decoding));
        } catch (BadImageException explained) {
            throw explained;
        } catch (IOException failure) {
            throw complete ? failure : BadImageException.cutOff("PNG");
        }
    }

    /** Says whether the closing chunk was reached. */
    private boolean walk(byte[] bytes) throws IOException {
        ByteBuffer data = ByteBuffer.wrap(bytes);
        pixelChunks.write(bytes, 0, Math.min(SIGNATURE, bytes.length));
        boolean complete = false;
        int at = SIGNATURE;
        while (!complete && at + 12 <= bytes.length) {
            int length = data.getInt(at);
            if (length < 0 || length > bytes.length - at - 12) {
                break;
            }
            String type = new String(bytes, at + 4, 4, StandardCharsets.ISO_8859_1);
            CRC32 checksum = new CRC32();
            checksum.update(bytes, at + 4, length + 4);
            if ((int) checksum.getValue() == data.getInt(at + 8 + length)) {
                take(type, bytes, at, length);
            } else if (PIXEL_CHUNKS.contains(type)) {
                throw BadImageException.damaged("PNG", "a checksum does not match");
            } else if (!type.equals("IEND")) {
                decoding.lose("a damaged chunk of metadata was not read");
            }
            complete = type.equals("IEND");
            at += 12 + length;
        }
        decoding.loseTrailing(Bytes.of(bytes, Math.min(at, bytes.length), bytes.length));
        decoding.note(ColourChunks::withImpliedProfile);
        ChunkWriter.write("IEND", new byte[0], pixelChunks);
        return complete;
    }

    private void take(String type, byte[] bytes, int at, int length) throws BadImageException {
        ByteBuffer content = ByteBuffer.wrap(bytes, at + 8, length).slice();
        if (type.equals("IHDR")) {
            depth = content.get(8);
            colourType = content.get(9);
        }
        if (type.equals("CgBI")) {
            throw new BadImageException(
                    "this is a PNG in Apple's private variant for apps; export it as an ordinary PNG first");
        } else if (type.equals("tRNS") && colourType == GREY && depth < 8) {
            // The JDK compares this value with samples that it has already scaled to 8 bits.
            int white = (1 << depth) - 1;
            transparentGrey = OptionalInt.of(Argb.grey((content.getChar(0) & white) * 255 / white));
        } else if (PIXEL_CHUNKS.contains(type)) {
            pixelChunks.write(bytes, at, 12 + length);
        } else if (type.equals("acTL") && length == 8) {
            decoding.loseAllButFirst(content.getInt(0), "frame");
        } else if (!type.equals("fdAT")) {
            ChunkReader.take(type, Bytes.of(bytes, at + 8, at + 8 + length), decoding);
        }
    }

    private Bitmap withTransparentGrey(Bitmap image) {
        if (transparentGrey.isEmpty()) {
            return image;
        }
        int[] pixels = image.pixels().clone();
        for (int i = 0; i < pixels.length; i++) {
            pixels[i] &= pixels[i] == transparentGrey.getAsInt() ? Argb.COLOUR : -1;
        }
        return Bitmap.wrap(image.width(), image.height(), pixels);
    }
}

package quell.io.webp;

import com.twelvemonkeys.imageio.plugins.webp.WebPImageReaderSpi;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import quell.image.Bitmap;
import quell.image.Region;
import quell.io.codec.BadImageException;
import quell.io.codec.Decoding;
import quell.io.codec.Frames;
import quell.io.codec.ImageIoReader;
import quell.io.codec.Rasters;
import quell.metadata.Bytes;

/**
 * Reads WebP with TwelveMonkeys. That decoder gets a still image with no profile, since it would convert the colours by
 * one, and does not place the frames of an animation.
 */
public final class WebpReader {
    private static final int HEADER = 12;
    private static final int FRAME_HEADER = 16;
    private static final int HAS_ALPHA = 0x10;
    private static final Set<String> PIXEL_CHUNKS = Set.of("ALPH", "VP8 ", "VP8L");

    private record Chunk(String type, Bytes content) {}

    private WebpReader() {}

    public static Bitmap read(byte[] bytes, Decoding decoding) throws IOException {
        long declared = 8
                + Integer.toUnsignedLong(
                        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(4));
        List<Chunk> chunks = chunks(Bytes.of(bytes, HEADER, (int) Math.max(HEADER, Math.min(declared, bytes.length))));
        for (Chunk chunk : chunks) {
            switch (chunk.type) {
                case "ICCP" -> decoding.note(known -> known.withProfile(decoding.profile(chunk.content)));
                case "EXIF" -> decoding.note(known -> known.withExifBlock(chunk.content));
                case "XMP " -> decoding.note(known -> known.withXmp(chunk.content));
                case "VP8X", "ALPH", "VP8 ", "VP8L", "ANIM", "ANMF" -> {}
                default -> decoding.loseUnknown("the chunk " + chunk.type.replaceAll("\\W", "?"));
            }
        }
        decoding.loseTrailing(Bytes.of(bytes, (int) Math.min(declared, bytes.length), bytes.length));
        List<Chunk> frames =
                chunks.stream().filter(chunk -> chunk.type.equals("ANMF")).toList();
        Bytes canvas = chunks.get(0).content.slice(4, 10);
        if (frames.isEmpty()) {
            try (ImageIoReader reader = open(chunks, canvas, decoding)) {
                return withPlainAlpha(reader.readBitmap(), chunks);
            }
        }
        decoding.loseAllButFirst(frames.size(), "frame");
        Region picture = Region.ofSize(1 + threeBytes(canvas, 0), 1 + threeBytes(canvas, 3));
        decoding.admit(picture.width(), picture.height(), 8);
        Bytes frame = frames.get(0).content;
        List<Chunk> parts = chunks(frame.from(FRAME_HEADER));
        try (ImageIoReader reader = open(parts, frame.slice(6, 12), decoding)) {
            if (!picture.contains(
                    Region.ofSize(reader.reader().getWidth(0), reader.reader().getHeight(0)))) {
                throw BadImageException.damaged("WebP", "a frame is larger than the picture");
            }
            Bitmap first = withPlainAlpha(Rasters.toBitmap(reader.reader().read(0), decoding), parts);
            return Frames.place(first, 2 * threeBytes(frame, 0), 2 * threeBytes(frame, 3), picture);
        }
    }

    private static List<Chunk> chunks(Bytes data) throws BadImageException {
        List<Chunk> chunks = new ArrayList<>();
        ByteBuffer buffer = data.buffer().order(ByteOrder.LITTLE_ENDIAN);
        for (int at = 0; at + 8 <= data.length(); ) {
            int length = buffer.getInt(at + 4);
            if (length < 0 || length > data.length() - at - 8) {
                throw BadImageException.cutOff("WebP");
            }
            chunks.add(new Chunk(data.slice(at, at + 4).latin1(), data.slice(at + 8, at + 8 + length)));
            at += 8 + length + length % 2;
        }
        return chunks;
    }

    /** The alpha that goes with lossy colours. A lossless image has its own. */
    private static Optional<Bytes> alpha(List<Chunk> chunks) {
        boolean lossy = chunks.stream().anyMatch(chunk -> chunk.type.equals("VP8 "));
        return chunks.stream()
                .filter(chunk -> lossy && chunk.type.equals("ALPH"))
                .map(Chunk::content)
                .findFirst();
    }

    private static Bitmap withPlainAlpha(Bitmap decoded, List<Chunk> chunks) throws BadImageException {
        Optional<Bytes> plain = alpha(chunks).filter(WebpAlpha::isUncompressed);
        return plain.isPresent() ? WebpAlpha.addTo(decoded, plain.get()) : decoded;
    }

    private static ImageIoReader open(List<Chunk> chunks, Bytes size, Decoding decoding) throws IOException {
        Bytes body = Bytes.ofLatin1("WEBP");
        boolean separateAlpha = alpha(chunks)
                .filter(content -> !WebpAlpha.isUncompressed(content))
                .isPresent();
        if (separateAlpha) {
            body = body.plus(
                    encode("VP8X", Bytes.of(new byte[] {HAS_ALPHA, 0, 0, 0}).plus(size)));
        }
        for (Chunk chunk : chunks) {
            if (PIXEL_CHUNKS.contains(chunk.type) && (separateAlpha || !chunk.type.equals("ALPH"))) {
                body = body.plus(encode(chunk.type, chunk.content));
            }
        }
        return ImageIoReader.ofPlugin(
                new WebPImageReaderSpi(), encode("RIFF", body).toArray(), decoding);
    }

    private static Bytes encode(String type, Bytes content) {
        ByteBuffer chunk =
                ByteBuffer.allocate(8 + content.length() + content.length() % 2).order(ByteOrder.LITTLE_ENDIAN);
        return Bytes.of(chunk.put(Bytes.ofLatin1(type).buffer())
                .putInt(content.length())
                .put(content.buffer())
                .array());
    }

    private static int threeBytes(Bytes bytes, int at) {
        return bytes.at(at) | (bytes.at(at + 1) << 8) | (bytes.at(at + 2) << 16);
    }
}

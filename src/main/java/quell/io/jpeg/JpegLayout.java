package quell.io.jpeg;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import quell.io.codec.BadImageException;
import quell.metadata.Bytes;

/**
 * A JPEG split into its leading segments, its scans and what follows them.
 *
 * @param scanStart where the first scan's marker stands
 */
record JpegLayout(List<Segment> segments, int scanStart) {
    private static final int END_OF_IMAGE = 0xD9;
    private static final int START_OF_SCAN = 0xDA;

    static JpegLayout parse(byte[] bytes) throws BadImageException {
        List<Segment> segments = new ArrayList<>();
        int at = 2;
        while (at + 4 <= bytes.length) {
            int marker = bytes[at + 1] & 0xFF;
            // Like libjpeg, pass over stray bytes, fill bytes and markers that have no length.
            if (bytes[at] != (byte) 0xFF || marker == 0xFF || marker <= 1 || (marker >= 0xD0 && marker <= 0xD9)) {
                at++;
                continue;
            }
            if (marker == START_OF_SCAN) {
                return new JpegLayout(segments, at);
            }
            int end = at + 2 + Math.max(2, ((bytes[at + 2] & 0xFF) << 8) | (bytes[at + 3] & 0xFF));
            segments.add(new Segment(marker, Bytes.of(bytes, at + 4, Math.min(end, bytes.length)), at + 4));
            at = end;
        }
        throw new BadImageException("the JPEG file is cut off or damaged before its image begins");
    }

    /** Where the image ends. Tells {@code later} of the application segments and comments between its scans. */
    int end(byte[] bytes, Consumer<Segment> later) {
        int at = scanStart;
        while ((at = nextMarker(bytes, at)) + 1 < bytes.length) {
            int marker = bytes[at + 1] & 0xFF;
            if (marker == END_OF_IMAGE) {
                return at + 2;
            }
            if (marker < 0xC0 || marker == 0xFF || (marker >= 0xD0 && marker < END_OF_IMAGE) || at + 4 > bytes.length) {
                at++;
                continue;
            }
            int end = Math.min(
                    bytes.length, at + 2 + Math.max(2, ((bytes[at + 2] & 0xFF) << 8) | (bytes[at + 3] & 0xFF)));
            if (marker >= Segment.APP0) {
                later.accept(new Segment(marker, Bytes.of(bytes, at + 4, end), at + 4));
            }
            at = end;
        }
        return bytes.length;
    }

    private static int nextMarker(byte[] bytes, int from) {
        int at = from;
        while (at < bytes.length && bytes[at] != -1) {
            at++;
        }
        return at;
    }

    /** The segment that gives the size and the coding. */
    Segment frame() throws BadImageException {
        return segments.stream()
                .filter(Segment::isFrame)
                .findFirst()
                .orElseThrow(() -> BadImageException.damaged("JPEG", "it does not give its size"));
    }

    /** The file with {@code replacements} in place of all its application segments and comments. */
    byte[] rewrite(byte[] bytes, List<Segment> replacements) {
        ByteArrayOutputStream head = new ByteArrayOutputStream();
        head.write(bytes, 0, 2);
        replacements.forEach(segment -> segment.writeTo(head));
        segments.stream().filter(segment -> segment.marker() < Segment.APP0).forEach(segment -> segment.writeTo(head));
        byte[] whole = new byte[head.size() + bytes.length - scanStart];
        System.arraycopy(head.toByteArray(), 0, whole, 0, head.size());
        System.arraycopy(bytes, scanStart, whole, head.size(), bytes.length - scanStart);
        return whole;
    }
}

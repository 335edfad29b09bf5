package quell.io.jpeg;

import java.util.List;
import quell.io.codec.BadImageException;
import quell.io.codec.Decoding;
import quell.metadata.Bytes;
import quell.metadata.Extra;

/**
 * Bytes after a JPEG's picture that nothing announces. Most are a preview, or whatever a camera had in memory when it
 * filled up its last block. The rest is carried over.
 */
final class UnknownData {
    private static final String NAME = "unknown data after the image";
    private static final int SHORTEST_CONTENT = 64;
    private static final int SECTOR = 512;
    private static final int LARGEST_BLOCK = 4096;
    private static final double LIKE_SHAPE = 1.4;

    private UnknownData() {}

    /** {@code end} is where they ended in their file, and {@code segments} are those of its picture. */
    static void take(Bytes bytes, int end, List<Segment> segments, Decoding decoding) {
        Bytes rest = bytes;
        for (int length = previewLength(rest, segments); length > 0; length = previewLength(rest, segments)) {
            rest = rest.from(length);
        }
        if (rest.isPadding() || rest.length() < Integer.BYTES) {
            return;
        }
        if (rest.from(rest.length() - 12).startsWith("AXS")) {
            decoding.lose(
                    "the AFCP captions after the image were not read, since they hold only at their old position");
            return;
        }
        // Filler is carried too, in case it is more, but nobody is told when it goes.
        boolean isFiller = rest.length() < SHORTEST_CONTENT
                || (end % SECTOR == 0 && rest.length() < Math.min(LARGEST_BLOCK, Integer.lowestOneBit(end)));
        decoding.keep(new Extra(
                Extra.Home.JPEG_TRAILER,
                "",
                rest,
                isFiller ? Extra.Role.NOTE : Extra.Role.PLACED,
                isFiller ? "" : NAME));
    }

    /** Where a smaller copy of the picture ends, if they begin with one after padding or a short header; or else 0. */
    private static int previewLength(Bytes bytes, List<Segment> segments) {
        // Minolta and Sony overwrite the first byte of its marker.
        int start = bytes.latin1().indexOf("\330\377") - 1;
        if (start < 0 || !bytes.slice(0, start - SHORTEST_CONTENT).isPadding()) {
            return 0;
        }
        byte[] picture = bytes.from(start).toArray();
        try {
            JpegLayout layout = JpegLayout.parse(picture);
            return isPreview(
                            layout.frame().content(),
                            new JpegLayout(segments, 0).frame().content())
                    ? start + layout.end(picture, later -> {})
                    : 0;
        } catch (BadImageException noPicture) {
            return 0;
        }
    }

    /** A frame gives its precision, height, width and channels. A map of depths or gains would be grey. */
    private static boolean isPreview(Bytes frame, Bytes main) {
        if (Math.min(frame.length(), main.length()) < 6) {
            return false;
        }
        double down = (double) frame.buffer().getChar(1) / main.buffer().getChar(1);
        double across = (double) frame.buffer().getChar(3) / main.buffer().getChar(3);
        return frame.at(5) == 3 && across < 1 && Math.max(across / down, down / across) < LIKE_SHAPE;
    }
}

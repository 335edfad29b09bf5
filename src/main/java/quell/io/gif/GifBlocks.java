package quell.io.gif;

import java.io.ByteArrayOutputStream;
import java.util.regex.Pattern;
import quell.io.codec.BadImageException;
import quell.io.codec.Decoding;
import quell.metadata.Bytes;
import quell.metadata.Extra;

/** Accounts for each block of a GIF. */
final class GifBlocks {
    private static final int HEADER = 13;
    private static final int DESCRIPTOR = 10;
    private static final int CONTROL = 0xF9;
    private static final int COMMENT = 0xFE;
    // Looping, and ImageMagick's note of the gamma.
    private static final Pattern STALE = Pattern.compile("NETSCAPE|ANIMEXTS|ImageMagick");

    private final byte[] bytes;
    private int at;

    private GifBlocks(byte[] bytes) {
        this.bytes = bytes;
        this.at = HEADER + paletteLength(bytes[10]);
    }

    /** Returns where the first frame's descriptor stands. */
    static int read(byte[] bytes, Decoding decoding) throws BadImageException {
        return new GifBlocks(bytes).walk(decoding);
    }

    private static int paletteLength(int flags) {
        return (flags & 0x80) == 0 ? 0 : 6 << (flags & 7);
    }

    private int walk(Decoding decoding) throws BadImageException {
        int first = -1;
        int frames = 0;
        while (at + DESCRIPTOR <= bytes.length && (bytes[at] == '!' || bytes[at] == ',')) {
            if (bytes[at] == '!') {
                takeExtension(decoding);
            } else {
                first = frames++ == 0 ? at : first;
                at += DESCRIPTOR + paletteLength(bytes[at + DESCRIPTOR - 1]) + 1;
                parts();
            }
        }
        if (first < 0) {
            throw at + DESCRIPTOR > bytes.length
                    ? BadImageException.cutOff("GIF")
                    : BadImageException.damaged("GIF", "it has no frame");
        }
        decoding.loseAllButFirst(frames, "frame");
        decoding.loseTrailing(Bytes.of(bytes, Math.min(at + 1, bytes.length), bytes.length));
        return first;
    }

    private void takeExtension(Decoding decoding) {
        int label = bytes[at + 1] & 0xFF;
        at += 2;
        int start = at;
        Bytes content = parts();
        if (label == COMMENT) {
            decoding.keep(Extra.comment(content));
        } else if (content.startsWith("ICCRGBG1012")) {
            decoding.note(known -> known.withProfile(decoding.profile(content.from(11))));
        } else if (content.startsWith("XMP DataXMP")) {
            // The packet is not cut into parts; a ramp of 258 bytes after it leads a reader to its end.
            Bytes packet = Bytes.of(bytes, start, Math.min(at, bytes.length)).slice(12, at - start - 258);
            decoding.note(known -> known.withXmp(packet));
        } else if (label != CONTROL && !STALE.matcher(content.latin1()).lookingAt()) {
            decoding.loseUnknown("an extension block");
        }
    }

    /** Passes a run of parts that each begin with their length. */
    private Bytes parts() {
        ByteArrayOutputStream content = new ByteArrayOutputStream();
        while (at < bytes.length && bytes[at] != 0) {
            int length = bytes[at] & 0xFF;
            content.write(bytes, at + 1, Math.min(length, bytes.length - at - 1));
            at += 1 + length;
        }
        at++;
        return Bytes.of(content.toByteArray());
    }
}

package quell.io.netpbm;

import java.util.ArrayList;
import java.util.List;
import quell.engine.Job;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Depth;
import quell.image.Range;
import quell.image.Samples;
import quell.image.Scale;
import quell.io.codec.BadImageException;
import quell.io.codec.Decoding;
import quell.metadata.Bytes;
import quell.metadata.Extra;

/** Reads PBM, PGM and PPM, as text or binary, with any maximum value. */
public final class NetpbmReader {
    private static final int MOST_COMMENTS = 1000;

    private final byte[] bytes;
    private final String format;
    private final boolean binary;
    private final int channels;
    private final List<Bytes> comments = new ArrayList<>();
    private int at = 2;

    private NetpbmReader(byte[] bytes) {
        this.bytes = bytes;
        int kind = (bytes[1] - '1') % 3;
        this.format = kind == 0 ? "PBM" : kind == 1 ? "PGM" : "PPM";
        this.binary = bytes[1] >= '4';
        this.channels = kind == 2 ? 3 : 1;
    }

    public static Bitmap read(byte[] bytes, Decoding decoding) throws BadImageException {
        return new NetpbmReader(bytes).read(decoding);
    }

    private Bitmap read(Decoding decoding) throws BadImageException {
        int width = number();
        int height = number();
        boolean bilevel = format.equals("PBM");
        int white = bilevel ? 1 : number();
        if (white < 1 || white > 0xFFFF) {
            throw BadImageException.damaged(format, "its maximum value is " + white);
        }
        decoding.admit(width, height, white > 255 ? 2 : 0);
        if (binary) {
            skipEndOfHeader((bilevel ? (width + 7L) / 8 : (long) width * channels * (white > 255 ? 2 : 1)) * height);
        } else if ((long) width * height * channels > bytes.length - at) {
            throw BadImageException.cutOff(format);
        }
        if (bilevel) {
            decoding.noteOneBit();
        }
        Bitmap image = white > 255
                ? readDeep(width, height, white, decoding)
                : readBytes(width, height, white, decoding.job());
        Bytes rest = Bytes.of(bytes, at, bytes.length);
        if (rest.latin1().stripLeading().startsWith("P")) {
            decoding.lose("only the first of several images was read");
        } else {
            decoding.loseTrailing(rest);
        }
        comments.forEach(comment -> decoding.keep(Extra.comment(comment)));
        return image;
    }

    private Bitmap readBytes(int width, int height, int white, Job job) throws BadImageException {
        int[] pixels = new int[width * height];
        boolean bilevel = format.equals("PBM");
        for (int y = 0; y < height; y++) {
            job.checkCancelled();
            for (int x = 0; x < width; x++) {
                int first = bilevel ? 255 - 255 * bit(x, width) : level(white);
                pixels[y * width + x] =
                        channels == 1 ? Argb.grey(first) : Argb.of(255, first, level(white), level(white));
            }
        }
        return Bitmap.wrapOpaque(width, height, pixels);
    }

    private Bitmap readDeep(int width, int height, int white, Decoding decoding) throws BadImageException {
        Samples samples = Samples.blank(Depth.SHORT, Scale.BYTE, channels, false, width * height);
        for (int y = 0; y < height; y++) {
            decoding.job().checkCancelled();
            for (int i = y * width; i < (y + 1) * width; i++) {
                for (int c = channels - 1; c >= 0; c--) {
                    samples.set(c, i, sample(white));
                }
            }
        }
        // Programs write the greatest maximum whatever the camera gave.
        if (white < 0xFFFF) {
            decoding.noteScale(new Scale(new Range(0, white), new Range(0, white), true));
        }
        return decoding.wrap(width, height, samples);
    }

    /** One space ends the header, or a comment, or the CR LF of a file written as text on Windows. */
    private void skipEndOfHeader(long pixelBytes) throws BadImageException {
        skipComment();
        boolean crLf = bytes.length - at == pixelBytes + 2 && bytes[at] == '\r' && bytes[at + 1] == '\n';
        at += crLf ? 2 : 1;
        if (pixelBytes > bytes.length - at) {
            throw BadImageException.cutOff(format);
        }
    }

    private int bit(int x, int width) throws BadImageException {
        if (binary) {
            int bit = (bytes[at] >> (7 - x % 8)) & 1;
            at += x % 8 == 7 || x == width - 1 ? 1 : 0;
            return bit;
        }
        skipToDigit();
        return bytes[at++] == '0' ? 0 : 1;
    }

    private int level(int white) throws BadImageException {
        return white == 255 ? sample(white) : (sample(white) * 255 + white / 2) / white;
    }

    private int sample(int white) throws BadImageException {
        int sample = binary ? bytes[at++] & 0xFF : number();
        if (binary && white > 255) {
            sample = (sample << 8) | (bytes[at++] & 0xFF);
        }
        return Math.min(sample, white);
    }

    private int number() throws BadImageException {
        skipToDigit();
        long value = 0;
        while (at < bytes.length && isDigit(bytes[at])) {
            value = Math.min(Integer.MAX_VALUE, 10 * value + bytes[at++] - '0');
        }
        return (int) value;
    }

    private void skipToDigit() throws BadImageException {
        for (skipComment(); at < bytes.length && Character.isWhitespace(bytes[at]); skipComment()) {
            at++;
        }
        if (at == bytes.length) {
            throw BadImageException.cutOff(format);
        }
        if (!isDigit(bytes[at])) {
            throw BadImageException.damaged(format, "there is something other than a number at byte " + at);
        }
    }

    private void skipComment() {
        if (at < bytes.length && bytes[at] == '#') {
            int start = at + 1;
            while (at < bytes.length && bytes[at] != '\n' && bytes[at] != '\r') {
                at++;
            }
            if (comments.size() < MOST_COMMENTS) {
                comments.add(Bytes.ofLatin1(Bytes.of(bytes, start, at).latin1().strip()));
            }
        }
    }

    private static boolean isDigit(byte character) {
        return character >= '0' && character <= '9';
    }
}

package quell.io.jpeg;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import quell.metadata.Bytes;
import quell.metadata.Extra;

/**
 * A marker and what follows its length.
 *
 * @param position where the content stood in its file, or 0 if it is new
 */
record Segment(int marker, Bytes content, int position) {
    static final int QUANTISATION = 0xDB;
    static final int APP0 = 0xE0;
    static final int APP1 = 0xE1;
    static final int APP2 = 0xE2;
    static final int APP13 = 0xED;
    static final int APP14 = 0xEE;
    static final int COMMENT = 0xFE;
    /** The most content that one can have. */
    static final int LONGEST = 0xFFFF - 2;

    static final String JFIF = "JFIF\0";
    static final String EXIF = "Exif\0\0";
    static final String XMP = "http://ns.adobe.com/xap/1.0/\0";
    static final String EXTENDED_XMP = "http://ns.adobe.com/xmp/extension/\0";
    static final String ICC = "ICC_PROFILE\0";
    static final String PHOTOSHOP = "Photoshop 3.0\0";
    static final String PICTURE_INDEX = "MPF\0";

    Segment(int marker, Bytes content) {
        this(marker, content, 0);
    }

    static Segment of(Extra extra) {
        return new Segment(Integer.parseInt(extra.key()), extra.content());
    }

    Extra toExtra(Extra.Home home, Extra.Role role, String name) {
        return new Extra(home, Integer.toString(marker), content, role, name);
    }

    boolean is(int wanted, String prefix) {
        return marker == wanted && content.startsWith(prefix);
    }

    boolean isJfif() {
        return is(APP0, JFIF);
    }

    /** Whether it gives the size and the coding. */
    boolean isFrame() {
        return (marker & 0xF0) == 0xC0 && (marker == 0xC0 || marker % 4 != 0);
    }

    /** With its marker and length. */
    int length() {
        return 4 + content.length();
    }

    void writeTo(ByteArrayOutputStream out) {
        out.writeBytes(ByteBuffer.allocate(4)
                .put((byte) 0xFF)
                .put((byte) marker)
                .putShort((short) (content.length() + 2))
                .array());
        out.writeBytes(content.toArray());
    }
}

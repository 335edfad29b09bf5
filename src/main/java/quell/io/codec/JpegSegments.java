package quell.io.codec;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import quell.io.metadata.Bytes;
import quell.io.metadata.ColourProfile;
import quell.io.metadata.Metadata;
import quell.io.metadata.Resolution;

/** Where a JPEG keeps its metadata: to and from the segments ahead of the pixels. */
final class JpegSegments {
    static final int APP0 = 0xE0;
    static final int APP1 = 0xE1;
    static final int APP2 = 0xE2;
    static final int APP13 = 0xED;
    static final int APP14 = 0xEE;
    static final int COMMENT = 0xFE;

    private static final int LONGEST = 0xFFFF - 2;
    private static final String JFIF = "JFIF\0";
    private static final String EXIF = "Exif\0\0";
    private static final String XMP = "http://ns.adobe.com/xap/1.0/\0";
    private static final String ICC = "ICC_PROFILE\0";
    private static final String PHOTOSHOP = "Photoshop 3.0\0";
    private static final String IPTC_RESOURCE = "8BIM\4\4";

    /** A marker and what follows its length. */
    record Segment(int marker, Bytes content) {
        boolean is(int wanted, String prefix) {
            return marker == wanted && content.startsWith(prefix);
        }

        boolean isJfif() {
            return is(APP0, JFIF);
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

    private JpegSegments() {}

    static Metadata toMetadata(List<Segment> segments) {
        Metadata found = Metadata.NONE;
        SortedMap<Integer, Bytes> profileParts = new TreeMap<>();
        for (Segment segment : segments) {
            Bytes content = segment.content;
            if (segment.isJfif() && content.length() >= 12 && content.at(7) != 0) {
                double scale = content.at(7) == 2 ? Resolution.CENTIMETRES_AN_INCH : 1;
                found = found.withResolution(Resolution.of(
                        content.buffer().getChar(8) * scale, content.buffer().getChar(10) * scale));
            } else if (segment.is(APP1, "Exif\0")) {
                found = found.withExif(content);
            } else if (segment.is(APP1, XMP)) {
                found = found.withXmp(content.from(XMP.length()));
            } else if (segment.is(APP2, ICC) && content.length() > ICC.length()) {
                profileParts.merge(content.at(ICC.length()), content.from(ICC.length() + 2), Bytes::plus);
            } else if (segment.is(APP13, PHOTOSHOP) && found.iptc().isEmpty()) {
                found = found.withIptc(iptc(content));
            } else if (segment.marker == COMMENT) {
                found = found.withExtra(Metadata.Extra.comment(content));
            }
        }
        Bytes profile = profileParts.values().stream().reduce(Bytes.EMPTY, Bytes::plus);
        return profile.isEmpty() ? found : found.withProfile(ColourProfile.parse(profile));
    }

    /** Of Photoshop's resources only the captions and credits are kept; the others include a thumbnail. */
    private static Bytes iptc(Bytes resources) {
        for (long at = PHOTOSHOP.length(); at + 12 <= resources.length(); ) {
            int lengthAt = (int) at + 6 + ((resources.at((int) at + 6) + 2) & ~1);
            if (lengthAt + 4 > resources.length()) {
                break;
            }
            long end = lengthAt + 4 + Integer.toUnsignedLong(resources.buffer().getInt(lengthAt));
            if (resources.slice((int) at, lengthAt).startsWith(IPTC_RESOURCE)) {
                return resources.slice(lengthAt + 4, (int) Math.min(end, resources.length()));
            }
            at = end + end % 2;
        }
        return Bytes.EMPTY;
    }

    static Segment jfif(Metadata metadata) {
        Resolution dpi = metadata.resolution();
        boolean fits = dpi != null && Math.min(dpi.x(), dpi.y()) >= 1 && Math.max(dpi.x(), dpi.y()) <= 0xFFFF;
        ByteBuffer fields = ByteBuffer.allocate(9).putShort((short) 0x0102).put((byte) (fits ? 1 : 0));
        fields.putShort((short) (fits && dpi != null ? Math.round(dpi.x()) : 1));
        fields.putShort((short) (fits && dpi != null ? Math.round(dpi.y()) : 1));
        return new Segment(APP0, Bytes.ofLatin1(JFIF).plus(Bytes.of(fields.array())));
    }

    /** Tells {@code losses} of whatever is too large for a segment. */
    static List<Segment> fromMetadata(Metadata metadata, Consumer<String> losses) {
        List<Segment> segments = new ArrayList<>(List.of(jfif(metadata)));
        Metadata complete = metadata.withCentredChroma();
        Bytes exif = complete.exifBlock();
        if (EXIF.length() + exif.length() > LONGEST) {
            exif = complete.withoutMakerNote().exifBlock();
            if (EXIF.length() + exif.length() <= LONGEST) {
                losses.accept("the camera's maker note is too large for JPEG, so it was left out");
            }
        }
        add(segments, APP1, EXIF, exif, "EXIF data", losses);
        add(segments, APP1, XMP, metadata.xmp(), "XMP data", losses);
        ColourProfile profile = metadata.profile();
        int partLength = LONGEST - ICC.length() - 2;
        int parts = profile == null ? 0 : (profile.bytes().length() + partLength - 1) / partLength;
        if (parts > 255) {
            losses.accept("the colour profile is too large for JPEG, so it was left out");
        }
        for (int i = 0; profile != null && parts <= 255 && i < parts; i++) {
            Bytes part = profile.bytes().slice(i * partLength, (i + 1) * partLength);
            add(segments, APP2, ICC + (char) (i + 1) + (char) parts, part, "colour profile", losses);
        }
        Bytes iptc = metadata.iptc();
        String resource = Bytes.of(
                        ByteBuffer.allocate(6).putInt(2, iptc.length()).array())
                .latin1();
        add(
                segments,
                APP13,
                PHOTOSHOP + IPTC_RESOURCE + resource,
                iptc.plus(Bytes.of(new byte[iptc.length() % 2])),
                "IPTC data",
                losses);
        for (Metadata.Extra extra : metadata.extras()) {
            if (extra.isComment()) {
                add(segments, COMMENT, "", extra.content(), "comment", losses);
            }
        }
        return segments;
    }

    private static void add(
            List<Segment> segments, int marker, String prefix, Bytes content, String name, Consumer<String> losses) {
        if (prefix.length() + content.length() > LONGEST) {
            losses.accept("the " + name + " is too large for JPEG, so it was left out");
        } else if (!content.isEmpty()) {
            segments.add(new Segment(marker, Bytes.ofLatin1(prefix).plus(content)));
        }
    }
}

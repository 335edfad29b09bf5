package quell.io.codec;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Set;
import java.util.zip.CRC32;
import quell.io.metadata.Bytes;
import quell.io.metadata.ColourProfile;
import quell.io.metadata.Metadata;
import quell.io.metadata.Resolution;

/** Where a PNG keeps its metadata: to and from its ancillary chunks. */
final class PngChunks {
    private static final String XMP_KEYWORD = "XML:com.adobe.xmp\0";
    private static final String IPTC_KEYWORD = "Raw profile type iptc\0";
    private static final String IPTC_RECORD = "\34";
    private static final String COMMENT_KEYWORD = "Comment\0";
    private static final Set<String> TEXT = Set.of("tEXt", "zTXt", "iTXt");
    private static final Set<String> COLOUR = Set.of("gAMA", "cHRM", "sRGB", "cICP");

    private PngChunks() {}

    static Metadata read(Metadata known, String type, Bytes content) {
        if (type.equals("eXIf")) {
            return known.withExif(content);
        } else if (type.equals("iCCP")) {
            return known.withProfile(ColourProfile.parse(
                    Zlib.inflate(content.from(content.latin1().indexOf(0) + 2))));
        } else if (type.equals("pHYs") && content.length() == 9 && content.at(8) == 1) {
            return known.withResolution(Resolution.perMetre(
                    content.buffer().getInt(0), content.buffer().getInt(4)));
        } else if (TEXT.contains(type) && content.startsWith(XMP_KEYWORD)) {
            return known.withXmp(text(type, content));
        } else if (TEXT.contains(type)
                && (content.startsWith("Raw profile type exif\0") || content.startsWith("Raw profile type APP1\0"))) {
            return known.withExif(rawProfile(text(type, content)));
        } else if (TEXT.contains(type) && content.startsWith("Raw profile type xmp\0")) {
            return known.withXmp(rawProfile(text(type, content)));
        } else if (TEXT.contains(type)
                && content.startsWith(IPTC_KEYWORD)
                && rawProfile(text(type, content)).startsWith(IPTC_RECORD)) {
            return known.withIptc(rawProfile(text(type, content)));
        } else if (type.equals("tEXt") && content.startsWith(COMMENT_KEYWORD)) {
            return known.withExtra(Metadata.Extra.comment(text(type, content)));
        } else if (TEXT.contains(type) && content.startsWith("exif:")) {
            // ImageMagick's copies of single tags would go on giving the old orientation and size.
            return known;
        } else if (TEXT.contains(type) || COLOUR.contains(type)) {
            return known.withExtra(new Metadata.Extra(type, content, TEXT.contains(type)));
        }
        return known;
    }

    private static Bytes text(String type, Bytes content) {
        String all = content.latin1();
        int afterKeyword = all.indexOf(0) + 1;
        if (!type.equals("iTXt")) {
            return type.equals("zTXt") ? Zlib.inflate(content.from(afterKeyword + 1)) : content.from(afterKeyword);
        }
        Bytes text = content.from(all.indexOf(0, all.indexOf(0, afterKeyword + 2) + 1) + 1);
        return all.startsWith("\1", afterKeyword) ? Zlib.inflate(text) : text;
    }

    /** How ImageMagick and GIMP store EXIF: a name, a length and hexadecimal digits, on lines of their own. */
    private static Bytes rawProfile(Bytes text) {
        String[] parts = text.latin1().strip().split("\\s+", 3);
        try {
            return Bytes.of(HexFormat.of().parseHex(parts[parts.length - 1].replaceAll("\\s", "")));
        } catch (IllegalArgumentException damaged) {
            return Bytes.EMPTY;
        }
    }

    static void write(Metadata metadata, OutputStream out) throws IOException {
        ColourProfile profile = metadata.profile();
        if (profile != null) {
            byte[] compressed = Zlib.deflate(profile.bytes().toArray(), true, Zlib.Framing.WHOLE_STREAM);
            write(
                    "iCCP",
                    Bytes.ofLatin1("ICC profile\0\0").plus(Bytes.of(compressed)).toArray(),
                    out);
        }
        Resolution dpi = metadata.resolution();
        if (dpi != null) {
            write(
                    "pHYs",
                    ByteBuffer.allocate(9)
                            .putInt(perMetre(dpi.x()))
                            .putInt(perMetre(dpi.y()))
                            .put((byte) 1)
                            .array(),
                    out);
        }
        if (!metadata.exif().isEmpty()) {
            write("eXIf", metadata.exifBlock().toArray(), out);
        }
        if (!metadata.xmp().isEmpty()) {
            write(
                    "iTXt",
                    Bytes.ofLatin1(XMP_KEYWORD + "\0\0\0\0")
                            .plus(metadata.xmp())
                            .toArray(),
                    out);
        }
        writeIptc(metadata.iptc(), out);
        for (Metadata.Extra extra : metadata.extras()) {
            if (extra.isComment()) {
                write(
                        "tEXt",
                        Bytes.ofLatin1(COMMENT_KEYWORD
                                        + extra.content().latin1().replace("\0", ""))
                                .toArray(),
                        out);
            }
            boolean contradictsProfile = profile != null && extra.kind().equals("sRGB");
            if (TEXT.contains(extra.kind()) || (COLOUR.contains(extra.kind()) && !contradictsProfile)) {
                write(extra.kind(), extra.content().toArray(), out);
            }
        }
    }

    private static void writeIptc(Bytes records, OutputStream out) throws IOException {
        if (!records.isEmpty()) {
            String digits = HexFormat.of().formatHex(records.toArray()).replaceAll(".{1,72}", "$0\n");
            write(
                    "tEXt",
                    Bytes.ofLatin1(IPTC_KEYWORD + "\niptc\n" + records.length() + "\n" + digits)
                            .toArray(),
                    out);
        }
    }

    private static int perMetre(double dpi) {
        return (int) (dpi * Resolution.INCHES_A_METRE + 0.5);
    }

    static void write(String type, byte[] content, OutputStream out) throws IOException {
        byte[] name = type.getBytes(StandardCharsets.US_ASCII);
        CRC32 checksum = new CRC32();
        checksum.update(name);
        checksum.update(content);
        out.write(ByteBuffer.allocate(8).putInt(content.length).put(name).array());
        out.write(content);
        out.write(ByteBuffer.allocate(4).putInt((int) checksum.getValue()).array());
    }
}

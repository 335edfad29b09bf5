package quell.io.png;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Map;
import java.util.Set;
import quell.io.codec.Decoding;
import quell.io.codec.Zlib;
import quell.metadata.Bytes;
import quell.metadata.ColourCodes;
import quell.metadata.ColourProfile;
import quell.metadata.Extra;
import quell.metadata.Metadata;
import quell.metadata.PhotoshopResources;
import quell.metadata.Resolution;

/** Accounts for each of a PNG's ancillary chunks: it becomes metadata, is known to be stale, or is reported as lost. */
final class ChunkReader {
    static final String XMP_KEYWORD = "XML:com.adobe.xmp";
    static final String RAW_PROFILE = "Raw profile type ";
    static final String COMMENT_KEYWORD = "Comment";

    private static final Set<String> TEXT = Set.of("tEXt", "zTXt", "iTXt");
    // These speak of the old file's coding, palette or date.
    private static final Set<String> STALE =
            Set.of("IEND", "tIME", "bKGD", "hIST", "sPLT", "sBIT", "iDOT", "fcTL", "fdAT", "orNT", "prVW");
    private static final Set<String> LOOK = Set.of("gAMA", "cHRM", "sRGB", "cICP", "mDCV", "mDCv", "cLLI", "cLLi");
    private static final Map<String, String> PLACED =
            Map.of("oFFs", "position on the page", "vpAg", "", "caNv", "", "sTER", "stereo layout");

    private ChunkReader() {}

    static void take(String type, Bytes content, Decoding decoding) {
        if (type.equals("eXIf")) {
            decoding.note(known -> known.withExifBlock(content));
        } else if (type.equals("iCCP")) {
            ColourProfile profile =
                    decoding.profile(Zlib.inflate(content.from(content.latin1().indexOf(0) + 2)));
            decoding.note(known -> known.withProfile(profile));
        } else if (type.equals("pHYs") && content.length() == 9) {
            int x = content.buffer().getInt(0);
            int y = content.buffer().getInt(4);
            decoding.note(known -> known.withStatedResolution(
                    content.at(8) == 1 ? Resolution.perMetre(x, y) : Resolution.ofProportions(x, y)));
        } else if (TEXT.contains(type)) {
            decoding.note(known -> withText(known, type, content));
        } else if (LOOK.contains(type)) {
            boolean beyondProfiles = type.equals(ColourCodes.CHUNK)
                    && ColourCodes.parse(content)
                            .filter(ColourCodes::isDescribable)
                            .isEmpty();
            decoding.keep(new Extra(
                    Extra.Home.PNG_CHUNK, type, content, Extra.Role.LOOK, beyondProfiles ? "coded colour space" : ""));
        } else if (type.equals("sCAL") || type.equals("pCAL")) {
            decoding.keep(new Extra(Extra.Home.PNG_CHUNK, type, content, Extra.Role.LOOK, "physical scale"));
        } else if (PLACED.containsKey(type)) {
            decoding.keep(new Extra(Extra.Home.PNG_CHUNK, type, content, Extra.Role.PLACED, PLACED.get(type)));
        } else if (!STALE.contains(type)) {
            decoding.loseUnknown("the chunk " + type.replaceAll("[^A-Za-z]", "?"));
        }
    }

    private static Metadata withText(Metadata known, String type, Bytes content) {
        String keyword =
                content.slice(0, content.slice(0, 80).latin1().indexOf(0)).latin1();
        return switch (keyword) {
            case XMP_KEYWORD -> known.withXmp(text(type, content));
            case RAW_PROFILE + "exif", RAW_PROFILE + "APP1" -> known.withExifBlock(rawProfile(text(type, content)));
            case RAW_PROFILE + "xmp" -> known.withXmp(rawProfile(text(type, content)));
            case RAW_PROFILE + "iptc", RAW_PROFILE + "8bim" -> withCaptions(known, rawProfile(text(type, content)));
            case COMMENT_KEYWORD -> known.withExtra(Extra.comment(inUtf8(text(type, content))));
            // ImageMagick's copies of single tags would go on giving the old orientation and size.
            default ->
                keyword.startsWith("exif:")
                        ? known
                        : known.withExtra(new Extra(
                                Extra.Home.PNG_CHUNK,
                                type,
                                content,
                                Extra.Role.NOTE,
                                keyword.startsWith("date:") || keyword.equals("Software") ? "" : "PNG text"));
        };
    }

    /** Some programs store IPTC's records bare, and others inside Photoshop's resources. */
    private static Metadata withCaptions(Metadata known, Bytes block) {
        int resources = block.slice(0, 32).latin1().indexOf("8BIM");
        return resources < 0 ? known.withIptc(block) : PhotoshopResources.read(known, block.from(resources));
    }

    private static Bytes inUtf8(Bytes text) {
        return text.isUtf8() ? text : Bytes.of(text.latin1().getBytes(StandardCharsets.UTF_8));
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
}

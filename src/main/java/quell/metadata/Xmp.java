package quell.metadata;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.w3c.dom.Node;

/** Edits an XMP packet as text, which leaves every other byte of it as it was. */
public final class Xmp {
    private static final Pattern ORIENTATION = Pattern.compile("(tiff:Orientation(?:\\s*=\\s*[\"']|>)\\s*)[1-8]");
    private static final Pattern THUMBNAILS = Pattern.compile("(?s)<(xmp|xap):Thumbnails[\\s>].*?</\\1:Thumbnails>");
    private static final Pattern ATTACHMENTS =
            property("G?Camera:(?:MotionPhoto|MicroVideo)\\w*|hdrgm:Version|G?Container:Directory|Device:Container");
    private static final Pattern EXTENSION = property("xmpNote:HasExtendedXMP");
    private static final Pattern PADDING = Pattern.compile("(?<!\\s)\\s{64,}+(?=<\\?xpacket end)");

    private Xmp() {}

    /** A property as an attribute or as an element. */
    private static Pattern property(String names) {
        return Pattern.compile(
                "(?s)\\s(?:" + names + ")\\s*=\\s*(?:\"[^\"]*\"|'[^']*')|<(" + names + ")[\\s>].*?</\\1>");
    }

    /** The packet without its promises of a video or a map after the image. */
    public static Bytes withoutAttachments(Bytes packet) {
        return Bytes.ofLatin1(ATTACHMENTS.matcher(packet.latin1()).replaceAll(""));
    }

    /** The packet without a raw converter's settings, or the format of the file that they were for. */
    static Bytes withoutRawSettings(Bytes packet) {
        return Xml.parse(packet)
                .map(xml -> {
                    List<Node> stale = new ArrayList<>(Xml.find(xml, "camera-raw-settings/1.0/", ".*"));
                    stale.addAll(Xml.find(xml, "purl.org/dc/elements/1.1/", "format"));
                    stale.forEach(Xml::remove);
                    return stale.isEmpty() ? packet : Xml.print(xml);
                })
                .orElse(packet);
    }

    static Bytes withOrientation(Bytes packet, int code) {
        return Bytes.ofLatin1(ORIENTATION
                .matcher(packet.latin1())
                .replaceAll(match -> Matcher.quoteReplacement(match.group(1) + code)));
    }

    /** The packet without its thumbnails, its padding, and the name of an extension that was not there. */
    static Bytes withoutStale(Bytes packet) {
        String text = EXTENSION
                .matcher(THUMBNAILS.matcher(packet.latin1()).replaceAll(""))
                .replaceAll("");
        return Bytes.ofLatin1(PADDING.matcher(text).replaceAll("\n"));
    }
}

package quell.io.metadata;

import java.util.regex.Pattern;

/** Edits an XMP packet as text, which leaves every other byte of it as it was. */
public final class Xmp {
    private static final Pattern VIDEO = Pattern.compile("Camera:(?:MotionPhoto|MicroVideo)(?:\\s*=\\s*[\"']|>)1");
    private static final Pattern ORIENTATION = Pattern.compile("(tiff:Orientation(?:\\s*=\\s*[\"']|>)\\s*)[2-8]");
    private static final Pattern THUMBNAILS = Pattern.compile("(?s)<(xmp|xap):Thumbnails[\\s>].*?</\\1:Thumbnails>");
    // These promise a video, a gain map or more XMP after the image, which is not carried along.
    private static final Pattern ATTACHMENTS = Pattern.compile(
            "(?s)\\s(?:xmpNote:HasExtendedXMP|GCamera:(?:MotionPhoto|MicroVideo)\\w*|hdrgm:Version)\\s*=\\s*\"[^\"]*\""
                    + "|<Container:Directory[\\s>].*?</Container:Directory>");
    private static final Pattern PADDING = Pattern.compile("(?<!\\s)\\s{64,}+(?=<\\?xpacket end)");

    private Xmp() {}

    /** Whether a phone says that it has put a video after the image. */
    public static boolean announcesVideo(Bytes packet) {
        return VIDEO.matcher(packet.latin1()).find();
    }

    /** The packet with its orientation reset, and without what shows or points to the old pixels. */
    static Bytes upright(Bytes packet) {
        String text = ORIENTATION.matcher(packet.latin1()).replaceAll(match -> match.group(1) + "1");
        text = ATTACHMENTS.matcher(THUMBNAILS.matcher(text).replaceAll("")).replaceAll("");
        return Bytes.ofLatin1(PADDING.matcher(text).replaceAll("\n"));
    }
}

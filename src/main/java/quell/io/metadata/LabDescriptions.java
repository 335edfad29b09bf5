package quell.io.metadata;

import java.util.regex.Pattern;

/**
 * Lab software keeps the layout of a TIFF's samples in its description, and believes that over the tags. Carried into
 * a file of one 8-bit page, such a description would make the file unreadable there.
 */
public final class LabDescriptions {
    private static final Pattern IMAGEJ_LAYOUT =
            Pattern.compile("(?m)^(images|channels|slices|frames|hyperstack|mode|loop|min|max|cf|c[01])=.*\n?");
    private static final Pattern SHAPE_ALONE = Pattern.compile("\\{\"shape\": \\[[\\d, ]*](, \"axes\": \"\\w*\")?}");
    private static final Pattern OME = Pattern.compile("<(\\w+:)?OME[\\s>]");

    private LabDescriptions() {}

    /** OME-XML has the layout woven in with all else, so it cannot be kept. */
    public static boolean hasOmeXml(Directory tags) {
        return OME.matcher(description(tags)).find();
    }

    /** The tags of a main directory that still hold once its pixels are stored anew. */
    static Directory portableTags(Directory tags) {
        String description = description(tags);
        if (description.startsWith("ImageJ=")) {
            // Its scale is the resolution without a unit, together with the unit that the description names.
            return tags.keeping(tag -> Tags.isDescriptive(tag) || Tags.RESOLUTION.contains(tag))
                    .with(
                            Tags.DESCRIPTION,
                            Directory.ASCII,
                            Bytes.ofLatin1(IMAGEJ_LAYOUT.matcher(description).replaceAll("") + "\0"));
        }
        boolean layout = hasOmeXml(tags) || SHAPE_ALONE.matcher(description).matches();
        return tags.keeping(tag -> Tags.isDescriptive(tag) && !(layout && tag == Tags.DESCRIPTION));
    }

    private static String description(Directory tags) {
        return tags.bytes(Tags.DESCRIPTION).latin1().replace("\0", "");
    }
}

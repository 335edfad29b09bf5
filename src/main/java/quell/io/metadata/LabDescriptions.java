package quell.io.metadata;

import java.util.regex.Pattern;

/**
 * Lab software keeps the layout of a TIFF's samples in its description, and believes that over the tags. Carried into
 * a file of one 8-bit page, such a description would make the file unreadable there.
 */
public final class LabDescriptions {
    private static final Pattern IMAGEJ_LAYOUT =
            Pattern.compile("images|channels|slices|frames|hyperstack|mode|loop|min|max|cf|c[01]");
    private static final Pattern IMAGEJ_SCALE = Pattern.compile("ImageJ|[yzt]?unit|spacing|finterval|[xyz]origin");
    private static final Pattern SHAPE_ALONE = Pattern.compile("\\{\"shape\": \\[[\\d, ]*](, \"axes\": \"\\w*\")?}");
    private static final Pattern OME = Pattern.compile("<(\\w+:)?OME[\\s>]");

    private LabDescriptions() {}

    /** OME-XML has the layout woven in with all else, so it cannot be kept. */
    public static boolean hasOmeXml(Directory tags) {
        return OME.matcher(tags.text(Tags.DESCRIPTION)).find();
    }

    /** The tags of a main directory that still hold once its pixels are stored anew. */
    static Directory portableTags(Directory tags) {
        boolean layout = hasOmeXml(tags)
                || SHAPE_ALONE.matcher(tags.text(Tags.DESCRIPTION)).matches();
        return ImageJ.edit(
                tags.keeping(tag -> Tags.isDescriptive(tag) && !(layout && tag == Tags.DESCRIPTION)),
                values -> values.keySet().removeIf(IMAGEJ_LAYOUT.asMatchPredicate()));
    }

    /** Nothing but the unit of ImageJ's resolution, and the spacing of its slices and frames. */
    static Directory scaleAlone(Directory tags) {
        return ImageJ.describes(tags)
                ? ImageJ.edit(
                        tags.withoutChildren().keeping(tag -> tag == Tags.DESCRIPTION),
                        values -> values.keySet()
                                .removeIf(IMAGEJ_SCALE.asMatchPredicate().negate()))
                : Directory.EMPTY;
    }
}

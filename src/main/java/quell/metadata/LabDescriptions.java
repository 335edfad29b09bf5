package quell.metadata;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import quell.image.Axes;
import quell.image.Depth;
import quell.image.Region;

/**
 * Lab software keeps the layout of a TIFF's samples in its description, and believes that over the tags. There are
 * three kinds: ImageJ's, OME-XML, and the shape that Python's tifffile notes.
 */
public final class LabDescriptions {
    private static final Pattern IMAGEJ_LAYOUT = Pattern.compile("images|channels|slices|frames|hyperstack");
    private static final Pattern IMAGEJ_VALUES = Pattern.compile("min|max|cf|c\\d|vunit");
    private static final Pattern IMAGEJ_SCALE =
            Pattern.compile("ImageJ|[yzt]?unit|spacing|finterval|[xyz]origin|mode|order|cf|c\\d");
    private static final Pattern SHAPE = Pattern.compile("^\\{\"shape\": \\[([\\d, ]{1,200})]");
    private static final Pattern SHAPE_AXES = Pattern.compile(", \"axes\": \"(\\w*)\"");
    private static final Map<Character, String> LETTERS = Map.of('C', Axes.CHANNEL, 'Z', Axes.SLICE, 'T', Axes.FRAME);

    /**
     * What a file turned out to hold.
     *
     * @param samples of one pixel
     */
    public record Contents(Axes axes, Region first, Depth depth, int samples) {}

    private LabDescriptions() {}

    public static boolean isIn(Directory tags) {
        return isFromLab(tags) || SHAPE.matcher(tags.text(Tags.DESCRIPTION)).find();
    }

    /** The order of the pages that the first one's description gives, whether or not the file bears it out. */
    public static Optional<Axes> axes(Directory tags) {
        if (ImageJ.describes(tags)) {
            int channels = (int) ImageJ.number(tags, "channels", 1);
            int frames = (int) ImageJ.number(tags, "frames", 1);
            // Micro-Manager gives no total, and may have taken the slices of each channel together.
            double images = ImageJ.number(tags, "images", ImageJ.number(tags, "slices", 1) * channels * frames);
            Axes.Axis channel = new Axes.Axis(Axes.CHANNEL, channels);
            Axes.Axis slice = new Axes.Axis(Axes.SLICE, (int) (images / channels / frames));
            Axes.Axis frame = new Axes.Axis(Axes.FRAME, frames);
            boolean slicesFirst = "zct".equals(ImageJ.values(tags).get("order"));
            return Optional.of(
                    new Axes(slicesFirst ? List.of(slice, channel, frame) : List.of(channel, slice, frame), true));
        }
        return OmeXml.isIn(tags) ? OmeXml.parse(tags).map(OmePlanes::axes) : shapeAxes(tags);
    }

    /** Whether a program for measurements wrote it, which tifffile's note does not prove. */
    public static boolean isFromLab(Directory tags) {
        return ImageJ.describes(tags) || OmeXml.isIn(tags);
    }

    static Axes.Axis axis(char letter, int length) {
        return new Axes.Axis(LETTERS.getOrDefault(letter, "Page"), length);
    }

    private static Optional<Axes> shapeAxes(Directory tags) {
        Matcher shape = SHAPE.matcher(tags.text(Tags.DESCRIPTION));
        if (!shape.find()) {
            return Optional.empty();
        }
        String[] lengths = shape.group(1).split(",", -1);
        Matcher named = SHAPE_AXES.matcher(tags.text(Tags.DESCRIPTION));
        String letters = (named.find() ? named.group(1) : "") + " ".repeat(lengths.length);
        List<Axes.Axis> axes = new ArrayList<>();
        for (int i = lengths.length - (tags.integer(Tags.SAMPLES_PER_PIXEL, 1) > 1 ? 4 : 3); i >= 0; i--) {
            axes.add(axis(letters.charAt(i), (int) Decimals.parse(lengths[i]).orElse(0)));
        }
        return Optional.of(new Axes(axes, true));
    }

    /** Whether the pages after the first may follow it with no directories of their own. */
    public static boolean allowsOneDirectory(Directory tags) {
        return ImageJ.describes(tags) || tags.text(Tags.DESCRIPTION).contains("\"truncated\": true");
    }

    /** The first page's tags with a description that is true of what is being saved. */
    public static Directory describing(Directory tags, Contents contents, Consumer<String> losses) {
        if (OmeXml.isIn(tags)) {
            return OmeXml.describing(tags, contents, losses);
        }
        Axes axes = contents.axes;
        if (ImageJ.describes(tags)) {
            // The block has a label for each page that there was.
            Directory own = axes(tags).map(Axes::size).orElse(1) == axes.size() ? tags : ImageJ.withoutBlock(tags);
            return ImageJ.edit(own, values -> putLayout(values, axes));
        }
        Matcher shape = SHAPE.matcher(tags.text(Tags.DESCRIPTION));
        if (!shape.find()) {
            return tags;
        }
        Deque<String> lengths = new ArrayDeque<>(List.of("" + contents.first.height(), "" + contents.first.width()));
        StringBuilder letters = new StringBuilder("YX");
        for (Axes.Axis axis : axes.list()) {
            lengths.addFirst("" + axis.length());
            letters.insert(
                    0,
                    "CZTQ"
                            .chars()
                            .filter(letter -> letter == 'Q'
                                    || axis((char) letter, axis.length()).equals(axis))
                            .mapToObj(Character::toString)
                            .findFirst()
                            .orElseThrow());
        }
        if (contents.samples > 1) {
            lengths.add("" + contents.samples);
            letters.append('S');
        }
        String rest =
                SHAPE_AXES.matcher(shape.replaceFirst("")).replaceFirst("").replace(", \"truncated\": true", "");
        return rest.equals("}") && axes.list().size() < 2
                ? tags.without(Tags.DESCRIPTION)
                : tags.withText(
                        Tags.DESCRIPTION,
                        "{\"shape\": [" + String.join(", ", lengths) + "], \"axes\": \"" + letters + "\"" + rest);
    }

    private static void putLayout(Map<String, String> values, Axes axes) {
        values.keySet().removeIf(IMAGEJ_LAYOUT.asMatchPredicate());
        int channels = axes.length(Axes.CHANNEL);
        int frames = axes.length(Axes.FRAME);
        Map<String, Integer> counts = new TreeMap<>(Map.of(
                "images",
                axes.size(),
                "channels",
                channels,
                "frames",
                frames,
                "slices",
                axes.size() / channels / frames));
        counts.values().removeIf(count -> count == 1);
        counts.forEach((key, count) -> values.put(key, count.toString()));
        if (axes.list().size() > 1) {
            values.put("hyperstack", "true");
        }
        if (channels == 1) {
            values.remove("mode");
        }
    }

    /** Without ImageJ's display range and calibration, which are in the old values. */
    static Directory atAnotherDepth(Directory tags) {
        return ImageJ.edit(
                ImageJ.withoutRanges(tags), values -> values.keySet().removeIf(IMAGEJ_VALUES.asMatchPredicate()));
    }

    /** Nothing but the layout, the channels' colours, and the sizes of pixels, slices and frames. */
    static Directory scaleAlone(Directory tags) {
        Directory description =
                tags.withoutChildren().keeping(tag -> tag == Tags.DESCRIPTION).withAll(ImageJ.tablesAlone(tags));
        if (OmeXml.isIn(tags)) {
            return OmeXml.bare(description);
        }
        return ImageJ.describes(tags)
                ? ImageJ.edit(
                        description,
                        values -> values.keySet()
                                .removeIf(IMAGEJ_SCALE
                                        .asMatchPredicate()
                                        .or(IMAGEJ_LAYOUT.asMatchPredicate())
                                        .negate()))
                : Directory.EMPTY;
    }
}

package quell.metadata;

import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;
import quell.image.Axes;

/** The sizes that a lab file gives to a pixel, a slice and a frame. */
public record Calibration(
        Optional<Spacing> across, Optional<Spacing> down, Optional<Spacing> slice, Optional<Spacing> frame) {
    private static final Pattern ESCAPE = Pattern.compile("\\\\u(\\p{XDigit}{4})");

    /** The distance from one sample to the next. */
    public record Spacing(double size, String unit) {}

    public static Calibration of(Metadata metadata) {
        Directory tags = metadata.exif();
        return OmeXml.isIn(tags) ? ofOme(tags) : ofImageJ(tags, metadata.resolution());
    }

    /** Along one of a stack's axes. */
    public Optional<Spacing> along(String axis) {
        return axis.equals(Axes.FRAME) ? frame : axis.equals(Axes.SLICE) ? slice : Optional.empty();
    }

    private static Calibration ofImageJ(Directory tags, @Nullable Resolution resolution) {
        Map<String, String> values = ImageJ.values(tags);
        String unit = values.getOrDefault("unit", "");
        return new Calibration(
                spacing(resolution == null ? 0 : 1 / resolution.x(), unit),
                spacing(resolution == null ? 0 : 1 / resolution.y(), values.getOrDefault("yunit", unit)),
                spacing(ImageJ.number(tags, "spacing", 0), values.getOrDefault("zunit", unit)),
                spacing(ImageJ.number(tags, "finterval", 0), values.getOrDefault("tunit", "s")));
    }

    private static Calibration ofOme(Directory tags) {
        Optional<Element> pixels = OmeXml.parse(tags)
                .flatMap(xml -> OmeXml.elements(xml, "Pixels").stream().findFirst());
        BiFunction<String, String, Optional<Spacing>> read = (name, usual) -> pixels.flatMap(element -> spacing(
                OmeXml.number(element, name, 0),
                element.hasAttribute(name + "Unit") ? element.getAttribute(name + "Unit") : usual));
        return new Calibration(
                read.apply("PhysicalSizeX", "µm"),
                read.apply("PhysicalSizeY", "µm"),
                read.apply("PhysicalSizeZ", "µm"),
                read.apply("TimeIncrement", "s"));
    }

    private static Optional<Spacing> spacing(double size, String written) {
        String unit = ESCAPE.matcher(written.strip())
                .replaceAll(code -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))))
                .replaceFirst("^(microns?|um|Âµm)$", "µm")
                .replaceFirst("^sec$", "s");
        return size > 0 && Double.isFinite(size) && !unit.matches("|pixels?")
                ? Optional.of(new Spacing(size, unit))
                : Optional.empty();
    }
}

package quell.filter;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import quell.engine.Job;
import quell.image.Point;
import quell.image.Quad;

/** A sheet's corners, or none if they are to be found. They belong to one picture: see {@link Step#portable}. */
public final class CornersSetting extends Setting<Optional<Quad>> {
    public static final CornersSetting CORNERS = new CornersSetting();
    private static final NumberSetting PLACE = NumberSetting.decimal("corners", "Corners", 0, -1e6, 1e6, "");

    /** A filter with this setting. */
    public interface Finder {
        /** Its best guess, even where it would not crop to it. */
        Quad corners(Page page, Job job);
    }

    private CornersSetting() {
        super("corners", "Corners", "Drag them in the picture, or type them in pixels, clockwise from the top left.");
    }

    @Override
    public Optional<Quad> defaultValue() {
        return Optional.empty();
    }

    @Override
    public String allowed() {
        return "auto, or four corners clockwise from the top left, such as 40,30;560,45;580,770;25,760";
    }

    @Override
    public Optional<Quad> parse(String text, Consumer<String> warnings) {
        if (text.strip().equalsIgnoreCase("auto")) {
            return Optional.empty();
        }
        if (!text.matches("([^,;]+,[^,;]+;){3}[^,;]+,[^,;]+")) {
            throw refuse(text);
        }
        String[] numbers = text.split("[,;]", -1);
        Quad quad = Quad.of(i -> new Point(
                PLACE.parse(numbers[2 * i].strip(), warnings), PLACE.parse(numbers[2 * i + 1].strip(), warnings)));
        if (!quad.isConvex()) {
            throw refuse(text);
        }
        return Optional.of(quad);
    }

    @Override
    public String format(Optional<Quad> value) {
        return value.map(quad -> quad.corners().stream()
                        .map(corner -> PLACE.format(corner.x()) + "," + PLACE.format(corner.y()))
                        .collect(Collectors.joining(";")))
                .orElse("auto");
    }
}

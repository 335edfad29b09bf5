package quell.filter;

import static quell.filter.ChoiceSetting.option;

import java.util.List;
import quell.engine.Border;

/** Settings that mean the same in several filters. */
public final class CommonSettings {
    public static final ChoiceSetting<Border> BORDER = new ChoiceSetting<>(
            "border",
            "Border",
            "What the filter finds outside the image.",
            List.of(
                    option(Border.REPLICATE, "Repeat the edge"),
                    option(Border.MIRROR, "Mirror"),
                    option(Border.ZERO, "Black"),
                    option(Border.SHRINK, "Shrink the window"),
                    option(Border.KEEP, "Keep edge pixels")));

    /** For kernels with negative weights, which cannot be renormalised. */
    public static final ChoiceSetting<Border> BORDER_WITHOUT_SHRINK = new ChoiceSetting<>(
            BORDER.name(),
            BORDER.label(),
            BORDER.help(),
            BORDER.options().stream()
                    .filter(option -> option.value() != Border.SHRINK)
                    .toList());

    public static final ChoiceSetting<Integer> NEIGHBORS = new ChoiceSetting<>(
            "neighbors",
            "Neighbours",
            "With 8, the diagonal neighbours count too.",
            List.of(option(4, "4 neighbours"), option(8, "8 neighbours")));

    private CommonSettings() {}
}

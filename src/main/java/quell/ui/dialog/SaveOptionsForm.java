package quell.ui.dialog;

import java.util.Optional;
import javax.swing.JComponent;
import quell.filter.NumberSetting;
import quell.filter.SwitchSetting;
import quell.io.codec.SaveOptions;
import quell.ui.form.SingleField;

/** The choices that go with saving: JPEG quality, size, colours, and whether to keep the personal metadata. */
final class SaveOptionsForm {
    private static final NumberSetting QUALITY = NumberSetting.whole(
            "quality",
            "JPEG quality",
            SaveOptions.DEFAULT.quality(),
            1,
            100,
            "From 90 up, colour keeps its full resolution.");
    private static final SwitchSetting KEEP = new SwitchSetting(
            "keep",
            "Keep the original's quality",
            true,
            "It is compressed no harder than it was. With less noise, it is often smaller.");
    private static final SwitchSetting STRIP = new SwitchSetting(
            "strip",
            "Leave out personal metadata",
            false,
            "That is location, camera, dates, names and comments. The colour profile and scale stay.");

    private static final SwitchSetting SHRINK = new SwitchSetting(
            "shrink", "Make it smaller", false, "For mail or the web. Undo brings the full size back.");
    private static final NumberSetting LONG_SIDE =
            NumberSetting.whole("longest", "Long side", 2048, 16, 16_000, "In pixels.");
    private static final SwitchSetting TO_SRGB =
            new SwitchSetting("srgb", "Convert to sRGB", false, "For programs and sites that ignore colour profiles.");

    private final SingleField<Boolean> shrink;
    private final SingleField<Double> longSide;
    private final SingleField<Boolean> toSrgb;
    private final SingleField<Double> quality;
    private final SingleField<Boolean> keep;
    private final SingleField<Boolean> strip;

    SaveOptionsForm(SaveOptions initial, boolean canKeep, Runnable listener) {
        keep = new SingleField<>(KEEP, canKeep && initial.keepQuality(), listener);
        quality = new SingleField<>(QUALITY, (double) initial.quality(), listener);
        shrink = new SingleField<>(SHRINK, false, listener);
        longSide = new SingleField<>(LONG_SIDE, LONG_SIDE.defaultValue(), listener);
        toSrgb = new SingleField<>(TO_SRGB, initial.toSrgb(), listener);
        strip = new SingleField<>(STRIP, initial.strip(), listener);
    }

    JComponent qualityControls() {
        return quality.component();
    }

    JComponent qualityInput() {
        return quality.input();
    }

    JComponent keepControls() {
        return keep.component();
    }

    boolean keeps() {
        return keep.value().orElseThrow();
    }

    JComponent shrinkControls() {
        return shrink.component();
    }

    JComponent longSideControls() {
        return longSide.component();
    }

    boolean shrinks() {
        return shrink.value().orElseThrow();
    }

    JComponent colourControls() {
        return toSrgb.component();
    }

    /** Empty while a value is wrong. */
    Optional<SaveOptionsDialog.Choice> choice() {
        Optional<Integer> side = longSide.value().map(Double::intValue).filter(value -> shrinks());
        return options()
                .filter(options -> side.isPresent() == shrinks())
                .map(options -> new SaveOptionsDialog.Choice(
                        options.convertingToSrgb(toSrgb.value().orElseThrow()), side));
    }

    JComponent stripControls() {
        return strip.component();
    }

    private Optional<SaveOptions> options() {
        return quality.value()
                .or(() -> keeps() ? Optional.of(QUALITY.defaultValue()) : Optional.empty())
                .map(value ->
                        new SaveOptions(value.intValue(), keeps(), strip.value().orElseThrow()));
    }
}

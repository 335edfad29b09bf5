package quell.ui.dialog;

import java.util.Optional;
import javax.swing.JComponent;
import quell.filter.NumberSetting;
import quell.filter.SwitchSetting;
import quell.io.codec.SaveOptions;
import quell.ui.form.SingleField;

/** The choices that go with saving: JPEG quality, and whether to keep the personal metadata. */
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

    private final SingleField<Double> quality;
    private final SingleField<Boolean> keep;
    private final SingleField<Boolean> strip;

    SaveOptionsForm(SaveOptions initial, boolean canKeep, Runnable listener) {
        keep = new SingleField<>(KEEP, canKeep && initial.keepQuality(), listener);
        quality = new SingleField<>(QUALITY, (double) initial.quality(), listener);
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

    JComponent stripControls() {
        return strip.component();
    }

    /** Empty while the quality is wrong. */
    Optional<SaveOptions> options() {
        return quality.value()
                .or(() -> keeps() ? Optional.of(QUALITY.defaultValue()) : Optional.empty())
                .map(value ->
                        new SaveOptions(value.intValue(), keeps(), strip.value().orElseThrow()));
    }
}

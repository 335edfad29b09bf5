package quell.ui.dialog;

import java.awt.Component;
import java.util.Optional;
import javax.swing.JButton;
import javax.swing.JPanel;
import org.jspecify.annotations.Nullable;
import quell.io.ImageFormat;
import quell.io.codec.Capacity.Feature;
import quell.io.codec.SaveOptions;
import quell.io.jpeg.JpegWriter;
import quell.metadata.ColourProfile;
import quell.picture.Picture;
import quell.ui.widget.ModalDialog;
import quell.ui.widget.Widgets;

/** Asks what there is to ask before a file is written. */
public final class SaveOptionsDialog extends ModalDialog {
    // In pixels. Nobody wants a picture of this long side smaller for the web.
    private static final int SMALL = 1024;

    /** How to write, and the long side to shrink to first, if any. */
    public record Choice(SaveOptions options, Optional<Integer> longSide) {}

    private final JButton save = defaultButton("Save", this::confirm);
    private final SaveOptionsForm form;
    private @Nullable Choice confirmed;

    private SaveOptionsDialog(Component parent, ImageFormat format, SaveOptions initial, Picture picture) {
        super(parent, "Save as " + format);
        boolean canKeep = JpegWriter.canKeepQuality(picture.metadata());
        form = new SaveOptionsForm(initial, canKeep, this::changed);
        JPanel content = Widgets.panel("insets dialog, wrap, gapy 14, hidemode 3", "[fill]", "");
        if (format.writes(Feature.QUALITY)) {
            if (canKeep) {
                content.add(form.keepControls());
            }
            form.qualityControls().setVisible(!form.keeps());
            content.add(form.qualityControls());
            if (!canKeep) {
                startIn(form.qualityInput());
            }
        }
        if (mayShrink(format, picture)) {
            content.add(form.shrinkControls());
            form.longSideControls().setVisible(false);
            content.add(form.longSideControls());
        }
        if (mayConvert(format, picture)) {
            content.add(form.colourControls());
        }
        if (mayStrip(format, picture)) {
            content.add(form.stripControls());
        }
        content.add(buttonRow(save));
        setContentPane(content);
        setResizable(false);
    }

    private static boolean mayShrink(ImageFormat format, Picture picture) {
        return Math.max(picture.bitmap().width(), picture.bitmap().height()) > SMALL
                && !format.writes(Feature.UNDEVELOPED)
                && !format.isDocument();
    }

    private static boolean mayConvert(ImageFormat format, Picture picture) {
        ColourProfile profile = picture.metadata().profile();
        return profile != null && !profile.isSrgb() && format.writes(Feature.PROFILE);
    }

    private static boolean mayStrip(ImageFormat format, Picture picture) {
        return format.writes(Feature.TAGS) && picture.metadata().isPersonal();
    }

    /** Returns at once where the format leaves no choice; empty if the user cancels. */
    public static Optional<Choice> ask(Component parent, ImageFormat format, Picture picture, SaveOptions initial) {
        if (!format.writes(Feature.QUALITY)
                && !mayShrink(format, picture)
                && !mayConvert(format, picture)
                && !mayStrip(format, picture)) {
            return Optional.of(new Choice(initial, Optional.empty()));
        }
        SaveOptionsDialog dialog = new SaveOptionsDialog(parent, format, initial, picture);
        dialog.open();
        return Optional.ofNullable(dialog.confirmed);
    }

    private void changed() {
        save.setEnabled(form.choice().isPresent());
        form.qualityControls().setVisible(!form.keeps());
        form.longSideControls().setVisible(form.shrinks());
        growToFit();
    }

    private void confirm() {
        confirmed = form.choice().orElse(null);
        dispose();
    }
}

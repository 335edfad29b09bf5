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
import quell.metadata.Metadata;
import quell.ui.widget.ModalDialog;
import quell.ui.widget.Widgets;

/** Asks what there is to ask before a file is written. */
public final class SaveOptionsDialog extends ModalDialog {
    private final JButton save = defaultButton("Save", this::confirm);
    private final SaveOptionsForm form;
    private @Nullable SaveOptions confirmed;

    private SaveOptionsDialog(
            Component parent, ImageFormat format, SaveOptions initial, boolean personal, boolean canKeep) {
        super(parent, "Save as " + format);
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
        if (personal) {
            content.add(form.stripControls());
        }
        content.add(buttonRow(save));
        setContentPane(content);
        setResizable(false);
    }

    /** Returns at once where the format leaves no choice; empty if the user cancels. */
    public static Optional<SaveOptions> ask(
            Component parent, ImageFormat format, Metadata metadata, SaveOptions initial) {
        boolean personal = format.writes(Feature.TAGS) && metadata.isPersonal();
        if (!format.writes(Feature.QUALITY) && !personal) {
            return Optional.of(initial);
        }
        SaveOptionsDialog dialog =
                new SaveOptionsDialog(parent, format, initial, personal, JpegWriter.canKeepQuality(metadata));
        dialog.open();
        return Optional.ofNullable(dialog.confirmed);
    }

    private void changed() {
        save.setEnabled(form.options().isPresent());
        form.qualityControls().setVisible(!form.keeps());
        growToFit();
    }

    private void confirm() {
        confirmed = form.options().orElse(null);
        dispose();
    }
}

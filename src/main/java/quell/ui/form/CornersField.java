package quell.ui.form;

import com.formdev.flatlaf.FlatClientProperties;
import java.util.Optional;
import java.util.function.Consumer;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JTextField;
import quell.filter.CornersSetting;
import quell.image.Quad;
import quell.ui.widget.Widgets;

/** A sheet's corners as text, which dragging them fills in. Empty stands for Auto. */
final class CornersField extends SettingField<Optional<Quad>> {
    private final JTextField corners = new JTextField(8);
    private final JButton auto = Widgets.button("&Auto", () -> corners.setText(""));

    CornersField(CornersSetting setting) {
        super(setting);
        corners.putClientProperty(FlatClientProperties.PLACEHOLDER_TEXT, "Found automatically");
        Widgets.onEdit(corners, this::changed);
        panel().add(Widgets.labelFor(setting.label(), corners));
        panel().add(corners, "growx, pushx, wmin 0");
        panel().add(auto);
    }

    @Override
    Optional<Quad> read(Consumer<String> warnings) {
        return corners.getText().isBlank() ? Optional.empty() : setting().parse(corners.getText(), warnings);
    }

    @Override
    void display(Optional<Quad> value) {
        corners.setText(value.isEmpty() ? "" : setting().format(value));
        corners.setCaretPosition(0);
    }

    @Override
    JComponent input() {
        return corners;
    }
}

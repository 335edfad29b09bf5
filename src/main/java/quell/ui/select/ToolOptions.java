package quell.ui.select;

import javax.swing.JComboBox;
import javax.swing.JPanel;
import javax.swing.JSlider;
import javax.swing.JSpinner;
import javax.swing.SpinnerNumberModel;
import net.miginfocom.swing.MigLayout;
import quell.ui.kit.Widgets;

/** The settings of the selection tools, in a strip that shows while one of them is in use. */
public final class ToolOptions extends JPanel {
    private final JComboBox<Gesture.Mode> mode = new JComboBox<>(Gesture.Mode.values());
    private final JSpinner size = new JSpinner(new SpinnerNumberModel(80, 1, 2000, 10));
    private final JSlider softness = new JSlider(0, 100, 50);
    private final JPanel brush = Widgets.panel("insets 0", "[][]16[][]", "");

    public ToolOptions() {
        super(new MigLayout("insets 2 12 6 12, hidemode 3"));
        add(Widgets.labelFor("Selection", mode));
        add(mode);
        brush.add(Widgets.labelFor("Brush size", size));
        brush.add(size, "w 80!");
        brush.add(Widgets.labelFor("Softness", softness));
        brush.add(softness, "w 110!");
        add(brush, "gapleft 16");
        add(Widgets.styled("Shift adds, Alt subtracts, and Space pans.", "muted"), "gapleft 16, wmin 0");
    }

    public void showBrush(boolean shown) {
        brush.setVisible(shown);
    }

    Gesture.Mode mode() {
        return mode.getItemAt(mode.getSelectedIndex());
    }

    double radius() {
        return (Integer) size.getValue() / 2.0;
    }

    double softness() {
        return softness.getValue() / 100.0;
    }
}

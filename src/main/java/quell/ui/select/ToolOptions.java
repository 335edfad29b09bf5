package quell.ui.select;

import javax.swing.JComboBox;
import javax.swing.JPanel;
import javax.swing.JSlider;
import javax.swing.JSpinner;
import javax.swing.SpinnerNumberModel;
import net.miginfocom.swing.MigLayout;
import quell.ui.widget.Widgets;

/** The settings of the selection tools, in a strip that shows while one of them is in use. */
public final class ToolOptions extends JPanel {
    private final JComboBox<Gesture.Mode> mode = new JComboBox<>(Gesture.Mode.values());
    private final JSpinner size = new JSpinner(new SpinnerNumberModel(80, 1, 2000, 10));
    private final JSlider softness = new JSlider(0, 100, 50);
    private final JSpinner healingSize = new JSpinner(new SpinnerNumberModel(16, 2, 400, 2));
    private final JPanel selecting = Widgets.panel("insets 0, hidemode 3", "", "");
    private final JPanel brush = Widgets.panel("insets 0", "[][]16[][]", "");
    private final JPanel healing = Widgets.panel("insets 0", "", "");

    public ToolOptions() {
        super(new MigLayout("insets 2 12 6 12, hidemode 3"));
        selecting.add(Widgets.labelFor("Selection", mode));
        selecting.add(mode);
        brush.add(Widgets.labelFor("Brush size", size));
        brush.add(size, "w 80!");
        brush.add(Widgets.labelFor("Softness", softness));
        brush.add(softness, "w 110!");
        selecting.add(brush, "gapleft 16");
        selecting.add(Widgets.styled("Shift adds, Alt subtracts, and Space pans.", "muted"), "gapleft 16, wmin 0");
        healing.add(Widgets.labelFor("Healing brush size", healingSize));
        healing.add(healingSize, "w 80!");
        healing.add(
                Widgets.styled("Paint over a scratch to fill it. [ and ] size the brush, and Space pans.", "muted"),
                "gapleft 16, wmin 0");
        add(selecting, "wmin 0");
        add(healing, "wmin 0");
    }

    public void showFor(boolean selectionBrush, boolean healingBrush) {
        brush.setVisible(selectionBrush);
        selecting.setVisible(!healingBrush);
        healing.setVisible(healingBrush);
    }

    /** Makes the brush in use a quarter larger, or with a step of −1 as much smaller. */
    public void resizeBrush(int step) {
        SpinnerNumberModel model = (SpinnerNumberModel) (healing.isVisible() ? healingSize : size).getModel();
        int old = model.getNumber().intValue();
        int wanted = old + step * Math.max(1, old / (step > 0 ? 4 : 5));
        model.setValue(Math.max((Integer) model.getMinimum(), Math.min((Integer) model.getMaximum(), wanted)));
    }

    Gesture.Mode mode() {
        return mode.getItemAt(mode.getSelectedIndex());
    }

    double radius() {
        return (Integer) (healing.isVisible() ? healingSize : size).getValue() / 2.0;
    }

    double softness() {
        return healing.isVisible() ? 0 : softness.getValue() / 100.0;
    }
}

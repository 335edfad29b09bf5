package quell.ui.theme;

import com.formdev.flatlaf.ui.FlatLabelUI;
import javax.swing.JComponent;
import javax.swing.plaf.ComponentUI;

/** Makes every label, Swing's own included, show its text as it is: a file's name may start with an HTML tag. */
public final class PlainLabelUi extends FlatLabelUI {
    private PlainLabelUi() {
        super(false);
    }

    @SuppressWarnings("UnusedVariable") // Swing finds the method by this signature
    public static ComponentUI createUI(JComponent label) {
        return new PlainLabelUi();
    }

    @Override
    public void installUI(JComponent label) {
        label.putClientProperty("html.disable", true);
        super.installUI(label);
    }
}

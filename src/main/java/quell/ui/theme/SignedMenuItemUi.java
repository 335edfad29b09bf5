package quell.ui.theme;

import com.formdev.flatlaf.ui.FlatMenuItemRenderer;
import com.formdev.flatlaf.ui.FlatMenuItemUI;
import com.formdev.flatlaf.util.SystemInfo;
import javax.swing.JComponent;
import javax.swing.KeyStroke;
import javax.swing.plaf.ComponentUI;
import quell.ui.text.Keys;

/** Shows a key by the sign that is on it, where Swing would spell out "Equals". */
public final class SignedMenuItemUi extends FlatMenuItemUI {
    @SuppressWarnings("UnusedVariable") // Swing finds the method by this signature
    public static ComponentUI createUI(JComponent component) {
        return new SignedMenuItemUi();
    }

    @Override
    protected FlatMenuItemRenderer createRenderer() {
        return new FlatMenuItemRenderer(menuItem, checkIcon, arrowIcon, acceleratorFont, acceleratorDelimiter) {
            @Override
            protected String getTextForAccelerator(KeyStroke key) {
                return SystemInfo.isMacOS ? super.getTextForAccelerator(key) : Keys.describe(key);
            }
        };
    }
}

package quell.ui.theme;

import com.formdev.flatlaf.FlatDarkLaf;
import com.formdev.flatlaf.FlatLaf;
import com.formdev.flatlaf.FlatLightLaf;
import java.awt.Color;
import java.util.Locale;
import javax.swing.JComponent;
import javax.swing.UIManager;

/** The editor's looks. */
public enum Theme {
    LIGHT("&Light"),
    DARK("&Dark");

    private final String menuText;

    Theme(String menuText) {
        this.menuText = menuText;
    }

    public String menuText() {
        return menuText;
    }

    /** Applies the theme to the windows that exist and to those to come. */
    public void install() {
        // The editor speaks English, and so should Swing's own buttons.
        JComponent.setDefaultLocale(Locale.ENGLISH);
        UIManager.getDefaults().setDefaultLocale(Locale.ENGLISH);
        UIManager.put("LabelUI", PlainLabelUi.class.getName());
        UIManager.put("MenuItemUI", SignedMenuItemUi.class.getName());
        FlatLaf.unregisterCustomDefaultsSource("quell.ui.theme");
        FlatLaf.registerCustomDefaultsSource("quell.ui.theme");
        FlatLaf.setup(this == DARK ? new FlatDarkLaf() : new FlatLightLaf());
        FlatLaf.updateUI();
    }

    /** What surrounds an image: a neutral grey, so that it does not tint the eye. */
    public static Color backdrop() {
        return UIManager.getColor("Quell.backdrop");
    }

    public static Color accent() {
        return UIManager.getColor("Component.linkColor");
    }

    public static Color text() {
        return UIManager.getColor("Label.foreground");
    }

    public static Color mutedText() {
        return UIManager.getColor("Quell.mutedForeground");
    }

    public static Color line() {
        return UIManager.getColor("Component.borderColor");
    }
}

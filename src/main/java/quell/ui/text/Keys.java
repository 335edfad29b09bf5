package quell.ui.text;

import com.formdev.flatlaf.util.SystemInfo;
import java.awt.event.InputEvent;
import java.awt.event.KeyEvent;
import java.util.Map;
import java.util.Objects;
import javax.swing.KeyStroke;

/** Keyboard shortcuts, as the code names them and as people write them. */
public final class Keys {
    private static final Map<Integer, String> SIGNS = Map.of(KeyEvent.VK_EQUALS, "=", KeyEvent.VK_MINUS, "−");

    private Keys() {}

    /** As {@link KeyStroke#getKeyStroke(String)} reads it, with {@code menu} for Ctrl, or for Cmd on macOS. */
    public static KeyStroke parse(String keys) {
        return Objects.requireNonNull(
                KeyStroke.getKeyStroke(keys.replace("menu", SystemInfo.isMacOS ? "meta" : "ctrl")), keys);
    }

    public static String describe(KeyStroke key) {
        String modifiers = InputEvent.getModifiersExText(key.getModifiers());
        return (modifiers.isEmpty() ? "" : modifiers + "+")
                + SIGNS.getOrDefault(key.getKeyCode(), KeyEvent.getKeyText(key.getKeyCode()));
    }
}

package quell.ui.widget;

import java.awt.KeyEventDispatcher;
import java.awt.KeyboardFocusManager;
import java.awt.event.KeyEvent;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;

/** Gives Page Up and Page Down one meaning in a window. Sliders and lists would each take them for something else. */
public final class PageKeys {
    private PageKeys() {}

    /** While {@code applies}, they call {@code turn} with −1 and 1. That lasts until the window is disposed of. */
    public static void install(java.awt.Window window, BooleanSupplier applies, IntConsumer turn) {
        KeyboardFocusManager keyboard = KeyboardFocusManager.getCurrentKeyboardFocusManager();
        KeyEventDispatcher dispatcher = event -> {
            int code = event.getKeyCode();
            boolean ours = (code == KeyEvent.VK_PAGE_UP || code == KeyEvent.VK_PAGE_DOWN)
                    && event.getModifiersEx() == 0
                    && window.equals(keyboard.getFocusedWindow())
                    && applies.getAsBoolean();
            if (ours && event.getID() == KeyEvent.KEY_PRESSED) {
                turn.accept(code == KeyEvent.VK_PAGE_UP ? -1 : 1);
            }
            return ours;
        };
        keyboard.addKeyEventDispatcher(dispatcher);
        window.addWindowListener(new WindowAdapter() {
            @Override
            public void windowClosed(WindowEvent event) {
                keyboard.removeKeyEventDispatcher(dispatcher);
            }
        });
    }
}

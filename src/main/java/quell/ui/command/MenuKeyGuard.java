package quell.ui.command;

import java.awt.KeyEventDispatcher;
import java.awt.KeyboardFocusManager;
import java.awt.event.KeyEvent;
import javax.swing.MenuSelectionManager;

/**
 * Keeps the key that chose a menu item out of the dialog that the item opens. Menus act on the press, and now and then
 * AWT hands the same key's character to the dialog's first field.
 */
public final class MenuKeyGuard implements KeyEventDispatcher {
    private static final MenuKeyGuard INSTANCE = new MenuKeyGuard();

    private boolean pressedInMenu;

    private MenuKeyGuard() {}

    public static void install() {
        KeyboardFocusManager keyboard = KeyboardFocusManager.getCurrentKeyboardFocusManager();
        keyboard.removeKeyEventDispatcher(INSTANCE);
        keyboard.addKeyEventDispatcher(INSTANCE);
    }

    @Override
    public boolean dispatchKeyEvent(KeyEvent event) {
        boolean inMenu = MenuSelectionManager.defaultManager().getSelectedPath().length > 0;
        boolean stray = event.getID() == KeyEvent.KEY_TYPED && pressedInMenu && !inMenu;
        pressedInMenu = event.getID() == KeyEvent.KEY_PRESSED && inMenu;
        return stray;
    }
}

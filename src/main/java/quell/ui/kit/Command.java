package quell.ui.kit;

import com.formdev.flatlaf.util.SystemInfo;
import java.awt.event.ActionEvent;
import java.awt.event.InputEvent;
import java.awt.event.KeyEvent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import javax.swing.AbstractAction;
import javax.swing.KeyStroke;
import org.jspecify.annotations.Nullable;

/** Something the user can ask for, in a menu, on the toolbar or by key, that knows when it can act. */
public final class Command extends AbstractAction {
    private final Runnable action;
    private final List<KeyStroke> keys = new ArrayList<>();
    private Supplier<String> text;
    private BooleanSupplier available = () -> true;
    private @Nullable BooleanSupplier checked;

    /** An {@code &} in the text marks its mnemonic. */
    public Command(String marked, Runnable action) {
        this.action = action;
        this.text = () -> marked;
        refresh();
    }

    /** As {@link KeyStroke#getKeyStroke(String)} reads it, with {@code menu} for Ctrl, or for Cmd on macOS. */
    public static KeyStroke keyStroke(String keys) {
        return Objects.requireNonNull(
                KeyStroke.getKeyStroke(keys.replace("menu", SystemInfo.isMacOS ? "meta" : "ctrl")), keys);
    }

    /** The first is the one that menus show. */
    public Command keys(String... strokes) {
        Arrays.stream(strokes).map(Command::keyStroke).forEach(keys::add);
        putValue(ACCELERATOR_KEY, keys.get(0));
        return this;
    }

    /** For the toolbar; menus show no icons. */
    public Command icon(String name) {
        putValue(LARGE_ICON_KEY, Icons.named(name));
        return this;
    }

    public Command when(BooleanSupplier condition) {
        available = condition;
        return this;
    }

    public Command checkedWhen(BooleanSupplier condition) {
        checked = condition;
        putValue(SELECTED_KEY, false);
        return this;
    }

    public Command titled(Supplier<String> marked) {
        text = marked;
        return this;
    }

    public boolean isToggle() {
        return checked != null;
    }

    public boolean isChecked() {
        return checked != null && checked.getAsBoolean();
    }

    public String title() {
        return Texts.withoutMnemonic(text.get());
    }

    public List<KeyStroke> keyStrokes() {
        return List.copyOf(keys);
    }

    /** Its keys as people write them, or nothing. */
    public String keysText() {
        return keys.stream().limit(1).map(Command::describe).collect(Collectors.joining());
    }

    private static String describe(KeyStroke key) {
        String modifiers = InputEvent.getModifiersExText(key.getModifiers());
        return (modifiers.isEmpty() ? "" : modifiers + "+")
                + KeyEvent.getKeyText(key.getKeyCode()).replace("Equals", "=").replace("Minus", "-");
    }

    /** Brings its text, its tick and whether it is enabled up to date. */
    public void refresh() {
        String marked = text.get();
        putValue(NAME, Texts.plain(Texts.withoutMnemonic(marked)));
        putValue(MNEMONIC_KEY, Texts.mnemonic(marked));
        putValue(DISPLAYED_MNEMONIC_INDEX_KEY, Texts.mnemonicIndex(marked));
        setEnabled(available.getAsBoolean());
        if (checked != null) {
            putValue(SELECTED_KEY, checked.getAsBoolean());
        }
    }

    @Override
    public void actionPerformed(ActionEvent event) {
        perform();
    }

    public void perform() {
        if (available.getAsBoolean()) {
            action.run();
        }
        refresh();
    }
}

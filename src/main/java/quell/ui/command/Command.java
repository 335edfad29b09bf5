package quell.ui.command;

import java.awt.event.ActionEvent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import javax.swing.AbstractAction;
import javax.swing.KeyStroke;
import org.jspecify.annotations.Nullable;
import quell.ui.text.Keys;
import quell.ui.text.Texts;
import quell.ui.theme.Icons;

/** Something the user can ask for, in a menu, on the toolbar or by key, that knows when it can act. */
public final class Command extends AbstractAction {
    private final Runnable action;
    private final List<KeyStroke> keys = new ArrayList<>();
    private Supplier<String> text;
    private BooleanSupplier available = () -> true;
    private @Nullable BooleanSupplier checked;
    private String summary = "";
    private String troubles = "";

    /** An {@code &} in the text marks its mnemonic. */
    public Command(String marked, Runnable action) {
        this.action = action;
        this.text = () -> marked;
        refresh();
    }

    /** The first is the one that menus show. */
    public Command keys(String... strokes) {
        Arrays.stream(strokes).map(Keys::parse).forEach(keys::add);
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

    /** Says what it does, for those who search. */
    public Command about(String sentence) {
        summary = sentence;
        return this;
    }

    /** Further words that find it, such as the troubles that it mends, the most telling first. */
    public Command foundBy(String words) {
        troubles = words;
        return this;
    }

    public String summary() {
        return summary;
    }

    public String troubles() {
        return troubles;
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
        return keys.stream().limit(1).map(Keys::describe).collect(Collectors.joining());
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

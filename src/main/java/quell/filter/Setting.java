package quell.filter;

import java.util.function.Consumer;

/**
 * One setting of a filter, as a plain value: dialogs, step text and the reference are all derived from it.
 *
 * @param <T> the type of its values
 */
public abstract sealed class Setting<T>
        permits NumberSetting,
                BalanceSetting,
                AutoSetting,
                ChoiceSetting,
                SwitchSetting,
                SeedSetting,
                MatrixSetting,
                PeaksSetting,
                CornersSetting,
                MarksSetting {
    private static final int LONGEST_QUOTE = 40;

    private final String name;
    private final String label;
    private final String help;

    Setting(String name, String label, String help) {
        this.name = name;
        this.label = label;
        this.help = help;
    }

    /** Its name in a step. Recipes depend on it, so it never changes. */
    public final String name() {
        return name;
    }

    /** Its name in a dialog. */
    public final String label() {
        return label;
    }

    public final String help() {
        return help;
    }

    public abstract T defaultValue();

    public boolean isDefault(T value) {
        return value.equals(defaultValue());
    }

    public String defaultText() {
        return format(defaultValue());
    }

    /** The values that it takes, as a phrase: "a number from 0 to 1". */
    public abstract String allowed();

    /** Reads a value, telling {@code warnings} if it had to be adjusted. Throws {@link InvalidStepException}. */
    public abstract T parse(String text, Consumer<String> warnings);

    /** Text that {@link #parse} reads back as the same value, in every locale. */
    public abstract String format(T value);

    final InvalidStepException refuse(String text) {
        return new InvalidStepException(name + " must be " + allowed() + ", not " + quote(text));
    }

    /** Typed text, fit to stand in a message even if it came from a file that is not text. */
    public static String quote(String text) {
        String printable = text.replaceAll("\\p{Cc}", "?");
        return '"'
                + (printable.length() > LONGEST_QUOTE ? printable.substring(0, LONGEST_QUOTE) + "…" : printable)
                + '"';
    }
}

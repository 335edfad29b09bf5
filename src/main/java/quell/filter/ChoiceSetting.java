package quell.filter;

import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/**
 * One of a few named values; the first is the default.
 *
 * @param <T> the type of the values
 */
public final class ChoiceSetting<T> extends Setting<T> {
    /** A value with its name in a step and its label in a dialog. */
    public record Option<T>(T value, String name, String label) {
        @Override
        public String toString() {
            return label;
        }
    }

    private final List<Option<T>> options;
    private final boolean checkBox;

    public ChoiceSetting(String name, String label, String help, List<Option<T>> options) {
        this(name, label, help, options, false);
    }

    private ChoiceSetting(String name, String label, String help, List<Option<T>> options, boolean checkBox) {
        super(name, label, help);
        this.options = List.copyOf(options);
        this.checkBox = checkBox;
    }

    /** An option named after its constant: {@code THRESHOLD_MEAN} is {@code threshold-mean}. */
    public static <E extends Enum<E>> Option<E> option(E value, String label) {
        return new Option<>(value, value.name().toLowerCase(Locale.ROOT).replace('_', '-'), label);
    }

    public static Option<Integer> option(int value, String label) {
        return new Option<>(value, Integer.toString(value), label);
    }

    /** This choice of two, shown as a box that is ticked for the first. */
    public ChoiceSetting<T> asCheckBox() {
        return new ChoiceSetting<>(name(), label(), help(), options, true);
    }

    public boolean isCheckBox() {
        return checkBox;
    }

    public List<Option<T>> options() {
        return options;
    }

    public Option<T> optionFor(T value) {
        return options.stream()
                .filter(option -> option.value.equals(value))
                .findFirst()
                .orElseThrow();
    }

    @Override
    public T defaultValue() {
        return options.get(0).value;
    }

    @Override
    public String allowed() {
        List<String> names = options.stream().map(Option::name).toList();
        return String.join(", ", names.subList(0, names.size() - 1)) + " or " + names.get(names.size() - 1);
    }

    @Override
    public T parse(String text, Consumer<String> warnings) {
        return options.stream()
                .filter(option -> option.name.equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() -> refuse(text))
                .value;
    }

    @Override
    public String format(T value) {
        return optionFor(value).name;
    }
}

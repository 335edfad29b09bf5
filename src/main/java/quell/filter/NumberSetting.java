package quell.filter;

import java.util.function.Consumer;

/** A number within a range. */
public final class NumberSetting extends Setting<Double> {
    /** Which numbers in the range count. */
    public enum Kind {
        DECIMAL("a number"),
        WHOLE("a whole number"),
        ODD("an odd number");

        private final String phrase;

        Kind(String phrase) {
            this.phrase = phrase;
        }
    }

    private final Kind kind;
    private final double min;
    private final double max;
    private final double initial;

    private NumberSetting(String name, String label, Kind kind, double initial, double min, double max, String help) {
        super(name, label, help);
        this.kind = kind;
        this.min = min;
        this.max = max;
        this.initial = initial;
    }

    public static NumberSetting decimal(
            String name, String label, double initial, double min, double max, String help) {
        return new NumberSetting(name, label, Kind.DECIMAL, initial, min, max, help);
    }

    public static NumberSetting whole(String name, String label, int initial, int min, int max, String help) {
        return new NumberSetting(name, label, Kind.WHOLE, initial, min, max, help);
    }

    /** The side of a window. An even value is raised by one, with a warning. */
    public static NumberSetting odd(String name, String label, int initial, int min, int max, String help) {
        return new NumberSetting(name, label, Kind.ODD, initial, min, max, help);
    }

    /** This setting with {@code auto} as its default. Its own default is where a dialog's slider starts. */
    public AutoSetting autoByDefault() {
        return new AutoSetting(this, true);
    }

    /** This setting with {@code auto} as a further value. */
    public AutoSetting orAuto() {
        return new AutoSetting(this, false);
    }

    /** This setting with a lower ceiling. */
    public NumberSetting upTo(double limit) {
        return new NumberSetting(name(), label(), kind, Math.min(initial, limit), min, Math.min(max, limit), help());
    }

    public Kind kind() {
        return kind;
    }

    public double min() {
        return min;
    }

    public double max() {
        return max;
    }

    @Override
    public Double defaultValue() {
        return initial;
    }

    @Override
    public String allowed() {
        return kind.phrase + " from " + format(min) + " to " + format(max);
    }

    @Override
    public Double parse(String text, Consumer<String> warnings) {
        double value = Numbers.parse(text).orElseThrow(() -> refuse(text));
        // Read as a decimal, the thousand in 1,000 or 1.000 would quietly become one.
        if (kind != Kind.DECIMAL && text.strip().matches("[1-9]\\d{0,2}[.,]\\d{3}")) {
            throw refuse(text);
        }
        if (kind == Kind.ODD && value > 0 && value % 2 == 0 && value + 1 >= min && value < max) {
            warnings.accept(name() + "=" + format(value) + " is even, so it was raised to " + format(value + 1));
            value++;
        }
        if (value < min || value > max || (kind != Kind.DECIMAL && value != Math.rint(value))) {
            throw refuse(text);
        }
        return value;
    }

    @Override
    public String format(Double value) {
        return Numbers.format(value);
    }
}

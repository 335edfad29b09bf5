package quell.filter;

import java.util.OptionalDouble;
import java.util.function.Consumer;

/** A number that the filter can also choose by itself, which an empty value asks for. */
public final class AutoSetting extends Setting<OptionalDouble> {
    private static final String AUTO = "auto";

    private final NumberSetting number;
    private final boolean autoByDefault;

    AutoSetting(NumberSetting number, boolean autoByDefault) {
        super(number.name(), number.label(), number.help());
        this.number = number;
        this.autoByDefault = autoByDefault;
    }

    public NumberSetting number() {
        return number;
    }

    @Override
    public OptionalDouble defaultValue() {
        return autoByDefault ? OptionalDouble.empty() : OptionalDouble.of(number.defaultValue());
    }

    @Override
    public String allowed() {
        return AUTO + " or " + number.allowed();
    }

    @Override
    public OptionalDouble parse(String text, Consumer<String> warnings) {
        try {
            return text.equalsIgnoreCase(AUTO)
                    ? OptionalDouble.empty()
                    : OptionalDouble.of(number.parse(text, warnings));
        } catch (InvalidStepException outOfRange) {
            throw refuse(text);
        }
    }

    @Override
    public String format(OptionalDouble value) {
        return value.isPresent() ? number.format(value.getAsDouble()) : AUTO;
    }
}

package quell.filter;

import java.util.Locale;
import java.util.function.Consumer;

/** On or off. */
public final class SwitchSetting extends Setting<Boolean> {
    private final boolean initial;

    public SwitchSetting(String name, String label, boolean initial, String help) {
        super(name, label, help);
        this.initial = initial;
    }

    @Override
    public Boolean defaultValue() {
        return initial;
    }

    @Override
    public String allowed() {
        return "true or false";
    }

    @Override
    public Boolean parse(String text, Consumer<String> warnings) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true" -> true;
            case "false" -> false;
            default -> throw refuse(text);
        };
    }

    @Override
    public String format(Boolean value) {
        return value.toString();
    }
}

package quell.filter;

import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;

/** What decides a step's random numbers. Its default is drawn anew each time, and is then part of the step. */
public final class SeedSetting extends Setting<Long> {
    public static final SeedSetting SEED = new SeedSetting();

    // Drawn seeds are short enough to copy by hand.
    private static final int DRAWN_BELOW = 1_000_000;

    private SeedSetting() {
        super("seed", "Seed", "The same seed gives the same noise.");
    }

    @Override
    public Long defaultValue() {
        return ThreadLocalRandom.current().nextLong(DRAWN_BELOW);
    }

    @Override
    public boolean isDefault(Long value) {
        return false;
    }

    @Override
    public String defaultText() {
        return "(drawn)";
    }

    @Override
    public String allowed() {
        return "a whole number of up to 18 digits";
    }

    @Override
    public Long parse(String text, Consumer<String> warnings) {
        try {
            return Long.parseLong(text.strip());
        } catch (NumberFormatException notWhole) {
            throw refuse(text);
        }
    }

    @Override
    public String format(Long value) {
        return value.toString();
    }
}

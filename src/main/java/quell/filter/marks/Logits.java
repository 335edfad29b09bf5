package quell.filter.marks;

import quell.filter.NumberSetting;

/** The log-odds that a network gives each pixel of being what it looks for, and the setting that cuts them. */
public final class Logits {
    private Logits() {}

    public static NumberSetting sensitivity(String help) {
        return NumberSetting.whole("sensitivity", "Sensitivity", 50, 0, 100, help);
    }

    /** The log-odds above which a pixel counts. */
    public static float limit(double sensitivity) {
        return (float) (50 - sensitivity) / 10;
    }
}

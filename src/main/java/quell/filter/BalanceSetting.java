package quell.filter;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import quell.image.Sensor;

/** A white balance: the camera's, one found from the picture, or stated gains, which a click on grey can give. */
public final class BalanceSetting extends Setting<BalanceSetting.Balance> {
    public static final BalanceSetting BALANCE = new BalanceSetting();
    public static final Balance CAMERA = new Balance(false, null);
    public static final Balance AUTO = new Balance(true, null);

    private static final NumberSetting GAIN = NumberSetting.decimal("balance", "Gain", 1, 0.1, 10, "");

    /** {@code gains} is null unless they are stated. */
    public record Balance(boolean isAuto, Sensor.@Nullable Gains gains) {
        /** The nearest that the setting can hold. */
        public static Balance of(Sensor.Gains gains) {
            return new Balance(false, new Sensor.Gains(tidy(gains.red()), tidy(gains.blue())));
        }

        private static double tidy(double gain) {
            return Math.rint(1000 * Math.max(GAIN.min(), Math.min(GAIN.max(), gain))) / 1000;
        }
    }

    private BalanceSetting() {
        super(
                "balance",
                "Balance",
                "The camera's, one that makes the picture grey on average, or the gains of red and blue.");
    }

    @Override
    public Balance defaultValue() {
        return CAMERA;
    }

    @Override
    public String allowed() {
        return "camera, auto, or two gains from 0.1 to 10, as in 2.1,1.5";
    }

    @Override
    public Balance parse(String text, Consumer<String> warnings) {
        String typed = text.strip();
        if (typed.equalsIgnoreCase("camera") || typed.equalsIgnoreCase("auto")) {
            return typed.equalsIgnoreCase("auto") ? AUTO : CAMERA;
        }
        // With decimal commas, a semicolon parts the two.
        String[] gains = typed.split(typed.contains(";") ? ";" : ",", -1);
        try {
            if (gains.length == 2) {
                return new Balance(
                        false,
                        new Sensor.Gains(
                                GAIN.parse(gains[0].strip(), warnings), GAIN.parse(gains[1].strip(), warnings)));
            }
        } catch (InvalidStepException outOfRange) {
            throw refuse(text);
        }
        throw refuse(text);
    }

    @Override
    public String format(Balance value) {
        Sensor.Gains gains = value.gains;
        return gains != null
                ? GAIN.format(gains.red()) + "," + GAIN.format(gains.blue())
                : value.isAuto ? "auto" : "camera";
    }
}

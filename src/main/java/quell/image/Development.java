package quell.image;

import java.util.Objects;

/**
 * Turns a {@link Sensor}'s counts into sRGB: white balance, the colour matrix, exposure and a tone curve. The channels
 * are cut where the first of them fills, so that blown parts are white and not pink.
 */
public final class Development {
    private static final int STEPS = 1 << 14;
    // The camera-like curve is x^c / (x^c + s), which lifts middle grey by a third to two thirds of a stop.
    private static final double CONTRAST = 1.3;
    private static final double SHOULDER = 0.45;
    // Where a sensor fills below white, what lies above this share of that is stretched to reach it.
    private static final float KNEE = 0.8f;
    private static final float[] PLAIN = curve(1, false);

    private final float black;
    private final float[] gains = new float[3];
    private final float[] matrix = new float[9];
    private final float clip;
    private final float[] curve;

    /** Without {@code rollsOff}, the curve is sRGB's alone. The scale has a sensor. */
    public Development(Scale scale, Sensor.Gains balance, double stops, boolean rollsOff) {
        Sensor sensor = Objects.requireNonNull(scale.sensor());
        double exposure = StrictMath.pow(2, stops);
        double brightest = rollsOff ? Math.max(1, exposure) : 1;
        black = (float) scale.levels().black();
        clip = (float) sensor.clip();
        for (int c = 0; c < 3; c++) {
            gains[c] = (float) (balance.of(c) / scale.levels().width());
        }
        for (int i = 0; i < matrix.length; i++) {
            matrix[i] = (float) (sensor.toSrgb().get(8 - i) * exposure / brightest * STEPS);
        }
        curve = rollsOff ? curve(brightest, true) : PLAIN;
    }

    /** At the camera's balance, with nothing brightened. */
    public static Development plain(Scale scale) {
        return new Development(scale, Objects.requireNonNull(scale.sensor()).balance(), 0, false);
    }

    private static float[] curve(double brightest, boolean rollsOff) {
        float[] tones = new float[STEPS + 2];
        for (int i = 0; i < tones.length; i++) {
            double light = Math.min(1.0, (double) i / STEPS);
            tones[i] = (float) Srgb.fromLight(rollsOff ? shoulder(light * brightest) / shoulder(brightest) : light);
        }
        return tones;
    }

    private static double shoulder(double light) {
        double raised = StrictMath.pow(light, CONTRAST);
        return raised / (raised + SHOULDER);
    }

    /** Fills {@code tones} with a pixel's blue, green and red, from 0 to 1. */
    public void develop(Samples counts, int index, float[] tones) {
        float blue = balanced(counts, 0, index);
        float green = balanced(counts, 1, index);
        float red = balanced(counts, 2, index);
        for (int c = 0; c < 3; c++) {
            float place = matrix[3 * c] * blue + matrix[3 * c + 1] * green + matrix[3 * c + 2] * red;
            place = place < 0 ? 0 : place > STEPS ? STEPS : place;
            int step = (int) place;
            tones[c] = curve[step] + (place - step) * (curve[step + 1] - curve[step]);
        }
    }

    private float balanced(Samples counts, int channel, int index) {
        float light = (counts.colour(channel, index) - black) * gains[channel];
        float knee = KNEE * clip;
        return light <= knee ? light : light >= clip ? 1 : knee + (light - knee) * (1 - knee) / (clip - knee);
    }

    /** The same in eight bits. */
    int pixel(Samples counts, int index, float[] tones) {
        develop(counts, index, tones);
        return Argb.of(
                255, (int) (255 * tones[2] + 0.5f), (int) (255 * tones[1] + 0.5f), (int) (255 * tones[0] + 0.5f));
    }
}

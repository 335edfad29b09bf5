package quell.image;

import java.util.List;

/**
 * What an undeveloped picture's values mean. They are a camera's counts in its own colours, from the black to the white
 * of its {@link Scale}.
 *
 * @param balance the camera's white balance
 * @param toSrgb from balanced camera colours to linear sRGB, row by row, red first
 * @param clip the share of white at which the sensor fills
 */
public record Sensor(Gains balance, List<Double> toSrgb, double clip) {
    /** What red and blue are multiplied by, beside 1 for green, to make grey neutral. */
    public record Gains(double red, double blue) {
        public static final Gains NONE = new Gains(1, 1);

        /** For a channel numbered as by {@link Argb#channel}, scaled so that the least is 1 and none darkens. */
        public double of(int channel) {
            return (channel == 0 ? blue : channel == 1 ? 1 : red) / Math.min(1, Math.min(red, blue));
        }
    }

    public Sensor {
        toSrgb = List.copyOf(toSrgb);
    }
}

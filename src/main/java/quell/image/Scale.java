package quell.image;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What a deep image's values mean.
 *
 * @param levels the range that settings in grey levels refer to; it starts at 0 unless a filter has shifted it
 * @param view the range that eight bits show
 * @param stated whether the file defined its white, so that a format with a fixed one must scale the values
 * @param sensor null unless the image is an undeveloped raw picture
 */
public record Scale(
        Range levels, Range view, boolean stated, @Nullable Sensor sensor) {
    public static final Scale BYTE = upTo(255);

    private static final int[] SENSOR_WHITES = {255, 1023, 4095, 16_383};

    public Scale(Range levels, Range view, boolean stated) {
        this(levels, view, stated, null);
    }

    public static Scale upTo(double white) {
        return new Scale(new Range(0, white), new Range(0, white), false);
    }

    /**
     * From the values alone, for a file that does not say. Sharpening leaves a picture's floats a little outside 0–1.
     */
    public static Scale guess(Depth depth, Range extent) {
        if (depth == Depth.SHORT) {
            return upTo(Arrays.stream(SENSOR_WHITES)
                    .filter(white -> extent.white() <= white)
                    .findFirst()
                    .orElse(65_535));
        }
        if (depth == Depth.FLOAT && extent.black() > -0.25 && extent.white() < 1.25 && extent.white() > 1.0 / 255) {
            return upTo(1);
        }
        return new Scale(new Range(0, Math.max(extent.white(), -extent.black())), extent, false);
    }

    public double white() {
        return levels.white();
    }
}

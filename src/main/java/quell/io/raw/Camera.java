package quell.io.raw;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import quell.image.Orientation;
import quell.image.Region;
import quell.image.Sensor;
import quell.metadata.Decimals;

/**
 * What LibRaw says of a camera and a shot.
 *
 * @param visible the picture's part of the sensor
 * @param colours 1 or 3
 * @param toSrgb as in {@link Sensor}
 * @param daylight the gains that balance D65
 */
record Camera(
        String name,
        Region visible,
        boolean hasMosaic,
        int colours,
        Orientation turn,
        Sensor.Gains balance,
        Sensor.Gains daylight,
        List<Double> toSrgb) {
    private static final String NUMBER = "\\s+(-?[\\d.]+(?:e[-+]?\\d+)?)";
    // LibRaw numbers the eight orientations in its own way.
    private static final String EXIF_CODES = "12435867";
    private static final List<Double> IDENTITY = List.of(1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0);

    /** Empty for a sensor of four colours, or whose pixels are not square or lie diagonally. */
    static Optional<Camera> parse(String text) {
        double[] size = numbers(text, "Image size:" + NUMBER + " x" + NUMBER);
        double[] output = numbers(text, "Output size:" + NUMBER + " x" + NUMBER);
        double[] margins = numbers(text, "F=(\\d+)x(\\d+)x");
        double[] colours = numbers(text, "Raw colors:" + NUMBER);
        double[] flip = numbers(text, "Image flip:" + NUMBER);
        double[] matrix = numbers(text, "Camera2RGB matrix[^\\n]*" + NUMBER.repeat(9));
        if (Stream.of(size, output, margins, colours, flip).anyMatch(found -> found.length == 0)
                || size[0] * size[1] != output[0] * output[1]
                || !(colours[0] == 1 || (colours[0] == 3 && matrix.length > 0))) {
            return Optional.empty();
        }
        boolean isGrey = colours[0] == 1;
        Sensor.Gains daylight =
                gains(text, "(?:Derived D65|Daylight) multipliers:").orElse(Sensor.Gains.NONE);
        Matcher name = Pattern.compile("Camera: (.*?)(?: ID: .*)?\\R").matcher(text);
        return Optional.of(new Camera(
                name.find() ? name.group(1).strip() : "Camera",
                new Region((int) margins[0], (int) margins[1], (int) size[0], (int) size[1]),
                !isGrey && text.contains("Filter pattern:"),
                (int) colours[0],
                Orientation.ofExifCode(EXIF_CODES.charAt((int) flip[0] & 7) - '0'),
                isGrey
                        ? Sensor.Gains.NONE
                        : gains(text, "As shot(?:' multipliers:)?").orElse(daylight),
                daylight,
                isGrey ? IDENTITY : Arrays.stream(matrix).boxed().toList()));
    }

    private static Optional<Sensor.Gains> gains(String text, String label) {
        double[] rgb = numbers(text, label + NUMBER.repeat(3));
        return rgb.length > 0 && Arrays.stream(rgb).allMatch(gain -> gain > 0)
                ? Optional.of(new Sensor.Gains(rgb[0] / rgb[1], rgb[2] / rgb[1]))
                : Optional.empty();
    }

    /** None if the pattern is not found. */
    private static double[] numbers(String text, String pattern) {
        Matcher found = Pattern.compile(pattern).matcher(text);
        return found.find()
                ? IntStream.rangeClosed(1, found.groupCount())
                        .mapToDouble(i -> Decimals.parse(found.group(i)).orElse(0))
                        .toArray()
                : new double[0];
    }
}

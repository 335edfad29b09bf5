package quell.filter;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToLongBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import quell.engine.Job;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Depth;
import quell.image.Region;
import quell.io.ImageFormat;
import quell.io.ImageSaver;
import quell.io.Origin;
import quell.io.codec.SaveOptions;
import quell.picture.Picture;
import quell.testing.Images;
import quell.testing.Scenes;

class SensorFaultsTest {
    private static final int SIDE = 256;

    /** A 16-bit sky at 1500 with noise of 20, and stars up to 50,000. */
    private static Bitmap sky(double starWidth, ToDoubleBiFunction<Integer, Integer> fault) {
        Random random = new Random(1);
        double[] light = random.doubles(SIDE * SIDE)
                .map(unused -> 1500 + 20 * random.nextGaussian())
                .toArray();
        for (int star = 0; star < 60; star++) {
            double x = 8 + 240 * random.nextDouble();
            double y = 8 + 240 * random.nextDouble();
            for (Region pixel : new Region((int) x - 7, (int) y - 7, 15, 15).split(1, 1)) {
                light[pixel.y() * SIDE + pixel.x()] += 300
                        * Math.pow(160, star / 59.0)
                        * Math.exp(-Math.pow(Math.hypot(pixel.x() - x, pixel.y() - y) / starWidth, 2) / 2);
            }
        }
        return Images.deep(Depth.SHORT, SIDE, SIDE, (x, y) -> light[y * SIDE + x] + fault.applyAsDouble(x, y));
    }

    private static double error(Bitmap image, Bitmap truth) {
        double[] these = Images.values(image);
        double[] those = Images.values(truth);
        return Math.sqrt(IntStream.range(0, these.length)
                .mapToDouble(i -> Math.pow(these[i] - those[i], 2))
                .average()
                .orElseThrow());
    }

    static Stream<Arguments> faintFaults() {
        double[] bands = new Random(2).doubles(SIDE, -45, 45).toArray();
        return Stream.<Map.Entry<String, ToDoubleBiFunction<Integer, Integer>>>of(
                        Map.entry("destripe", (x, y) -> bands[y]),
                        Map.entry("remove-pattern", (x, y) -> 25 * Math.sin(0.9 * x + 0.5 * y)),
                        Map.entry("hot-pixels", (x, y) -> x % 37 == 3 && y % 41 == 2 ? 600 : 0))
                .map(entry -> Arguments.of(entry.getKey(), entry.getValue()));
    }

    @ParameterizedTest
    @MethodSource("faintFaults")
    void aFaultFarBelowTheStarsIsRemoved(String step, ToDoubleBiFunction<Integer, Integer> fault) {
        Bitmap sound = sky(1.4, (x, y) -> 0);
        Bitmap spoiled = sky(1.4, fault);
        Bitmap result = Images.apply(spoiled, step);
        assertThat(error(result, sound)).isLessThan(0.4 * error(spoiled, sound));
        assertThat(result.scale()).isEqualTo(spoiled.scale());
        assertThat(error(Images.apply(sound, step), sound)).isZero();
    }

    @Test
    void stripesInADeepImageAreGivenInItsOwnValues() {
        assertThat(Images.findings(
                        sky(
                                1.4,
                                (x, y) -> new Random(y * 7919L)
                                                .doubles()
                                                .skip(2)
                                                .findFirst()
                                                .orElseThrow()
                                        * 90),
                        "destripe"))
                .matches("Found stripes of about 2\\d along rows.");
    }

    @ParameterizedTest
    @ValueSource(strings = {"2x1", "1x3", "2x2", "3x2"})
    void stuckClustersGo(String shape) {
        Region cluster = new Region(9, 9, shape.charAt(0) - '0', shape.charAt(2) - '0');
        Bitmap spoiled = Images.deep(
                Depth.SHORT,
                120,
                120,
                (x, y) -> cluster.contains(x % 30, y % 30) ? 30_000 : 900 + 2 * x + (x * 7 + y * 13) % 11);
        assertThat(Images.findings(spoiled, "hot-pixels")).isEqualTo("Found 16 hot pixels.");
        assertThat(Images.apply(spoiled, "hot-pixels").extent().white()).isLessThan(1200);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.55, 0.7, 1, 2})
    void starsOfAnyWidthStay(double width) {
        Bitmap sky = sky(width, (x, y) -> 0);
        assertThat(error(Images.apply(sky, "hot-pixels"), sky)).isLessThan(2);
    }

    @Test
    void hotPixelsInAJpegGoAndItsStarsStay(@TempDir Path folder) throws IOException {
        Bitmap night = Scenes.STARS.photographed();
        Bitmap spotted = Images.of(night.width(), night.height(), (x, y) -> {
            int away = Math.abs(x % 23 - 11) + Math.abs(y % 29 - 14);
            int add = away == 0 ? 190 : away == 1 ? 30 : 0;
            int colour = (x / 23 + y / 29) % 3;
            int pixel = night.pixel(x, y);
            return Argb.clamped(
                    Argb.red(pixel) + (colour == 0 ? add : 0),
                    Argb.green(pixel) + (colour == 1 ? add : 0),
                    Argb.blue(pixel) + (colour == 2 ? add : 0));
        });
        Path file = folder.resolve("night.jpg");
        ImageSaver.write(
                Picture.of(spotted),
                Origin.NONE,
                file,
                ImageFormat.JPEG,
                new SaveOptions(89, false, false),
                Job.create());
        Bitmap before = Images.load(file);
        Bitmap after = Images.apply(before, "hot-pixels");
        ToLongBiFunction<Bitmap, Integer> count = (image, sign) -> night.bounds().split(1, 1).stream()
                .filter(pixel -> sign * (image.luma(pixel.x(), pixel.y()) - night.luma(pixel.x(), pixel.y())) > 25)
                .count();
        assertThat(count.applyAsLong(before, 1)).isGreaterThan(70);
        assertThat(count.applyAsLong(after, 1)).isLessThan(count.applyAsLong(before, 1) / 4);
        assertThat(count.applyAsLong(after, -1)).isLessThan(5);
    }
}

package quell.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import quell.engine.Job;
import quell.image.Argb;
import quell.image.Axes;
import quell.image.Bitmap;
import quell.image.Encoding;
import quell.image.Region;
import quell.measure.PowerSpectrum;
import quell.recipe.StepParser;
import quell.testing.Images;

class RestoreTest {
    private static final int WIDTH = 384;
    private static final int HEIGHT = 320;

    // Without the scene's own stripes and repeating discs, which are a pattern.
    private static final Bitmap PHOTO =
            Images.withGrain(Images.apply(blotches(), "resize percent=1600"), 2, new Random(1));

    private static Bitmap blotches() {
        return Images.withGrain(Images.flat(WIDTH / 16, HEIGHT / 16, Argb.of(255, 120, 110, 100)), 14, new Random(2));
    }

    private static Bitmap plus(Bitmap image, ToDoubleBiFunction<Integer, Integer> change) {
        return Images.of(image.width(), image.height(), (x, y) -> {
            int by = (int) Math.round(change.applyAsDouble(x, y));
            int pixel = image.pixel(x, y);
            return Argb.clamped(Argb.red(pixel) + by, Argb.green(pixel) + by, Argb.blue(pixel) + by);
        });
    }

    private static Bitmap striped(boolean rows) {
        double[] offsets = new Random(3).doubles(WIDTH, -10, 10).toArray();
        return plus(PHOTO, (x, y) -> offsets[rows ? y : x]);
    }

    private static Bitmap wavy() {
        return plus(PHOTO, (x, y) -> 12 * Math.sin(2 * Math.PI * (0.12 * x + 0.16 * y)));
    }

    /** A screen at 45°, with a dot every six pixels. */
    private static Bitmap screened() {
        double k = 2 * Math.PI / 6 / Math.sqrt(2);
        return Images.apply(
                Images.of(
                        WIDTH,
                        HEIGHT,
                        (x, y) -> Argb.grey(
                                Argb.green(PHOTO.pixel(x, y))
                                                > 128 + 64 * (Math.cos(k * (x + y)) + Math.cos(k * (x - y)))
                                        ? 255
                                        : 0)),
                "gaussian sigma=0.7");
    }

    private static Bitmap dusty() {
        return plus(PHOTO, (x, y) -> Math.hypot(x % 96 - 40 - y / 80 * 7, y % 80 - 30 - x / 96 * 9) < 2.6 ? 130 : 0);
    }

    private static Bitmap hot() {
        return Images.of(
                WIDTH, HEIGHT, (x, y) -> PHOTO.pixel(x, y) | (x % 50 == 7 && y % 40 == 9 ? 0xFF << (8 * (x % 3)) : 0));
    }

    static Stream<Arguments> faults() {
        return Stream.of(
                Arguments.of("hot-pixels", hot(), "Found 64 hot pixels.", 50),
                Arguments.of("destripe", striped(true), "along rows", 41),
                Arguments.of("destripe", striped(false), "along columns", 41),
                Arguments.of("remove-pattern", wavy(), "Found 1 wave, repeating every 5.0 pixels.", 45),
                Arguments.of("dust", dusty(), "Found 16 marks.", 48));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void aFaultIsNamedAndRemovedAtEveryDepth(String step, Bitmap spoiled, String finding, double floor) {
        assertThat(Images.findings(spoiled, step)).contains(finding);
        assertThat(Images.psnr(PHOTO, spoiled)).isLessThan(floor - 6);
        Bitmap result = Images.apply(spoiled, step);
        assertThat(Images.psnr(PHOTO, result)).isGreaterThan(floor);
        assertThat(Images.psnr(PHOTO, Images.apply(spoiled, "depth bits=16", step, "depth bits=8")))
                .isGreaterThan(floor - 1);
        Region part = new Region(131, 27, 99, 170);
        Images.assertSame(
                StepParser.parse(step)
                        .render(Page.of(spoiled), part, Job.create().withThreads(1)),
                result.crop(part));
    }

    @ParameterizedTest
    @ValueSource(strings = {"hot-pixels", "destripe", "remove-pattern", "descreen", "dust"})
    void aPictureWithoutTheFaultIsLeftAlone(String step) {
        for (Bitmap sound : List.of(PHOTO, Images.flat(64, 64, Argb.grey(0)), Images.flat(64, 64, Argb.grey(255)))) {
            assertThat(Images.findings(sound, step)).startsWith("Found no ");
            Images.assertSame(Images.apply(sound, step), sound);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"hot-pixels", "dust"})
    void starsStay(String step) {
        Random random = new Random(4);
        List<double[]> stars =
                Stream.generate(() -> random.doubles(3).toArray()).limit(60).toList();
        Bitmap sky = Images.withGrain(
                plus(
                        Images.flat(160, 160, Argb.of(255, 10, 12, 22)),
                        (x, y) -> stars.stream()
                                .mapToDouble(star -> 240
                                        * star[2]
                                        * star[2]
                                        * Math.exp(-(Math.pow(x - 160 * star[0], 2) + Math.pow(y - 160 * star[1], 2))
                                                / 2.5))
                                .sum()),
                1,
                random);
        assertThat(Images.psnr(sky, Images.apply(sky, step))).isGreaterThan(45);
    }

    @Test
    void aScreenIsMeasuredAndRemoved() {
        Bitmap print = screened();
        assertThat(Images.findings(print, "descreen")).isEqualTo("Found a screen with a dot every 6.0 pixels.");
        Page atDpi = new Page(
                print,
                0,
                Axes.SINGLE,
                (only, job) -> print,
                600,
                1,
                OptionalDouble.empty(),
                Encoding.UNSTATED,
                false,
                null);
        assertThat(StepParser.parse("descreen").findings(atDpi, Job.create()))
                .isEqualTo("Found a screen of 100 lines an inch.");
        Bitmap smooth = Images.apply(print, "descreen");
        assertThat(Images.psnr(Images.apply(smooth, "mean size=5"), smooth)).isGreaterThan(45);
    }

    @Test
    void aChosenPeakIsRemovedAndADroppedOneStays() {
        Images.assertSame(Images.apply(wavy(), "remove-pattern peaks=none"), wavy());
        assertThat(Images.psnr(PHOTO, Images.apply(wavy(), "remove-pattern peaks=0.12:0.16")))
                .isGreaterThan(45);
    }

    @Test
    void healingFillsARampAndTouchesNothingElse() {
        Bitmap ramp = Images.of(60, 40, (x, y) -> Argb.grey(40 + 2 * x + y));
        Bitmap scratched = plus(ramp, (x, y) -> new Region(20, 10, 9, 14).contains(x, y) ? 90 : 0);
        assertThat(Images.largestDifference(Images.apply(scratched, "heal x=20 y=10 width=9 height=14"), ramp))
                .isLessThanOrEqualTo(1);
    }

    @Test
    void autoDenoiseNamesTheBetterStep() {
        assertThat(Images.findings(screened(), "auto")).contains("Descreen");
        assertThat(Images.findings(wavy(), "auto")).contains("Periodic Pattern");
        assertThat(Images.findings(striped(true), "auto")).contains("Banding");
        assertThat(Images.findings(PHOTO, "auto")).doesNotContain("try");
    }

    @Test
    void faultsThatDrownInTheNoiseAreLeftToAutoDenoise() {
        Bitmap noisy = Images.withGrain(PHOTO, 25, new Random(4));
        Bitmap grid = plus(noisy, (x, y) -> 4 * Math.cos(Math.PI * x / 2) + 4 * Math.cos(Math.PI * y / 2));
        PowerSpectrum spectrum = PowerSpectrum.of(grid, Job.create());
        assertThat(spectrum.grain()).isCloseTo(25, within(3.0));
        assertThat(spectrum.screen()).isPresent();
        assertThat(Images.findings(grid, "auto")).doesNotContain("try");

        Bitmap wave = plus(noisy, (x, y) -> 12 * Math.sin(2 * Math.PI * (0.12 * x + 0.16 * y)));
        assertThat(Images.findings(wave, "auto")).contains("Periodic Pattern");
    }
}

package quell.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import quell.engine.Job;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Depth;
import quell.image.Region;
import quell.image.Samples;
import quell.recipe.StepParser;
import quell.testing.Images;

/** Auto Denoise on what is no ordinary photograph. Errors are shares of the noise that went in. */
class AutoRangeTest {
    private static final int SIDE = 192;
    private static final Region ALL = Region.ofSize(SIDE, SIDE);

    private final Random random = new Random(1);

    /** Smooth shapes from 0.1 to 1. */
    private static double cells(int x, int y) {
        return 0.55 + 0.3 * Math.sin(x / 11.0) * Math.cos(y / 8.0) + 0.15 * Math.sin((x + 2 * y) / 23.0);
    }

    /** Stars from 10 to 10,000 in the upper half. */
    private static double stars(int x, int y) {
        double distance = Math.hypot(x % 48 - 24.3, y % 48 - 23.6);
        return y < 96 ? Math.pow(10, 1 + x / 48) * Math.exp(-distance * distance / 4) : 0;
    }

    private static Bitmap floats(ToDoubleBiFunction<Integer, Integer> value) {
        return Images.deep(Depth.FLOAT, SIDE, SIDE, value);
    }

    private double photons(double mean) {
        if (mean > 50) {
            return Math.rint(mean + Math.sqrt(mean) * random.nextGaussian());
        }
        int count = 0;
        for (double time = random.nextExponential(); time < mean; time += random.nextExponential()) {
            count++;
        }
        return count;
    }

    private static double mean(Bitmap image, Region part) {
        return DoubleStream.of(Images.values(image.crop(part))).average().orElseThrow();
    }

    private static double distance(Bitmap first, Bitmap second, Region part) {
        double[] these = Images.values(first.crop(part));
        double[] those = Images.values(second.crop(part));
        return Math.sqrt(IntStream.range(0, these.length)
                .mapToDouble(i -> Math.pow(these[i] - those[i], 2))
                .sum());
    }

    private static double left(Bitmap result, Bitmap noisy, Bitmap clean, Region part) {
        return distance(result, clean, part) / distance(noisy, clean, part);
    }

    @ParameterizedTest
    @CsvSource({"auto,1e-5", "auto,3000", "auto quality=best,1", "auto method=classic,0.01"})
    void aFaintSkyIsCleanedAndItsStarsStay(String step, double sigma) {
        Bitmap clean = floats((x, y) -> sigma * (100 + stars(x, y)));
        Bitmap noisy = floats((x, y) -> clean.value(x, y, 0) + sigma * random.nextGaussian());
        Bitmap result = Images.apply(noisy, step);
        assertThat(left(result, noisy, clean, new Region(0, 100, SIDE, 92))).isLessThan(0.15);
        for (int x = 18; x < SIDE; x += 48) {
            assertThat(left(result, noisy, clean, new Region(x, 18, 12, 12))).isLessThan(1);
        }
    }

    @ParameterizedTest
    @CsvSource({"1.0,4.5", "1.6,3.5"})
    void faintStarsKeepTheirLight(double width, double peak) {
        Bitmap stars =
                floats((x, y) -> peak * Math.exp(-Math.pow(Math.hypot(x % 24 - 12.3, y % 24 - 11.6) / width, 2) / 2));
        Bitmap noisy = Images.deep(
                Depth.SHORT, SIDE, SIDE, (x, y) -> 1200 + 40 * (stars.value(x, y, 0) + random.nextGaussian()));
        Bitmap result = Images.apply(noisy, "auto");
        double light = ALL.split(24, 24).stream()
                .map(cell -> cell.grow(-7, -7))
                .mapToDouble(aperture -> (mean(result, aperture) - 1200) / 40 / mean(stars, aperture))
                .average()
                .orElseThrow();
        assertThat(light).isBetween(0.9, 1.1);
    }

    @Test
    void aSkyWithSaturatedStarsIsNoDrawing() {
        Bitmap clean = floats((x, y) -> Math.min(65_535, 1200 + 4000 * stars(x, y % 96)));
        Bitmap noisy =
                Images.deep(Depth.SHORT, SIDE, SIDE, (x, y) -> clean.value(x, y, 0) + 40 * random.nextGaussian());
        assertThat(left(Images.apply(noisy, "auto"), noisy, clean, new Region(0, 36, SIDE, 24)))
                .isLessThan(0.2);
    }

    @Test
    void photonsFromAPhotomultiplierKeepTheirMean() {
        Bitmap noisy = Images.deep(Depth.SHORT, SIDE, SIDE, (x, y) -> {
            double charge = DoubleStream.generate(random::nextExponential)
                    .limit((long) photons(1 + cells(x, y)))
                    .sum();
            return 60 + 4000 * (1 - Math.exp(-charge / 4));
        });
        assertThat(mean(Images.apply(noisy, "auto"), ALL)).isCloseTo(mean(noisy, ALL), withinPercentage(0.5));
    }

    @Test
    void eachChannelHasItsOwnNoise() {
        Bitmap clean = colours(scale -> floats((x, y) -> scale * cells(x, y)));
        Bitmap noisy = colours(scale -> floats((x, y) -> scale * (cells(x, y) + 0.05 * random.nextGaussian())));
        Bitmap result = Images.apply(noisy, "auto");
        for (int c = 0; c < 3; c++) {
            assertThat(left(channel(result, c), channel(noisy, c), channel(clean, c), ALL))
                    .isLessThan(0.35);
        }
    }

    private static Bitmap colours(DoubleFunction<Bitmap> plane) {
        List<Samples> planes = DoubleStream.of(1, 1000, 0.01)
                .mapToObj(scale -> plane.apply(scale).samples())
                .toList();
        return Bitmap.wrap(SIDE, SIDE, Samples.join(3, planes));
    }

    private static Bitmap channel(Bitmap image, int channel) {
        return floats((x, y) -> image.value(x, y, channel));
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "auto quality=best"})
    void countsOverFourDecadesAreCleanedInEachAndKeepTheirMeans(String step) {
        Bitmap clean = floats((x, y) -> 2 * Math.pow(10, x / 40) * cells(x, y));
        Bitmap noisy = floats((x, y) -> photons(clean.value(x, y, 0)));
        Bitmap result = Images.apply(noisy, step);
        for (int x = 0; x < SIDE; x += 40) {
            Region band = new Region(x + 2, 0, 28, SIDE);
            assertThat(left(result, noisy, clean, band)).as("from %d", x).isLessThan(0.7);
            assertThat(mean(result, band)).isCloseTo(mean(noisy, band), withinPercentage(2));
        }
    }

    @ParameterizedTest
    @CsvSource({"FLOAT,0.1", "FLOAT,4", "SHORT,0.3", "SHORT,6", "BYTE,0.5", "BYTE,8"})
    void aFewPhotonsKeepTheirMeanAtAnyDepth(Depth depth, double peak) {
        Bitmap noisy = depth == Depth.BYTE
                ? Images.of(SIDE, SIDE, (x, y) -> Argb.grey((int) photons(peak * cells(x, y))))
                : Images.deep(depth, SIDE, SIDE, (x, y) -> photons(peak * cells(x, y)));
        Bitmap result = Images.apply(noisy, "auto");
        assertThat(mean(result, ALL)).isCloseTo(mean(noisy, ALL), withinPercentage(2));
        assertThat(left(result, noisy, floats((x, y) -> peak * cells(x, y)), ALL))
                .isLessThan(depth == Depth.FLOAT ? 0.4 : peak < 1 ? 0.95 : 0.5);
        assertThat(Images.findings(noisy, "auto").contains("dithered")).isEqualTo(depth != Depth.FLOAT);
    }

    @Test
    void aLampSpoilsNothingBesideIt() {
        Bitmap clean = floats((x, y) -> x > 130 && y > 100 ? 5000 : cells(x, y));
        Bitmap noisy = floats((x, y) -> clean.value(x, y, 0) + 0.04 * random.nextGaussian());
        Bitmap result = Images.apply(noisy, "auto");
        assertThat(left(result, noisy, clean, Region.ofSize(100, SIDE))).isLessThan(0.3);
        assertThat(left(result, noisy, clean, new Region(120, 110, 11, 80))).isLessThan(0.6);
        assertThat(left(result, noisy, clean, new Region(131, 101, 61, 91))).isLessThan(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "auto method=classic", "nlm"})
    void aPageUnlikeItsModelIsCleanedAtItsOwnNoise(String text) {
        Bitmap dim = floats((x, y) -> photons(100 * cells(x, y)));
        Bitmap flash = floats((x, y) -> photons(20_000 * cells(x, y)));
        Step step = StepParser.parse(text);
        for (List<Bitmap> pair : List.of(List.of(dim, flash), List.of(flash, dim))) {
            Bitmap inSeries = step.render(Images.pageOf(pair.get(0), pair.get(1), pair.get(1)), ALL, Job.create());
            assertThat(Images.values(inSeries)).isEqualTo(Images.values(step.apply(pair.get(0), Job.create())));
        }
    }

    @Test
    void likePagesShareOneMeasurementAndDoNotFlicker() {
        Bitmap model = floats((x, y) -> photons(40 * cells(x, y)));
        for (int index = 0; index < 4; index++) {
            Bitmap frame = floats((x, y) -> photons(40 * cells(x, y)));
            Page page = Images.pageOf(frame, model, model);
            assertThat(page.noiseSpecimen(Job.create())).isSameAs(model);
            Bitmap result = StepParser.parse("auto").render(page, ALL, Job.create());
            assertThat(mean(result, ALL)).isCloseTo(mean(frame, ALL), withinPercentage(0.2));
        }
    }

    @Test
    void aMosaicIsCleanedPlaneByPlane() {
        double[] gains = {0.5, 1, 1, 0.7};
        Bitmap clean = floats((x, y) -> 9000 * cells(x, y) * gains[y % 2 * 2 + x % 2]);
        Bitmap noisy = floats((x, y) -> clean.value(x, y, 0) + 300 * random.nextGaussian());
        assertThat(left(Images.apply(noisy, "auto"), noisy, clean, ALL)).isLessThan(0.45);
        assertThat(Images.findings(noisy, "auto")).contains("mosaic");
        assertRegionEqualsTheWhole(noisy.crop(Region.ofSize(151, 133)), "auto");
        Bitmap banded = floats((x, y) -> cells(x, y) + y % 2 * 0.1 + 0.03 * random.nextGaussian());
        assertThat(Images.findings(banded, "auto")).doesNotContain("mosaic");
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "auto luma=2 sharpen=1 shadows=0.5", "auto method=classic"})
    void aPreviewOfCountsEqualsTheResult(String step) {
        assertRegionEqualsTheWhole(floats((x, y) -> photons(30 * cells(x, y) + 9 * stars(x, y))), step);
    }

    private static void assertRegionEqualsTheWhole(Bitmap image, String text) {
        Step step = StepParser.parse(text);
        Region view = new Region(61, 67, 43, 30);
        assertThat(Images.values(step.render(Page.of(image), view, Job.create().tuning())))
                .isEqualTo(Images.values(step.apply(image, Job.create()).crop(view)));
    }

    @Test
    void noStrengthChangesNoValue() {
        Bitmap noisy = floats((x, y) -> photons(30 * cells(x, y) + 9 * stars(x, y)) / 7);
        assertThat(Images.values(Images.apply(noisy, "auto luma=0"))).isEqualTo(Images.values(noisy));
    }

    @Test
    void aDitherIsLeftAndSpecksAreNot() {
        Bitmap ordered = Images.apply(floats((x, y) -> cells(x, y) - 0.05), "depth bits=1 dither=true");
        Bitmap byChance = Images.of(SIDE, SIDE, (x, y) -> Argb.grey(random.nextDouble() < cells(x, y) ? 220 : 30));
        for (Bitmap dithered : List.of(ordered, byChance)) {
            Images.assertSame(Images.apply(dithered, "auto"), dithered);
            assertThat(Images.findings(dithered, "auto")).contains("dithered", "left as it is");
        }
        Bitmap page = Images.of(SIDE, SIDE, (x, y) -> Argb.grey(y % 40 < 14 && x % 12 < 4 ? 0 : 255));
        for (String share : List.of("0.02", "0.1", "0.2")) {
            Bitmap speckled = Images.apply(page, "salt-pepper seed=1 salt=" + share + " pepper=" + share);
            assertThat(left(Images.apply(speckled, "auto"), speckled, page, ALL))
                    .isLessThan(0.7);
        }
    }
}

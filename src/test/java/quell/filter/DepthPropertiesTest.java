package quell.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import quell.engine.Job;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Depth;
import quell.image.Depths;
import quell.image.Region;
import quell.measure.Fidelity;
import quell.measure.Histogram;
import quell.measure.LineProfile;
import quell.recipe.StepParser;
import quell.testing.Images;

/** The rules that hold for every filter on deep images. */
class DepthPropertiesTest {
    private static final Bitmap BYTES = Images.noisy(70, 50);
    private static final Bitmap SHORTS = Depths.convert(BYTES, Depth.SHORT);

    static Stream<Step> steps() {
        return Stream.concat(
                CataloguePropertiesTest.steps()
                        .filter(step -> !step.filter().name().equals("depth")),
                Stream.of(
                                "median size=5",
                                "median size=9 border=shrink",
                                "median size=5 shape=separable border=shrink",
                                "median mode=vector border=shrink",
                                "mean size=21 border=shrink",
                                "gaussian sigma=6",
                                "resize percent=70",
                                "threshold level=auto")
                        .map(StepParser::parse));
    }

    /** Where a filter breaks a tie, or knows that 8 bits are clipped, a few pixels go the other way. */
    @ParameterizedTest
    @MethodSource("steps")
    void aDeepResultIsTheEightBitOneUnrounded(Step step) {
        for (Bitmap source : List.of(BYTES, Images.grey(BYTES), Images.translucent(BYTES))) {
            Bitmap expected = step.apply(source, Job.create());
            for (Depth depth : List.of(Depth.SHORT, Depth.FLOAT)) {
                Bitmap deep = Depths.convert(source, depth);
                Bitmap result = step.apply(deep, Job.create());
                assertThat(result.depth()).isEqualTo(depth);
                // Auto Denoise stretches a picture that uses little of its range.
                int allowed = step.filter().name().matches("auto|despeckle|page") ? 3 : 1;
                int[] shown = result.pixels();
                long wrong = IntStream.range(0, expected.pixels().length)
                        .filter(i -> Argb.alpha(expected.pixels()[i]) > 0)
                        .filter(i -> IntStream.range(0, 4)
                                .anyMatch(
                                        c -> Math.abs(Argb.channel(expected.pixels()[i], c) - Argb.channel(shown[i], c))
                                                > allowed))
                        .count();
                // Clean Page rounds after each part, and its gamma then widens the differences.
                int part = step.filter().name().equals("page") ? 10 : 80;
                assertThat(wrong).as("%s", deep.describe()).isLessThanOrEqualTo(expected.pixels().length / part);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("steps")
    void aRegionEqualsTheFullResultAndTinyImagesWork(Step step) {
        Region region = new Region(13, 7, 19, 20);
        for (Bitmap deep : List.of(SHORTS, Depths.convert(BYTES, Depth.FLOAT))) {
            assertThat(Images.values(step.render(Page.of(deep), region, Job.create())))
                    .isEqualTo(Images.values(step.apply(deep, Job.create()).crop(region)));
            assertThat(step.apply(deep.crop(Region.ofSize(1, 1)), Job.create()).depth())
                    .isEqualTo(deep.depth());
        }
    }

    @ParameterizedTest
    @MethodSource("steps")
    void aNanStaysAndDoesNotSpread(Step step) {
        Bitmap holed = Images.deep(
                Depth.FLOAT, 40, 30, (x, y) -> x == 20 && y == 10 ? Double.NaN : 9 * BYTES.value(x, y, 0) - 300);
        assertThat(Arrays.stream(Images.values(step.apply(holed, Job.create())))
                        .filter(value -> !Double.isFinite(value))
                        .count())
                .isBetween(step.filter().name().equals("resize") ? 0L : 3L, 3L);
    }

    @ParameterizedTest
    @CsvSource({"SHORT,3", "SHORT,5", "SHORT,11", "FLOAT,3", "FLOAT,41", "SIGNED_SHORT,5"})
    void medianAndMeanFollowTheirDefinitions(Depth depth, int size) {
        Random random = new Random(size);
        Bitmap image =
                Images.deep(depth, 75, 40, (x, y) -> random.nextDouble() * 65_000 - (depth.isSigned() ? 32_000 : 0));
        Bitmap median = Images.apply(image, "median size=" + size);
        Bitmap mean = Images.apply(image, "mean size=" + size);
        for (Region pixel : image.bounds().split(1, 1)) {
            double[] window = pixel.grow(size / 2, size / 2).split(1, 1).stream()
                    .mapToDouble(at ->
                            image.value(Math.max(0, Math.min(74, at.x())), Math.max(0, Math.min(39, at.y())), 0))
                    .sorted()
                    .toArray();
            assertThat(median.value(pixel.x(), pixel.y(), 0)).isEqualTo(window[window.length / 2]);
            assertThat(mean.value(pixel.x(), pixel.y(), 0))
                    .isCloseTo(Arrays.stream(window).average().orElseThrow(), within(0.51));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "auto method=classic", "nlm"})
    void dimCountsGainAsMuchAndKeepTheirMean(String step) {
        Bitmap scene = Images.grey(Images.scene(200, 160));
        Bitmap noisy = Images.apply(scene, "gaussian-noise sigma=12 seed=1");
        double expected = Fidelity.mse(scene, Images.apply(noisy, step));
        for (double gain : new double[] {2.7, 0.001, 90}) {
            Bitmap dim = Images.deep(Depth.FLOAT, 200, 160, (x, y) -> gain * (500 + noisy.value(x, y, 0)));
            Bitmap result = Images.apply(dim, step);
            Bitmap back = Images.of(200, 160, (x, y) -> Argb.grey(Argb.round(result.value(x, y, 0) / gain - 500)));
            assertThat(Fidelity.mse(scene, back)).isLessThan(1.25 * expected);
            Region part = new Region(60, 40, 48, 48);
            assertThat(Histogram.of(result.crop(part), null, Job.create())
                            .luma()
                            .mean())
                    .isCloseTo(
                            Histogram.of(dim.crop(part), null, Job.create())
                                    .luma()
                                    .mean(),
                            within(0.005 * dim.extent().width()));
        }
    }

    @Test
    void ditherKeepsAToneThatRoundingLoses() {
        Bitmap sky = Images.deep(Depth.SHORT, 64, 64, (x, y) -> 100.3 * 257);
        assertThat(Images.apply(sky, "depth").pixels()).containsOnly(Argb.grey(100));
        assertThat(Histogram.of(Images.apply(sky, "depth dither=true"), null, Job.create())
                        .luma()
                        .mean())
                .isCloseTo(100.3, within(0.01));
    }

    @Test
    void measuresAreInTrueValuesOrInLevels() {
        Bitmap ramp = Images.deep(Depth.SHORT, 20, 20, (x, y) -> 1000 + 100 * x);
        assertThat(Histogram.of(ramp, null, Job.create()).luma().mean()).isEqualTo(1950);
        assertThat(LineProfile.of(ramp, 0, 0, 1, 0)).containsExactly(1000.0, 1100.0);
        Bitmap brighter = Images.deep(Depth.SHORT, 20, 20, (x, y) -> 1000 + 100 * x + 4095);
        assertThat(Fidelity.of(ramp, brighter, Job.create()).psnr()).isCloseTo(0, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"median size=3", "median size=5", "median size=7", "median size=15", "median shape=cross"})
    void aShortMedianIsExactWhetherOrNotItsRowsAreWholeVectors(String step) {
        for (int width : new int[] {48, 64, 71, 1024 + 96}) {
            Bitmap bytes = Images.noisy(width, 9);
            Images.assertSame(Images.apply(bytes, "depth bits=16", step, "depth bits=8"), Images.apply(bytes, step));
        }
    }
}

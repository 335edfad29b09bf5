package quell.filter;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import quell.engine.Job;
import quell.image.Bitmap;
import quell.image.Region;
import quell.recipe.StepParser;
import quell.testing.Images;
import quell.testing.Naive;

class LinearFilterTest {
    private static final Bitmap IMAGE = Images.noisy(53, 37);

    private static void assertNear(Bitmap image, String step, Bitmap expected) {
        assertThat(Images.largestDifference(Images.apply(image, step), expected))
                .as(step)
                .isLessThanOrEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"replicate", "mirror", "zero", "shrink", "keep"})
    void smoothersFollowTheirFormulas(String border) {
        for (Bitmap image : List.of(IMAGE, Images.grey(IMAGE), Images.noisy(3, 2))) {
            Naive naive = new Naive(image, border);
            for (int radius : new int[] {1, 2, 9}) {
                assertNear(
                        image,
                        "mean size=" + (2 * radius + 1) + " border=" + border,
                        naive.render(radius, (x, y, c) -> naive.average(x, y, c, radius, (dx, dy) -> 1)));
            }
            assertNear(
                    image,
                    "weighted border=" + border,
                    naive.render(
                            1,
                            (x, y, c) ->
                                    naive.average(x, y, c, 1, (dx, dy) -> (2 - Math.abs(dx)) * (2 - Math.abs(dy)))));
            for (double sigma : new double[] {0.3, 0.6, 1, 1.2, 3.2}) {
                int radius = (int) Math.ceil(3 * sigma);
                assertNear(
                        image,
                        "gaussian sigma=" + sigma + " border=" + border,
                        naive.render(
                                radius,
                                (x, y, c) -> naive.average(
                                        x,
                                        y,
                                        c,
                                        radius,
                                        (dx, dy) -> Math.exp(-(dx * dx + dy * dy) / 2 / sigma / sigma))));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"1,0.5", "0.5,1", "1,1.3"})
    void aGaussianSpreadsByEachAxisOwnSigma(double across, double down) {
        // Wider than one tile.
        Bitmap image = Images.noisy(4200, 9);
        Naive naive = new Naive(image, "mirror");
        assertNear(
                image,
                "gaussian border=mirror sigma=" + across + " sigma-y=" + down,
                naive.render(
                        4,
                        (x, y, c) -> naive.average(
                                x, y, c, 4, (dx, dy) -> Math.exp(-(square(dx / across) + square(dy / down)) / 2))));
    }

    private static double square(double value) {
        return value * value;
    }

    @Test
    void wholeWeightsKeepToTheFormulaOnEveryRunOfBlackAndWhiteRows() {
        // Each column spells its own number in binary.
        int[] levels = new int[7 * 128];
        Arrays.setAll(levels, i -> (i % 128 >> i / 128 & 1) * 255);
        Bitmap stripes = Images.levels(128, levels);
        Naive naive = new Naive(stripes, "replicate");
        for (int hundredths = 34; hundredths <= 100; hundredths += 3) {
            double sigma = hundredths / 100.0;
            assertNear(
                    stripes,
                    "gaussian size=7 sigma=0.1 sigma-y=" + sigma,
                    naive.render(
                            3,
                            (x, y, c) -> naive.average(
                                    x, y, c, 3, (dx, dy) -> dx == 0 ? Math.exp(-square(dy / sigma) / 2) : 0)));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {2.5, 3, 4.5, 5, 6, 8, 10, 12, 16, 30})
    void aWideBlurKeepsToTheFormulaOnBlackAndWhiteBandsOfEveryHeight(double sigma) {
        // Taller than a tile. Each column has bands of its own height.
        int width = 48;
        int[] levels = new int[width * 450];
        Arrays.setAll(levels, i -> i / width / (1 + i % width) % 2 * 255);
        Bitmap bands = Images.levels(width, levels);
        int radius = (int) Math.ceil(3 * sigma);
        Naive naive = new Naive(bands, "mirror");
        assertNear(bands, "gaussian border=mirror sigma=0.1 sigma-y=" + sigma, naive.render(radius, (x, y, c) -> {
            double sum = 0;
            double weights = 0;
            for (int dy = -radius; dy <= radius; dy++) {
                double weight = Math.exp(-square(dy / sigma) / 2);
                sum += weight * naive.level(x, y + dy, c);
                weights += weight;
            }
            return sum / weights;
        }));
    }

    @ParameterizedTest
    @ValueSource(doubles = {3, 7, 20})
    void aWideBlurGivesARegionTheSameWhereverThatBegins(double sigma) {
        Bitmap image = Images.noisy(20, 60);
        Step step = StepParser.parse("gaussian sigma=" + sigma);
        Bitmap whole = step.apply(image, Job.create());
        for (int top = 20; top < 29; top++) {
            Region region = new Region(3, top, 9, top - 19);
            Images.assertSame(step.render(Images.pageOf(image), region, Job.create()), whole.crop(region));
        }
    }

    @Test
    void aShortBlurLeavesEveryFlatLevelAsItIs() {
        for (int level = 0; level < 256; level++) {
            Bitmap flat = Images.levels(2, level, level);
            Images.assertSame(Images.apply(flat, "gaussian sigma=0.9"), flat);
        }
    }

    @ParameterizedTest
    @CsvSource({"laplacian,0,1,128", "sharpen,1,-1,0", "highboost alpha=1.7,1.7,-1,0"})
    void secondDerivativesFollowTheirFormulas(String step, double own, double derivative, double offset) {
        Naive naive = new Naive(IMAGE, "mirror");
        assertNear(IMAGE, step + " border=mirror", naive.render(1, (x, y, c) -> {
            double around = naive.level(x - 1, y, c)
                    + naive.level(x + 1, y, c)
                    + naive.level(x, y - 1, c)
                    + naive.level(x, y + 1, c);
            return (own - 4 * derivative) * naive.level(x, y, c) + derivative * around + offset;
        }));
        assertNear(
                IMAGE,
                step + " neighbors=8 border=mirror",
                naive.render(
                        1,
                        (x, y, c) -> (own - 9 * derivative) * naive.level(x, y, c)
                                + derivative * naive.window(x, y, c, 1).sum()
                                + offset));
    }

    @Test
    void aKernelIsLaidOverTheImageAsWritten() {
        Images.assertSame(
                Images.apply(Images.levels(3, 10, 20, 40), "convolve kernel=0,0,2 normalize=false offset=1"),
                Images.levels(3, 41, 81, 81));
    }

    @Test
    void unsharpLeavesWhatIsUnderItsThreshold() {
        Bitmap faint = Images.levels(6, 100, 100, 100, 104, 104, 104);
        Images.assertSame(Images.apply(faint, "unsharp amount=2"), faint);
        Naive naive = new Naive(IMAGE, "replicate");
        assertNear(
                IMAGE,
                "unsharp amount=2 threshold=0",
                naive.render(
                        3,
                        (x, y, c) -> 3 * naive.level(x, y, c)
                                - 2 * naive.average(x, y, c, 3, (dx, dy) -> Math.exp(-(dx * dx + dy * dy) / 2))));
    }
}

package quell.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.testing.Images;
import quell.testing.Naive;

class EdgePreservingTest {
    private static final Bitmap IMAGE = Images.noisy(41, 29);
    private static final Naive NAIVE = new Naive(IMAGE, "replicate");

    private static void assertNear(String step, Bitmap expected) {
        assertThat(Images.largestDifference(Images.apply(IMAGE, step), expected))
                .as(step)
                .isLessThanOrEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"replicate", "mirror", "zero", "shrink", "keep"})
    void bilateral(String border) {
        Naive naive = new Naive(IMAGE, border);
        assertNear(
                "bilateral sigma=1.5 sigma-y=1.2 range=30 border=" + border,
                naive.render(
                        3,
                        (x, y, c) -> naive.average(
                                x,
                                y,
                                c,
                                3,
                                (dx, dy) -> Math.exp(-dx * dx / 4.5
                                        - dy * dy / 2.88
                                        - naive.distance(x, y, x + (int) dx, y + (int) dy) / 1800))));
    }

    @Test
    void guided() {
        Naive.Formula mean = (x, y, c) -> NAIVE.window(x, y, c, 2).sum() / 25;
        Naive.Formula slope = (x, y, c) -> {
            double variance = NAIVE.window(x, y, c, 2).map(v -> v * v).sum() / 25 - Math.pow(mean.at(x, y, c), 2);
            return variance / (variance + 400);
        };
        assertNear(
                "guided radius=2",
                NAIVE.render(
                        0,
                        (x, y, c) -> IntStream.range(0, 25)
                                        .mapToDouble(i -> {
                                            int u = Math.max(0, Math.min(IMAGE.width() - 1, x + i % 5 - 2));
                                            int v = Math.max(0, Math.min(IMAGE.height() - 1, y + i / 5 - 2));
                                            double a = slope.at(u, v, c);
                                            return a * NAIVE.level(x, y, c) + (1 - a) * mean.at(u, v, c);
                                        })
                                        .sum()
                                / 25));
    }

    @ParameterizedTest
    @CsvSource({"exp,4", "exp,8", "reciprocal,4", "reciprocal,8"})
    void diffusion(String conductance, int neighbours) {
        DoubleUnaryOperator flux =
                d -> d * (conductance.equals("exp") ? Math.exp(-d * d / 400) : 1 / (1 + d * d / 400));
        Naive.Formula levels = NAIVE::level;
        for (int round = 0; round < 12; round++) {
            Naive.Formula before = levels;
            double[][][] next = new double[IMAGE.width()][IMAGE.height()][3];
            NAIVE.render(0, (x, y, c) -> {
                next[x][y][c] = before.at(x, y, c)
                        + 0.1
                                * IntStream.range(0, 9)
                                        .mapToDouble(i -> (i % 2 == 1 ? 1 : neighbours == 8 ? Math.sqrt(0.5) : 0)
                                                * flux.applyAsDouble(before.at(x + i % 3 - 1, y + i / 3 - 1, c)
                                                        - before.at(x, y, c)))
                                        .sum();
                return 0;
            });
            levels = (x, y, c) ->
                    next[Math.max(0, Math.min(next.length - 1, x))][Math.max(0, Math.min(next[0].length - 1, y))][c];
        }
        assertNear(
                "diffusion iterations=12 lambda=0.1 mode=rgb conductance=" + conductance + " neighbors=" + neighbours,
                NAIVE.render(0, levels));
    }

    @Test
    void nonLocalMeansOfSinglePixels() {
        double softness = 0.55 * 20;
        assertNear(
                "nlm sigma=20 patch=1 search=7",
                NAIVE.render(
                        3,
                        (x, y, c) -> NAIVE.average(
                                x,
                                y,
                                c,
                                3,
                                (dx, dy) ->
                                        Math.exp(-Math.max(0, NAIVE.distance(x, y, x + (int) dx, y + (int) dy) - 800)
                                                / (softness * softness)))));
    }

    /** A stripe of width w between two edges sinks by 2·weight/w, and stays flat. */
    @Test
    void totalVariationOfAStripe() {
        Bitmap result =
                Images.apply(Images.of(64, 20, (x, y) -> Argb.grey(x >= 30 && x < 34 ? 200 : 100)), "tv weight=20");
        for (int x = 30; x < 34; x++) {
            assertThat(Argb.green(result.pixel(x, 10))).isCloseTo(190, within(1));
        }
        assertThat(Argb.green(result.pixel(27, 10))).isCloseTo(101, within(1));
    }
}

package quell.filter;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.testing.Images;
import quell.testing.Naive;

class RankFilterTest {
    private static final Bitmap IMAGE = Images.noisy(53, 37);

    @ParameterizedTest
    @ValueSource(strings = {"replicate", "mirror", "zero", "shrink", "keep"})
    void theMedianIsExactAtEverySize(String border) {
        for (Bitmap image : List.of(IMAGE, Images.grey(IMAGE), Images.noisy(2, 3))) {
            Naive naive = new Naive(image, border);
            for (int radius : new int[] {1, 2, 3, 5, 9}) {
                Images.assertSame(
                        Images.apply(image, "median size=" + (2 * radius + 1) + " border=" + border),
                        naive.render(radius, (x, y, c) -> Naive.median(naive.window(x, y, c, radius))));
            }
        }
    }

    @Test
    void crossAndSeparableShapes() {
        Naive naive = new Naive(IMAGE, "replicate");
        Images.assertSame(
                Images.apply(IMAGE, "median size=5 shape=cross"),
                naive.render(
                        2,
                        (x, y, c) -> Naive.median(IntStream.range(0, 25)
                                .filter(i -> i % 5 == 2 || i / 5 == 2)
                                .mapToDouble(i -> naive.level(x + i % 5 - 2, y + i / 5 - 2, c)))));
        Images.assertSame(
                Images.apply(IMAGE, "median shape=separable"),
                naive.render(
                        1,
                        (x, y, c) -> Naive.median(
                                IntStream.of(-1, 0, 1).mapToDouble(dy -> line(naive, x, y + dy, c, 1, 0)))));
    }

    private static double line(Naive naive, int x, int y, int channel, int dx, int dy) {
        return Naive.median(IntStream.of(-1, 0, 1).mapToDouble(i -> naive.level(x + i * dx, y + i * dy, channel)));
    }

    @Test
    void theVectorMedianInventsNoColour() {
        Bitmap primaries = Images.of(3, 1, (x, y) -> Argb.OPAQUE | (200 << (8 * x)));
        assertThat(Images.apply(primaries, "median").pixel(1, 0)).isEqualTo(Argb.OPAQUE);
        assertThat(Images.apply(primaries, "median mode=vector").pixel(1, 0)).isEqualTo(primaries.pixel(0, 0));
    }

    @Test
    void theLumaMedianMovesAllChannelsAlike() {
        int ground = Argb.of(255, 100, 50, 20);
        Bitmap spot = Images.of(3, 3, (x, y) -> x == 1 && y == 1 ? Argb.grey(200) : ground);
        assertThat(Images.apply(spot, "median mode=luma").pixel(1, 1)).isEqualTo(Argb.grey(62));
    }

    @Test
    void theDirectionalMedianTakesTheLargestOfFour() {
        Naive naive = new Naive(IMAGE, "replicate");
        Images.assertSame(
                Images.apply(IMAGE, "directional-median"),
                naive.render(
                        1,
                        (x, y, c) -> Math.max(
                                Math.max(line(naive, x, y, c, 1, 0), line(naive, x, y, c, 0, 1)),
                                Math.max(line(naive, x, y, c, 1, 1), line(naive, x, y, c, 1, -1)))));
    }

    @Test
    void theThresholdMeanStopsAtItsLimit() {
        Bitmap image = Images.levels(3, 10, 10, 10, 10, 255, 10, 10, 10, 90);
        assertThat(Images.apply(image, "threshold-mean limit=81").pixel(1, 1)).isEqualTo(Argb.grey(20));
        assertThat(Images.apply(image, "threshold-mean limit=80").pixel(1, 1)).isEqualTo(Argb.grey(255));
    }

    @ParameterizedTest
    @ValueSource(strings = {"median", "mean", "threshold-mean"})
    void theDoubleMedianSmoothsTheMagnitudeOfWhatTheMedianRemoved(String second) {
        Naive input = new Naive(IMAGE, "replicate");
        Naive median = new Naive(Images.apply(IMAGE, "median"), "replicate");
        Naive.Formula rest = (x, y, c) -> input.level(x, y, c) - median.level(x, y, c);
        Naive smoothed =
                new Naive(Images.apply(input.render(0, (x, y, c) -> Math.abs(rest.at(x, y, c))), second), "replicate");
        Bitmap expected = input.render(
                0, (x, y, c) -> median.level(x, y, c) + Math.signum(rest.at(x, y, c)) * smoothed.level(x, y, c));
        assertThat(Images.largestDifference(Images.apply(IMAGE, "double-median second=" + second), expected))
                .isLessThanOrEqualTo(second.equals("median") ? 0 : 1);
        Images.assertSame(
                Images.apply(IMAGE, "double-median variant=signed"),
                input.render(
                        0,
                        (x, y, c) -> median.level(x, y, c)
                                + Naive.median(IntStream.range(0, 9)
                                        .mapToDouble(i -> rest.at(x + i % 3 - 1, y + i / 3 - 1, c)))));
    }
}

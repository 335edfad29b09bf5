package quell.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import quell.engine.Job;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.measure.Fidelity;
import quell.measure.Histogram;
import quell.testing.Images;

class NoiseAndAdjustTest {
    private static final Bitmap FLAT = Images.flat(300, 300, Argb.grey(100));

    @ParameterizedTest
    @CsvSource({
        "gaussian-noise sigma=12 mean=5,105,12",
        "speckle sigma=0.2,100,20",
        "poisson peak=51,100,22.36",
        "poisson peak=2550,100,3.17",
        "salt-pepper salt=0.1 pepper=0,115.5,46.5",
        "salt-pepper salt=0 pepper=0.2,80,40"
    })
    void noiseHasItsMeanAndDeviation(String step, double mean, double deviation) {
        Histogram.Counts counts = Histogram.of(Images.apply(FLAT, step + " seed=7"), null, Job.create())
                .green();
        assertThat(counts.mean()).isCloseTo(mean, within(0.5));
        assertThat(counts.deviation()).isCloseTo(deviation, withinPercentage(2));
    }

    @Test
    void theSeedDecidesTheNoise() {
        Bitmap first = Images.apply(FLAT, "gaussian-noise seed=1");
        Images.assertSame(Images.apply(FLAT, "gaussian-noise seed=1"), first);
        assertThat(Fidelity.mse(first, Images.apply(FLAT, "gaussian-noise seed=2")))
                .isCloseTo(2 * 625, withinPercentage(3));
    }

    @Test
    void monoNoiseKeepsTheHue() {
        int[] pixels = Images.apply(
                        Images.flat(50, 50, Argb.of(255, 140, 120, 100)), "gaussian-noise sigma=9 mono=true")
                .pixels();
        assertThat(Arrays.stream(pixels).map(pixel -> Argb.red(pixel) - Argb.blue(pixel)))
                .containsOnly(40);
    }

    @Test
    void greyAndThreshold() {
        Images.assertSame(
                Images.apply(Images.flat(1, 1, Argb.of(255, 200, 100, 50)), "grayscale"), Images.levels(1, 124));
        Images.assertSame(Images.apply(Images.levels(2, 127, 128), "threshold"), Images.levels(2, 0, 255));
        Images.assertSame(
                Images.apply(Images.levels(4, 10, 14, 60, 66), "threshold level=auto"),
                Images.levels(4, 0, 0, 255, 255));
    }

    @Test
    void geometry() {
        Bitmap image = Images.levels(3, 1, 2, 3, 4, 5, 6);
        Images.assertSame(Images.apply(image, "rotate"), Images.levels(2, 4, 1, 5, 2, 6, 3));
        Images.assertSame(Images.apply(image, "rotate angle=270"), Images.levels(2, 3, 6, 2, 5, 1, 4));
        Images.assertSame(
                Images.apply(image, "flip", "flip direction=vertical"), Images.apply(image, "rotate angle=180"));
        Images.assertSame(Images.apply(image, "crop x=1 y=1"), Images.levels(2, 5, 6));
        assertThatThrownBy(() -> Images.apply(image, "crop x=2 width=2")).hasMessageContaining("outside the 3×2 image");
    }

    @Test
    void resizingIsAntiAliasedAndKeepsHiddenColourHidden() {
        Bitmap checks = Images.of(90, 90, (x, y) -> Argb.grey((x + y) % 2 * 255));
        assertThat(Images.largestDifference(
                        Images.apply(checks, "resize width=19"), Images.flat(19, 19, Argb.grey(128))))
                .isLessThan(4);
        Bitmap shape = Images.of(40, 40, (x, y) -> x < 21 ? Argb.grey(255) : 0x00FF0000);
        assertThat(Arrays.stream(Images.apply(shape, "resize percent=30").pixels())
                        .filter(pixel -> Argb.alpha(pixel) > 0)
                        .map(pixel -> pixel & Argb.COLOUR))
                .containsOnly(Argb.COLOUR);
    }
}

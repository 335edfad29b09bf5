package quell.filter;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import quell.engine.Job;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Region;
import quell.measure.Fidelity;
import quell.measure.Impulses;
import quell.testing.Images;
import quell.testing.Pages;

class DespeckleTest {
    private static final Bitmap SCENE = Images.scene(200, 160);
    private static final Bitmap PAGE = Images.of(
            300,
            200,
            (x, y) -> Argb.grey(y % 20 < 12 && (x % 11 < 2 || (y % 20 < 2 && x % 11 < 8)) || y == 195 ? 0 : 255));

    private static double psnr(Bitmap image, Bitmap reference) {
        return Fidelity.psnr(Fidelity.mse(reference, image));
    }

    @ParameterizedTest
    @CsvSource({"0.01,false,45", "0.1,false,36", "0.4,false,26", "0.1,true,36"})
    void rebuildsOnlyTheSpecks(double each, boolean perChannel, double floor) {
        Bitmap noisy = Images.apply(
                SCENE, "salt-pepper seed=1 salt=" + each + " pepper=" + each + " per-channel=" + perChannel);
        Bitmap repaired = Images.apply(noisy, "despeckle");
        assertThat(psnr(repaired, SCENE)).isGreaterThan(floor);
        assertThat(IntStream.range(0, noisy.pixels().length)
                        .filter(i ->
                                noisy.pixels()[i] == SCENE.pixels()[i] && repaired.pixels()[i] != SCENE.pixels()[i]))
                .isEmpty();
    }

    @Test
    void leavesTextAndBlownHighlightsAlone() {
        Images.assertSame(Images.apply(PAGE, "despeckle"), PAGE);
        Bitmap blown =
                Images.of(200, 160, (x, y) -> Math.hypot(x - 90, y - 70) < 40 ? Argb.grey(255) : SCENE.pixel(x, y));
        Images.assertSame(Images.apply(blown, "despeckle"), blown);
        Bitmap repaired = Images.apply(blown, "salt-pepper seed=2", "despeckle");
        assertThat(repaired.crop(new Region(70, 50, 40, 40)).pixels()).containsOnly(Argb.grey(255));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.01, 0.05, 0.1})
    void keepsHairlinesInASpeckledPhoto(double each) {
        Bitmap ruled =
                Images.of(200, 160, (x, y) -> y == 50 ? Argb.grey(0) : x == 120 ? Argb.grey(255) : SCENE.pixel(x, y));
        Bitmap repaired = Images.apply(ruled, "salt-pepper seed=4 salt=" + each + " pepper=" + each, "despeckle");
        double spared = 0.9 - each;
        assertThat(IntStream.range(0, 200).filter(x -> repaired.pixel(x, 50) == Argb.grey(0)))
                .hasSizeGreaterThan((int) (200 * spared));
        assertThat(IntStream.range(0, 160).filter(y -> repaired.pixel(120, y) == Argb.grey(255)))
                .hasSizeGreaterThan((int) (160 * spared));
        assertThat(repaired.crop(new Region(0, 54, 116, 106)).pixels()).doesNotContain(Argb.grey(0), Argb.grey(255));
    }

    @Test
    void cleansASpeckledPageBetterThanAMedian() {
        Bitmap noisy = Images.apply(PAGE, "salt-pepper seed=3 salt=0.02 pepper=0.02");
        Bitmap repaired = Images.apply(noisy, "despeckle");
        assertThat(psnr(repaired, PAGE))
                .isGreaterThan(psnr(noisy, PAGE) + 4)
                .isGreaterThan(psnr(Images.apply(noisy, "median"), PAGE));
        assertThat(repaired.pixels()).containsOnly(Argb.grey(0), Argb.grey(255));
        assertThat(IntStream.range(0, 300)
                        .filter(x -> repaired.pixel(x, 195) == Argb.grey(0))
                        .count())
                .as("the hairline")
                .isGreaterThan(290);
        Images.assertSame(Images.apply(noisy, "auto method=classic"), repaired);
    }

    @Test
    void clippedGrainIsNoImpulse() {
        Bitmap dark = Images.apply(Images.flat(300, 200, Argb.of(255, 25, 40, 70)), "gaussian-noise sigma=50 seed=1");
        assertThat(Impulses.of(dark, Job.create()).density()).isZero();
    }

    @Test
    void diagonalHairlinesSurviveLikeStraightOnes() {
        Bitmap lines =
                Images.of(200, 200, (x, y) -> x == y || x + y == 150 || y == 170 ? Argb.grey(0) : Argb.grey(150));
        Bitmap result = Images.apply(lines, "salt-pepper salt=0.01 pepper=0.01 seed=1", "despeckle");
        assertThat(Pages.agreement(result, lines)).isGreaterThan(0.93);
    }
}

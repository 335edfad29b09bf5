package quell.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import quell.engine.Job;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.testing.Images;

class MeasuresTest {
    @Test
    void knownValues() {
        Fidelity fidelity =
                Fidelity.of(Images.flat(12, 12, Argb.grey(100)), Images.flat(12, 12, Argb.grey(110)), Job.create());
        assertThat(fidelity.mse()).isEqualTo(100);
        assertThat(fidelity.nmse()).isEqualTo(0.01);
        assertThat(fidelity.psnr()).isCloseTo(28.1308, within(1e-4));
        assertThat(fidelity.ssim()).isCloseTo((22_000 + 6.5025) / (22_100 + 6.5025), within(1e-4));
    }

    @Test
    void ssimOfOneWindowFollowsItsFormula() {
        Bitmap first = Images.grey(Images.noisy(11, 11));
        Bitmap second = Images.apply(first, "mean");
        double[] sums = new double[6];
        for (int i = 0; i < 121; i++) {
            double weight = Math.exp(-(Math.pow(i % 11 - 5, 2) + Math.pow(i / 11 - 5, 2)) / 4.5);
            double a = Argb.green(first.pixels()[i]);
            double b = Argb.green(second.pixels()[i]);
            double[] terms = {1, a, b, a * a, b * b, a * b};
            Arrays.setAll(sums, n -> sums[n] + weight * terms[n]);
        }
        double[] m = Arrays.stream(sums).map(sum -> sum / sums[0]).toArray();
        double expected = (2 * m[1] * m[2] + 6.5025)
                * (2 * (m[5] - m[1] * m[2]) + 58.5225)
                / (m[1] * m[1] + m[2] * m[2] + 6.5025)
                / (m[3] - m[1] * m[1] + m[4] - m[2] * m[2] + 58.5225);
        assertThat(Fidelity.of(first, second, Job.create()).ssim()).isCloseTo(expected, within(1e-4));
    }

    @Test
    void theFidelogramHasAPointForEachLevelOfTheReference() {
        assertThat(Fidelogram.of(Images.levels(3, 10, 10, 200), Images.levels(3, 7, 13, 190), Job.create())
                        .points())
                .containsExactly(new Fidelogram.Point(10, 10, 3), new Fidelogram.Point(200, 190, 10));
    }
}

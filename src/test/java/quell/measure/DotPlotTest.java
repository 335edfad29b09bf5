package quell.measure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.testing.Images;

class DotPlotTest {
    private static final int SIDE = 256;
    private static final int BLUE = Argb.of(255, 30, 80, 180);

    private static Bitmap plot(int paper, int ink, int dots, int size) {
        Random random = new Random(1);
        int[] pixels = new int[SIDE * SIDE];
        Arrays.fill(pixels, paper);
        Arrays.fill(pixels, (SIDE - 8) * SIDE, (SIDE - 7) * SIDE, Argb.grey(0));
        for (int dot = 0; dot < dots; dot++) {
            int x = Math.floorMod((int) (150 + 30 * random.nextGaussian()), SIDE - size);
            int y = Math.floorMod((int) (x - 40 + 20 * random.nextGaussian()), SIDE - size);
            for (int i = 0; i < size * size; i++) {
                pixels[(y + i / size) * SIDE + x + i % size] = ink;
            }
        }
        return Bitmap.wrap(SIDE, SIDE, pixels);
    }

    @ParameterizedTest
    @CsvSource({"255, 200, 1", "255, 5000, 1", "235, 600, 2"})
    void aScatterPlotIsLeftWithAFinding(int paper, int dots, int size) {
        Bitmap plot = plot(Argb.grey(paper), BLUE, dots, size);
        Images.assertSame(Images.apply(plot, "auto"), plot);
        assertThat(Images.findings(plot, "auto")).contains("scatter plot", "left as it is");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.0005, 0.002, 0.02, 0.1, 0.3})
    void specksAllOverAPageAreNoPlot(double share) {
        Bitmap page = Images.of(SIDE, SIDE, (x, y) -> x < 150 && y % 40 < 14 && x % 12 < 4 ? BLUE : Argb.grey(255));
        for (int seed = 1; seed <= 10; seed++) {
            assertThat(DotPlot.isIn(Images.apply(page, "salt-pepper salt=0 pepper=" + share + " seed=" + seed)))
                    .isFalse();
        }
    }

    @Test
    void photonsInTheDarkAreNoPlot() {
        assertThat(DotPlot.isIn(plot(Argb.grey(0), Argb.grey(90), 1500, 1))).isFalse();
    }

    @Test
    void aNoisyPhotographBesideAPlotIsStillCleaned() {
        Bitmap plot = plot(Argb.grey(255), BLUE, 1500, 1);
        Bitmap photograph = Images.noisy(80, 80);
        Bitmap both = Images.of(SIDE, SIDE, (x, y) -> x < 80 && y < 80 ? photograph.pixel(x, y) : plot.pixel(x, y));
        assertThat(DotPlot.isIn(plot)).isTrue();
        assertThat(DotPlot.isIn(both)).isFalse();
    }
}

package quell.filter.denoise.auto;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import quell.engine.Job;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Region;
import quell.testing.Images;
import quell.testing.Pages;

class SpecksTest {
    private static final int SIDE = 256;
    private static final Bitmap SCENE = Images.scene(320, 256);

    private static Bitmap plot(int ground, int ink, int dots, int size, boolean even) {
        Random random = new Random(1);
        int[] pixels = new int[SIDE * SIDE];
        Arrays.fill(pixels, Argb.grey(ground));
        Arrays.fill(pixels, (SIDE - 8) * SIDE, (SIDE - 7) * SIDE, Argb.grey(255 - ground));
        double spread = even ? 1000 : 25;
        for (int dot = 0; dot < dots; dot++) {
            int x = Math.floorMod((int) (150 + spread * random.nextGaussian()), SIDE - size);
            int y = Math.floorMod((int) (x - 40 + spread * random.nextGaussian()), SIDE - size);
            for (int i = 0; i < size * size; i++) {
                pixels[(y + i / size) * SIDE + x + i % size] = Argb.OPAQUE | ink;
            }
        }
        return Bitmap.wrap(SIDE, SIDE, pixels);
    }

    /** The share of a plot's dots that keep at least two thirds of their contrast. */
    private static double dotsKept(Bitmap plot, int ground, Bitmap before, Bitmap after) {
        return IntStream.range(0, SIDE * SIDE)
                .filter(i -> plot.pixels()[i] != Argb.grey(ground))
                .map(i -> 3 * Math.abs(Argb.luma(after.pixels()[i]) - ground)
                                >= 2 * Math.abs(Argb.luma(before.pixels()[i]) - ground)
                        ? 1
                        : 0)
                .average()
                .orElseThrow();
    }

    private static Specks.Kind kind(Bitmap image) {
        return Specks.of(image, Job.create()).kind();
    }

    @ParameterizedTest
    @CsvSource({
        "255,0x1E50B4,200,1,false",
        "255,0x1E50B4,5000,1,false",
        "255,0,1500,1,true",
        "0,0xFFFFFF,1500,1,true",
        "24,0xFFC040,600,1,false"
    })
    void aScatterPlotIsLeftAndDespeckleIsNamed(int ground, int ink, int dots, int size, boolean even) {
        Bitmap plot = plot(ground, ink, dots, size, even);
        for (String step : new String[] {"auto", "auto method=classic"}) {
            Images.assertSame(Images.apply(plot, step), plot);
            assertThat(Images.findings(plot, step)).contains("scatter plot", "left as it is", "Despeckle");
        }
    }

    @ParameterizedTest
    @CsvSource({"255,0,1,true,90", "255,0x1E50B4,1,false,75", "0,0xFFFFFF,1,true,85", "24,0xFFC040,2,false,90"})
    void aPlotInAJpegKeepsItsDots(int ground, int ink, int size, boolean even, int quality) throws IOException {
        Bitmap plot = plot(ground, ink, 500, size, even);
        Bitmap compressed = Images.throughJpeg(plot, quality);
        for (String step : new String[] {"auto", "auto quality=best", "auto method=classic"}) {
            assertThat(dotsKept(plot, ground, compressed, Images.apply(compressed, step)))
                    .as(step)
                    .isGreaterThan(0.99);
        }
        assertThat(Images.findings(compressed, "auto")).doesNotContain("specks on", "a few specks");
    }

    @Test
    void aNoisyPhotographBesideAPlotIsCleanedAndTheDotsStay() {
        Bitmap plot = plot(255, 0, 500, 1, true);
        Bitmap clean = Images.scene(96, 96);
        Bitmap noisy = Images.apply(clean, "gaussian-noise seed=1 sigma=15");
        Bitmap both = Images.of(
                SIDE + 96, SIDE, (x, y) -> x < SIDE ? plot.pixel(x, y) : y < 96 ? noisy.pixel(x - SIDE, y) : -1);
        Bitmap result = Images.apply(both, "auto");
        assertThat(Images.psnr(clean, result.crop(new Region(SIDE, 0, 96, 96))))
                .isGreaterThan(Images.psnr(clean, noisy) + 6);
        assertThat(dotsKept(plot, 255, plot, result.crop(plot.bounds()))).isGreaterThan(0.99);
    }

    @ParameterizedTest
    @ValueSource(strings = {"salt=0.02 pepper=0.02", "salt=0.01 pepper=0", "salt=0 pepper=0.03"})
    void specksOnLightAndDarkPartsAreNoiseAlsoInAJpeg(String shares) throws IOException {
        Bitmap speckled = Images.apply(SCENE, "salt-pepper seed=1 " + shares);
        assertThat(kind(speckled)).isEqualTo(Specks.Kind.EXACT);
        Bitmap compressed = Images.throughJpeg(speckled, 85);
        assertThat(kind(compressed)).isEqualTo(Specks.Kind.SOFTENED);
        assertThat(Images.psnr(SCENE, Images.apply(compressed, "auto")))
                .isGreaterThan(Images.psnr(SCENE, compressed) + 5);
    }

    @Test
    void aPlotOnAGreyPanelWithWhiteMarginsIsLeft() {
        Bitmap panel = plot(229, 0xE24A33, 800, 1, true);
        Bitmap plot = Images.of(
                SIDE + 96,
                SIDE + 64,
                (x, y) -> panel.bounds().contains(x - 48, y - 32) ? panel.pixel(x - 48, y - 32) : -1);
        Images.assertSame(Images.apply(plot, "auto"), plot);
    }

    @Test
    void neitherTextNorAMottledNightSkyIsADrawingOfDots() throws IOException {
        assertThat(kind(Images.throughJpeg(Pages.text(14, 0, true), 50))).isEqualTo(Specks.Kind.NONE);
        Bitmap mottle = Images.apply(
                Images.flat(SIDE, SIDE, Argb.grey(60)), "gaussian-noise seed=1 sigma=20", "gaussian sigma=2.5");
        Bitmap sky = Images.of(SIDE, SIDE, (x, y) -> x % 37 == 8 && y % 41 == 8 ? Argb.grey(200) : mottle.pixel(x, y));
        assertThat(kind(sky)).isEqualTo(Specks.Kind.DOUBTFUL);
    }

    @Test
    void saltAndPepperTogetherAreNoiseEvenOnOneGround() {
        assertThat(kind(Images.apply(Images.flat(SIDE, SIDE, Argb.grey(128)), "salt-pepper seed=1")))
                .isEqualTo(Specks.Kind.EXACT);
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 25, 50})
    void grainHasNoSpecks(int sigma) {
        for (Bitmap clean : new Bitmap[] {SCENE, Images.grey(SCENE), Images.flat(SIDE, SIDE, Argb.grey(128))}) {
            assertThat(kind(Images.apply(clean, "gaussian-noise seed=1 sigma=" + sigma)))
                    .isEqualTo(Specks.Kind.NONE);
        }
    }
}

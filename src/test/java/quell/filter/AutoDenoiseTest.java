package quell.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import quell.engine.Job;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Region;
import quell.measure.Fidelity;
import quell.recipe.StepParser;
import quell.testing.Images;
import quell.testing.Naive;

class AutoDenoiseTest {
    private static final Bitmap SCENE = Images.scene(320, 256);
    private static final Bitmap NOISY = Images.apply(SCENE, "gaussian-noise seed=1 sigma=15");

    private static double psnr(Bitmap image, Bitmap reference) {
        return Fidelity.psnr(Fidelity.mse(reference, image));
    }

    private static String findings(Bitmap image) {
        Step step = StepParser.parse("auto");
        return step.findings(Page.of(image), Job.create());
    }

    private static double colourError(Bitmap image) {
        return IntStream.range(0, image.pixels().length)
                .mapToDouble(i -> Math.abs(Argb.red(image.pixels()[i])
                        - Argb.blue(image.pixels()[i])
                        - Argb.red(SCENE.pixels()[i])
                        + Argb.blue(SCENE.pixels()[i])))
                .average()
                .orElseThrow();
    }

    private static double roughness(Bitmap image) {
        return Fidelity.mse(image, Images.apply(image, "mean"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"fast", "best"})
    void followsNoiseThatChangesOverTheFrame(String quality) {
        Random random = new Random(1);
        Naive scene = new Naive(SCENE, "replicate");
        Bitmap noisy = scene.render(0, (x, y, c) -> scene.level(x, y, c) + random.nextGaussian() * (2 + x / 8.0));
        assertThat(psnr(Images.apply(noisy, "auto quality=" + quality), SCENE))
                .isGreaterThan(psnr(Images.apply(noisy, "auto method=classic"), SCENE) + 3);
        assertThat(findings(noisy)).contains("uneven grain");
    }

    @Test
    void saysWhatItFound() {
        assertThat(findings(Images.apply(SCENE, "gaussian-noise seed=1 sigma=10")))
                .matches("Found moderate grain, moderate colour noise \\(σ (9|10)\\.\\d\\)\\.");
        assertThat(findings(Images.apply(Images.grey(SCENE), "gaussian-noise seed=1 sigma=25", "salt-pepper seed=2")))
                .startsWith("Found specks on 10 % of the pixels, strong grain (σ 2");
        assertThat(findings(SCENE)).isEqualTo("Found next to no noise.");
    }

    @Test
    void leavesCleanPicturesAndPagesAlone() {
        assertThat(psnr(Images.apply(SCENE, "auto"), SCENE)).isGreaterThan(46);
        Bitmap page = Images.of(200, 100, (x, y) -> Argb.grey(y % 18 < 10 && x % 7 < 2 ? 0 : 255));
        Images.assertSame(Images.apply(page, "auto"), page);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto method=learned", "auto method=classic"})
    void eachSliderDoesItsOwnJob(String auto) {
        Images.assertSame(Images.apply(NOISY, auto + " luma=0 chroma=0"), NOISY);
        assertThat(colourError(Images.apply(NOISY, auto + " luma=0"))).isLessThan(colourError(NOISY) / 4);
        assertThat(colourError(Images.apply(NOISY, auto + " chroma=0")))
                .isCloseTo(colourError(NOISY), withinPercentage(2));
        Bitmap detailed = Images.apply(NOISY, auto + " detail=0.5");
        assertThat(psnr(detailed, NOISY)).isGreaterThan(psnr(Images.apply(NOISY, auto), NOISY) + 0.5);
        assertThat(colourError(detailed)).isLessThan(colourError(NOISY) / 4);
    }

    @Test
    void moreStrengthIsAlwaysSmoother() {
        assertThat(Stream.of(3, 2, 1.3, 1, 0.7, 0.3)
                        .map(strength ->
                                roughness(Images.apply(NOISY, "auto luma=" + strength + " chroma=" + strength))))
                .isSorted()
                .doesNotHaveDuplicates();
    }

    @Test
    void moreThanFullStrengthNeverPutsTheNoiseBackUpsideDown() {
        Bitmap flat = Images.flat(200, 160, Argb.grey(120));
        Bitmap noisy = Images.apply(flat, "gaussian-noise seed=2 sigma=20", "gaussian sigma=0.8");
        assertThat(Stream.of(3, 2, 1)
                        .map(strength -> Fidelity.mse(
                                flat, Images.apply(noisy, "auto luma=" + strength + " chroma=" + strength))))
                .isSorted()
                .doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "auto method=classic"})
    void shadowsAndHighlightsEachActOnTheirOwnTones(String auto) {
        Bitmap clean = Images.of(300, 100, (x, y) -> Argb.grey(x < 150 ? 35 : 220));
        Bitmap noisy = Images.apply(clean, "gaussian-noise seed=1 sigma=8");
        Region dark = new Region(0, 0, 100, 100);
        Region light = new Region(200, 0, 100, 100);
        Bitmap shadowsKept = Images.apply(noisy, auto + " shadows=0");
        assertThat(psnr(shadowsKept.crop(dark), noisy.crop(dark))).isGreaterThan(45);
        assertThat(psnr(shadowsKept.crop(light), clean.crop(light))).isGreaterThan(40);
        Bitmap highlightsKept = Images.apply(noisy, auto + " highlights=0");
        assertThat(psnr(highlightsKept.crop(light), noisy.crop(light))).isGreaterThan(45);
        assertThat(psnr(highlightsKept.crop(dark), clean.crop(dark))).isGreaterThan(40);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "auto method=classic"})
    void sharpenSteepensAnEdgeWithNoHaloAndLeavesFlatGround(String auto) {
        Bitmap soft = Images.of(200, 100, (x, y) -> Argb.grey((int) (125 + 60 * Math.tanh((x - 99.5) / 1.8))));
        Bitmap noisy = Images.apply(soft, "gaussian-noise seed=1 sigma=6");
        Bitmap plain = Images.apply(noisy, auto);
        Bitmap crisp = Images.apply(noisy, auto + " sharpen=1.5");
        assertThat(crisp.luma(100, 50) - crisp.luma(99, 50))
                .isGreaterThan(1.3 * (plain.luma(100, 50) - plain.luma(99, 50)));
        assertThat(crisp.extent().white()).isLessThan(plain.extent().white() + 5);
        Region ground = Region.ofSize(80, 100);
        assertThat(Images.largestDifference(crisp.crop(ground), plain.crop(ground)))
                .isLessThanOrEqualTo(1);
    }

    @Test
    void aTunedPreviewEqualsTheResult() {
        Region view = new Region(31, 17, 200, 150);
        for (String settings : List.of(
                "",
                "luma=2.5 chroma=0.4",
                "quality=best",
                "detail=0.5 chroma=2",
                "luma=3 chroma=3 shadows=2 highlights=0.3 sharpen=1 detail=0.2")) {
            Step step = StepParser.parse("auto " + settings);
            Images.assertSame(
                    step.render(Page.of(NOISY), view, Job.create().tuning()),
                    step.apply(NOISY, Job.create()).crop(view));
        }
    }
}

package quell.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import quell.engine.Job;
import quell.filter.denoise.auto.Diagnosis;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.measure.Fidelity;
import quell.measure.Histogram;
import quell.measure.noise.NoiseProfile;
import quell.testing.Images;
import quell.testing.Naive;

class ClassicDenoiseTest {
    private static final Bitmap SCENE = Images.scene(320, 256);

    private static double psnr(Bitmap image, Bitmap reference) {
        return Fidelity.psnr(Fidelity.mse(reference, image));
    }

    private static NoiseProfile grain(Bitmap image) {
        return NoiseProfile.of(image, Job.create());
    }

    private static Diagnosis diagnose(Bitmap image) {
        return Diagnosis.of(Page.of(image), Job.create());
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 10, 25, 50})
    void measuresWhiteNoise(int sigma) {
        for (Bitmap clean : List.of(SCENE, Images.grey(SCENE))) {
            assertThat(grain(Images.apply(clean, "gaussian-noise seed=1 sigma=" + sigma))
                            .sigma())
                    .isCloseTo(sigma, withinPercentage(8));
        }
    }

    @Test
    void followsTheBrightness() {
        Bitmap ramp = Images.of(512, 256, (x, y) -> Argb.grey(40 + x / 3));
        NoiseProfile grain = grain(Images.apply(ramp, "speckle seed=1 sigma=0.08"));
        assertThat(grain.sigma() * grain.gain(112)).isCloseTo(0.08 * 112, withinPercentage(15));
        assertThat(grain.sigma() * grain.gain(176)).isCloseTo(0.08 * 176, withinPercentage(15));
    }

    @Test
    void ignoresTransparentAndSaturatedAreas() {
        Bitmap noisy = Images.apply(SCENE, "gaussian-noise seed=1 sigma=10");
        Bitmap framed =
                Images.of(320, 256, (x, y) -> x < 100 ? 0x00808080 : y < 90 ? Argb.grey(255) : noisy.pixel(x, y));
        assertThat(grain(framed).sigma()).isCloseTo(10, withinPercentage(10));
    }

    @Test
    void beatsTheOtherFilters() {
        Bitmap noisy = Images.apply(SCENE, "gaussian-noise seed=1 sigma=25");
        double fast = psnr(Images.apply(noisy, "auto method=classic"), SCENE);
        assertThat(fast)
                .isGreaterThan(psnr(Images.apply(noisy, "nlm"), SCENE))
                .isGreaterThan(psnr(Images.apply(noisy, "tv"), SCENE));
    }

    @Test
    void bestKeepsRepeatedTextureThatFastLoses() {
        Bitmap tiles =
                Images.of(160, 128, (x, y) -> Argb.grey(x < 50 ? 128 : x % 7 < 2 || (x + y) % 9 < 2 ? 100 : 160));
        Bitmap noisy = Images.apply(tiles, "gaussian-noise seed=1 sigma=20");
        assertThat(psnr(Images.apply(noisy, "auto method=classic quality=best"), tiles))
                .isGreaterThan(psnr(Images.apply(noisy, "auto method=classic"), tiles) + 1);
    }

    @Test
    void repairsImpulsesFirst() {
        Bitmap noisy = Images.apply(SCENE, "gaussian-noise seed=1 sigma=10", "salt-pepper seed=2");
        assertThat(diagnose(noisy).describe(Job.create())).startsWith("specks on 10 % of the pixels, moderate grain");
        assertThat(psnr(Images.apply(noisy, "auto method=classic"), SCENE)).isGreaterThan(35);
    }

    @Test
    void findsAndRemovesACamerasBlotches() {
        Bitmap grain =
                Images.apply(Images.flat(320, 256, Argb.of(255, 128, 128, 129)), "gaussian-noise seed=1 sigma=20");
        Bitmap fine = Images.apply(grain, "gaussian sigma=1");
        Bitmap coarse = Images.apply(grain, "gaussian sigma=2.5");
        Naive.Formula colour = new Naive(coarse, "replicate")::level;
        Naive scene = new Naive(SCENE, "replicate");
        Bitmap noisy = scene.render(
                0,
                (x, y, c) -> scene.level(x, y, c)
                        + Argb.luma(fine.pixel(x, y))
                        - 128
                        + 1.5 * (colour.at(x, y, c) - Argb.luma(coarse.pixel(x, y))));
        assertThat(diagnose(noisy).describe(Job.create())).endsWith("colour blotches");
        assertThat(psnr(Images.apply(noisy, "auto method=classic"), SCENE)).isGreaterThan(psnr(noisy, SCENE) + 3);
    }

    @Test
    void leavesCleanPicturesAndTextAlone() {
        assertThat(psnr(Images.apply(SCENE, "auto method=classic"), SCENE)).isGreaterThan(48);
        Random random = new Random(1);
        Bitmap text = Images.of(
                300, 200, (x, y) -> Argb.grey(y % 18 < 10 && random.nextInt(4) == 0 ? random.nextInt(200) : 240));
        Images.assertSame(Images.apply(text, "auto method=classic"), text);
        assertThat(diagnose(text).describe(Job.create())).isEqualTo("next to no noise");
    }

    @Test
    void blackStaysBlackUnderClippedNoise() {
        Bitmap result = Images.apply(
                Images.flat(256, 256, Argb.grey(10)), "gaussian-noise seed=1 sigma=30", "auto method=classic");
        assertThat(Histogram.of(result, null, Job.create()).luma().mean()).isCloseTo(10, within(1.5));
    }
}

package quell.filter.denoise.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import quell.engine.Job;
import quell.filter.Page;
import quell.filter.Step;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Depth;
import quell.image.Encoding;
import quell.image.Region;
import quell.image.Samples;
import quell.image.Srgb;
import quell.metadata.Colorimetry;
import quell.metadata.ColourProfile;
import quell.metadata.Metadata;
import quell.picture.Picture;
import quell.picture.Stack;
import quell.recipe.Evaluator;
import quell.recipe.StepParser;
import quell.testing.Images;

class LinearLightTest {
    private static final ColourProfile LINEAR = ColourProfile.of(Colorimetry.srgbChromaticities(), light -> light);
    private static final Step AUTO = StepParser.parse("auto");

    private static Picture picture(Bitmap image, ColourProfile profile) {
        return Picture.of(image).with(image, Metadata.NONE.withProfile(profile));
    }

    private static Page page(Bitmap image) {
        Picture picture = picture(image, LINEAR);
        return new Evaluator(Stack.of(picture), List.of(), new Evaluator.Memo() {}).page(0, picture);
    }

    private static Bitmap inLight(Bitmap tones, Depth depth) {
        List<Samples> planes = IntStream.range(0, 3)
                .mapToObj(c -> Images.deep(
                                depth,
                                tones.width(),
                                tones.height(),
                                (x, y) -> depth.opaque() * Srgb.toLight(tones.value(x, y, c) / 255))
                        .samples())
                .toList();
        return Bitmap.wrap(tones.width(), tones.height(), Samples.join(3, planes));
    }

    private static Bitmap inTones(Bitmap light) {
        return Images.of(light.width(), light.height(), (x, y) -> {
            int[] levels = IntStream.range(0, 3)
                    .map(c -> Argb.round(255
                            * Srgb.fromLight(
                                    light.value(x, y, c) / light.depth().opaque())))
                    .toArray();
            return Argb.of(255, levels[2], levels[1], levels[0]);
        });
    }

    @Test
    void theProfileGivesTheEncoding() {
        Bitmap deep = inLight(Images.scene(8, 8), Depth.SHORT);
        assertThat(picture(deep, LINEAR).encoding()).isEqualTo(Encoding.LINEAR);
        assertThat(picture(deep, ColourProfile.srgb()).encoding()).isEqualTo(Encoding.GAMMA);
        assertThat(picture(deep, ColourProfile.of(Colorimetry.srgbChromaticities(), tone -> Math.pow(tone, 1.8)))
                        .encoding())
                .isEqualTo(Encoding.GAMMA);
        assertThat(Picture.of(deep).encoding()).isEqualTo(Encoding.UNSTATED);
    }

    @ParameterizedTest
    @CsvSource({"SHORT,1", "FLOAT,1", "SHORT,2.5"})
    void aLinearPhotographComesOutAsItsTwinWithAGamma(Depth depth, double darkening) {
        Bitmap scene = Images.apply(Images.scene(200, 160), "levels gamma=" + 1 / darkening);
        Bitmap noisy = Images.apply(scene, "gaussian-noise seed=1 sigma=16", "gaussian sigma=0.6");
        Page page = page(inLight(noisy, depth));
        Bitmap result = AUTO.render(page, noisy.bounds(), Job.create());
        assertThat(Images.psnr(Images.apply(noisy, "auto"), inTones(result))).isGreaterThan(50);
        assertThat(Diagnosis.of(page, Job.create()).noise(Job.create()).sigma())
                .isCloseTo(
                        Diagnosis.of(Page.of(noisy), Job.create())
                                .noise(Job.create())
                                .sigma(),
                        withinPercentage(3));
        Region view = new Region(61, 67, 43, 30);
        assertThat(Images.values(AUTO.render(page, view, Job.create().tuning())))
                .isEqualTo(Images.values(result.crop(view)));
        assertThat(Images.values(StepParser.parse("auto luma=0 chroma=0").render(page, view, Job.create())))
                .isEqualTo(Images.values(page.image().crop(view)));
    }

    @Test
    void aFaintSkyWithALinearProfileIsStillAMeasurement() {
        Random random = new Random(1);
        Bitmap sky = Images.deep(Depth.FLOAT, 192, 192, (x, y) -> 0.02 + 0.0002 * random.nextGaussian());
        assertThat(Diagnosis.of(page(sky), Job.create()).content(Job.create())).isEqualTo(ImageKind.MEASUREMENT);
    }
}

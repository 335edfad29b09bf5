package quell.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import quell.engine.Job;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Depth;
import quell.image.Region;
import quell.image.Scale;
import quell.image.Srgb;
import quell.io.codec.SaveOptions;
import quell.metadata.Colorimetry;
import quell.metadata.ColourProfile;
import quell.metadata.Metadata;
import quell.picture.Picture;
import quell.testing.Images;

class ExportTest {
    private static final Bitmap PHOTO = Images.noisy(40, 30);

    @TempDir
    Path folder;

    @Test
    void linearLightIsConvertedBeforeItIsRoundedToEightBits() throws IOException {
        Bitmap ramp = Images.deep(Depth.SHORT, 64, 4, (x, y) -> 65_535 * Srgb.toLight(x / 255.0))
                .withScale(Scale.upTo(65_535));
        Picture linear = Picture.of(ramp)
                .with(
                        ramp,
                        Metadata.NONE.withProfile(ColourProfile.of(Colorimetry.srgbChromaticities(), light -> light)));
        ImageSaver.write(
                linear, Origin.NONE, folder.resolve("a.bmp"), ImageFormat.BMP, SaveOptions.DEFAULT, Job.create());
        Bitmap expected = Images.of(64, 4, (x, y) -> Argb.grey(x));
        assertThat(Images.largestDifference(Images.load(folder.resolve("a.bmp")), expected))
                .isLessThanOrEqualTo(1);
        assertThat(Images.largestDifference(
                        Images.recipe("depth bits=8")
                                .apply(linear, Job.create())
                                .bitmap(),
                        expected))
                .isLessThanOrEqualTo(1);
    }

    @Test
    void aLongSideOnlyShrinks() {
        assertThat(Images.apply(PHOTO, "resize longest=20").bounds()).isEqualTo(Region.ofSize(20, 15));
        Images.assertSame(Images.apply(PHOTO, "resize longest=99"), PHOTO);
    }
}

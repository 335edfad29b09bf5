package quell.io;

import static org.assertj.core.api.Assertions.assertThat;
import static quell.io.Fixtures.SCENE;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import quell.disk.ByteSource;
import quell.engine.Job;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Region;
import quell.io.codec.Capacity;
import quell.io.codec.SaveOptions;
import quell.metadata.Bytes;
import quell.metadata.DirectoryReader;
import quell.metadata.Extra;
import quell.metadata.Metadata;
import quell.metadata.Resolution;
import quell.picture.Picture;
import quell.testing.Images;

class SavingFilesTest {
    @TempDir
    Path folder;

    private Picture save(Picture image, ImageFormat format, SaveOptions options) throws IOException {
        Path file = folder.resolve("a." + format.extension());
        ImageSaver.write(image, Origin.NONE, file, format, options, Job.create());
        return ImageLoader.read(file, Job.create());
    }

    @ParameterizedTest
    @ValueSource(strings = {"png", "tif", "bmp", "pnm"})
    void losslessFormatsGiveBackEveryPixel(String extension) throws IOException {
        List<Bitmap> images = new ArrayList<>(List.of(Images.noisy(701, 403), Images.grey(SCENE), Images.noisy(1, 1)));
        if (ImageFormat.ofExtension(extension).orElseThrow().writes(Capacity.Feature.TRANSPARENCY)) {
            images.addAll(List.of(Images.translucent(SCENE), Images.translucent(Images.grey(SCENE))));
        }
        for (Bitmap image : images) {
            Images.assertSame(Images.load(Images.save(image, folder.resolve("a." + extension))), image);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"png", "tif", "jpg"})
    void greyIsSavedAsGrey(String extension) throws IOException {
        assertThat(ImageIO.read(Images.save(Images.grey(SCENE), folder.resolve("a." + extension))
                                .toFile())
                        .getRaster()
                        .getNumBands())
                .isEqualTo(1);
    }

    @Test
    void metadataSurvivesInAndBetweenFormats() throws IOException {
        Picture image = Fixtures.read(Fixtures.photo(6));
        for (ImageFormat format : List.of(
                ImageFormat.JPEG,
                ImageFormat.PNG,
                ImageFormat.TIFF,
                ImageFormat.PNG,
                ImageFormat.JPEG,
                ImageFormat.TIFF)) {
            image = save(image, format, SaveOptions.DEFAULT);
            assertThat(image.bitmap().bounds()).isEqualTo(Region.ofSize(32, 48));
            assertThat(image.metadata().exif().bytes(0x0110).latin1()).contains(Fixtures.CAMERA);
            assertThat(image.metadata().xmp().latin1()).contains("a caption");
            assertThat(image.metadata().resolution()).isEqualTo(new Resolution(300, 300, Resolution.Unit.INCH));
            assertThat(image.metadata().profile().isSrgb()).isFalse();
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"JPEG", "PNG", "TIFF"})
    void strippingKeepsOnlyProfileAndResolution(ImageFormat format) throws IOException {
        Metadata kept = save(Fixtures.read(Fixtures.photo(1)), format, new SaveOptions(95, false, true))
                .metadata();
        assertThat(Files.readString(folder.resolve("a." + format.extension()), StandardCharsets.ISO_8859_1))
                .doesNotContain(Fixtures.CAMERA, "a caption");
        assertThat(kept.profile()).isNotNull();
        assertThat(kept.resolution()).isEqualTo(new Resolution(300, 300, Resolution.Unit.INCH));
    }

    @Test
    void aFormatWithoutProfilesGetsSrgb() throws IOException {
        Picture linear = new Picture(
                Images.flat(4, 4, Argb.of(255, 55, 128, 55)),
                Fixtures.read(Fixtures.photo(1)).metadata(),
                false,
                null,
                List.of());
        assertThat(Images.largestDifference(
                        save(linear, ImageFormat.BMP, SaveOptions.DEFAULT).bitmap(),
                        Images.flat(4, 4, Argb.of(255, 128, 188, 128))))
                .isLessThan(2);
    }

    @Test
    void jpegKeepsFineColourFromQuality90AndFlattensOntoWhite() throws IOException {
        Bitmap stripes = Images.of(32, 32, (x, y) -> x % 2 == 0 ? 0xFFC83232 : 0xFF3232C8);
        Picture image = new Picture(stripes, Metadata.NONE, false, null, List.of());
        assertThat(Images.largestDifference(
                        save(image, ImageFormat.JPEG, new SaveOptions(90, false, false))
                                .bitmap(),
                        stripes))
                .isLessThan(12);
        assertThat(Images.largestDifference(
                        save(image, ImageFormat.JPEG, new SaveOptions(89, false, false))
                                .bitmap(),
                        stripes))
                .isGreaterThan(40);
        assertThat(Images.load(Images.save(Images.flat(8, 8, 0), folder.resolve("b.jpg")))
                        .pixels())
                .containsOnly(Argb.grey(255));
    }

    @Test
    void captionsAndCommentsGoFromJpegToPngAndBack() throws IOException {
        String keyword = "\34\2\31\0\3sea";
        byte[] captioned =
                Fixtures.withSegment(Fixtures.scene("jpeg"), 0xED, "Photoshop 3.0\0008BIM\4\4\0\0\0\0\0\10" + keyword);
        Picture png = save(
                Fixtures.read(Fixtures.withSegment(captioned, 0xFE, "calm")), ImageFormat.PNG, SaveOptions.DEFAULT);
        Metadata back = save(png, ImageFormat.JPEG, SaveOptions.DEFAULT).metadata();
        assertThat(back.iptc().latin1()).isEqualTo(keyword);
        assertThat(back.extras(Extra.Home.COMMENT)).containsExactly(Extra.comment(Bytes.ofLatin1("calm")));
    }

    @Test
    void exifInAJpegSaysWhereItsChromaLies() throws IOException {
        save(Fixtures.read(Fixtures.photo(1)), ImageFormat.JPEG, SaveOptions.DEFAULT);
        Bytes file = Bytes.of(Files.readAllBytes(folder.resolve("a.jpg")));
        byte[] exif = file.from(file.latin1().indexOf("Exif\0\0") + 6).toArray();
        assertThat(new DirectoryReader(ByteSource.of(exif)).next().orElseThrow().integers(531))
                .containsExactly(1);
    }
}

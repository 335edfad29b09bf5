package quell.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static quell.io.Fixtures.SCENE;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import quell.engine.Job;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Region;
import quell.io.metadata.Metadata;
import quell.io.metadata.Resolution;
import quell.testing.Images;

class SavingFilesTest {
    @TempDir
    Path folder;

    private LoadedImage save(LoadedImage image, ImageFormat format, SaveOptions options) throws IOException {
        Path file = folder.resolve("a." + format.extension());
        ImageSaver.write(image.bitmap(), image.metadata(), file, format, options, Job.create());
        return ImageLoader.read(file, Job.create());
    }

    @ParameterizedTest
    @ValueSource(strings = {"png", "tif", "bmp", "pnm"})
    void losslessFormatsGiveBackEveryPixel(String extension) throws IOException {
        List<Bitmap> images = new ArrayList<>(List.of(Images.noisy(701, 403), Images.grey(SCENE), Images.noisy(1, 1)));
        if (ImageFormat.ofExtension(extension).orElseThrow().writesTransparency()) {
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
        LoadedImage image = Fixtures.read(Fixtures.photo(6));
        for (ImageFormat format : List.of(
                ImageFormat.JPEG,
                ImageFormat.PNG,
                ImageFormat.TIFF,
                ImageFormat.PNG,
                ImageFormat.JPEG,
                ImageFormat.TIFF)) {
            image = save(image, format, SaveOptions.DEFAULT);
            assertThat(image.bitmap().bounds()).isEqualTo(Region.ofSize(32, 48));
            assertThat(image.metadata().exif().text(0x0110)).contains(Fixtures.CAMERA);
            assertThat(image.metadata().xmp().latin1()).contains("a caption");
            assertThat(image.metadata().resolution()).isEqualTo(new Resolution(300, 300));
            assertThat(image.metadata().profile().isSrgb()).isFalse();
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"JPEG", "PNG", "TIFF"})
    void strippingKeepsOnlyProfileAndResolution(ImageFormat format) throws IOException {
        Metadata kept = save(Fixtures.read(Fixtures.photo(1)), format, new SaveOptions(95, true))
                .metadata();
        assertThat(Files.readString(folder.resolve("a." + format.extension()), StandardCharsets.ISO_8859_1))
                .doesNotContain(Fixtures.CAMERA, "a caption");
        assertThat(kept.profile()).isNotNull();
        assertThat(kept.resolution()).isEqualTo(new Resolution(300, 300));
    }

    @Test
    void aFormatWithoutProfilesGetsSrgb() throws IOException {
        LoadedImage linear = new LoadedImage(
                Images.flat(4, 4, Argb.of(255, 55, 128, 55)),
                Fixtures.read(Fixtures.photo(1)).metadata(),
                ImageFormat.JPEG,
                List.of());
        assertThat(Images.largestDifference(
                        save(linear, ImageFormat.BMP, SaveOptions.DEFAULT).bitmap(),
                        Images.flat(4, 4, Argb.of(255, 128, 188, 128))))
                .isLessThan(2);
    }

    @Test
    void jpegKeepsFineColourFromQuality90AndFlattensOntoWhite() throws IOException {
        Bitmap stripes = Images.of(32, 32, (x, y) -> x % 2 == 0 ? 0xFFC83232 : 0xFF3232C8);
        LoadedImage image = new LoadedImage(stripes, Metadata.NONE, ImageFormat.PNG, List.of());
        assertThat(Images.largestDifference(
                        save(image, ImageFormat.JPEG, new SaveOptions(90, false))
                                .bitmap(),
                        stripes))
                .isLessThan(12);
        assertThat(Images.largestDifference(
                        save(image, ImageFormat.JPEG, new SaveOptions(89, false))
                                .bitmap(),
                        stripes))
                .isGreaterThan(40);
        assertThat(Images.load(Images.save(Images.flat(8, 8, 0), folder.resolve("b.jpg")))
                        .pixels())
                .containsOnly(Argb.grey(255));
    }

    @Test
    void aFailedWriteLeavesTheOldFileAndNothingElse() throws IOException {
        Path file = Files.writeString(folder.resolve("a.png"), "old");
        assertThatThrownBy(() -> SafeFile.write(file, out -> {
                    out.write(new byte[200_000]);
                    throw new IOException("No space left on device");
                }))
                .hasMessageContaining("a.png")
                .hasMessageContaining("no space left");
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("a.png");
    }

    @Test
    void permissionsAndLinksAreKept() throws IOException {
        assumeTrue(folder.getFileSystem().supportedFileAttributeViews().contains("posix"));
        Path file = Files.setPosixFilePermissions(
                Files.writeString(folder.resolve("a.png"), "old"), PosixFilePermissions.fromString("rw-r-----"));
        Path link = Images.save(SCENE, Files.createSymbolicLink(folder.resolve("link.png"), file.getFileName()));
        assertThat(link).isSymbolicLink();
        Images.assertSame(Images.load(file), SCENE);
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-r-----");
    }
}

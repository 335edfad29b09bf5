package quell.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import quell.disk.FileProblem;
import quell.engine.Job;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Depth;
import quell.image.Depths;
import quell.image.Orientation;
import quell.image.Region;
import quell.io.codec.SaveOptions;
import quell.metadata.Bytes;
import quell.metadata.ColourProfile;
import quell.metadata.Directory;
import quell.metadata.Tags;
import quell.picture.Picture;
import quell.testing.Images;

/** HEIC and AVIF from the real encoders, and a DNG that is written here. */
class CameraFilesTest {
    private static final Bitmap SCENE = Images.scene(97, 71);

    @TempDir
    Path folder;

    private void run(String... command) throws InterruptedException {
        Programs.run(folder, command);
    }

    private Picture open(String name) throws FileProblem {
        return ImageLoader.read(folder.resolve(name), Job.create());
    }

    @ParameterizedTest
    @ValueSource(strings = {"heic", "avif"})
    void aPhotoIsTurnedOnceAndKeepsItsMetadata(String extension) throws Exception {
        Files.write(folder.resolve("photo.jpg"), Fixtures.photo(6));
        if (extension.equals("heic")) {
            run("heif-enc", "-q", "95", "photo.jpg", "-o", "coded.heic");
        } else {
            run("avifenc", "--min", "0", "--max", "4", "photo.jpg", "coded.avif");
        }
        // A name that any of the converters would take for an option.
        Files.move(folder.resolve("coded." + extension), folder.resolve("-h $x." + extension));
        Picture jpeg = open("photo.jpg");
        Picture picture = open("-h $x." + extension);
        assertThat(Images.psnr(jpeg.bitmap(), picture.bitmap())).isGreaterThan(35);
        assertThat(picture.metadata().exif())
                .extracting(tags -> tags.text(Tags.MODEL) + tags.text(Tags.MAKE))
                .asString()
                .contains(Fixtures.CAMERA);
        assertThat(picture.metadata().orientation()).isEqualTo(Orientation.UNCHANGED);
        assertThat(picture.metadata().profile()).isEqualTo(jpeg.metadata().profile());
        assertThat(picture.losses()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"1,0,TRANSPOSE", "1,1,TRANSVERSE", "2,1,FLIP_VERTICAL", "0,1,FLIP_HORIZONTAL"})
    void theFilesOwnCropTurnAndMirrorApplyInThatOrder(String quarters, String axis, Orientation turn) throws Exception {
        Images.save(SCENE, folder.resolve("scene.png"));
        run(
                "avifenc",
                "--lossless",
                "--crop",
                "10,4,60,50",
                "--irot",
                quarters,
                "--imir",
                axis,
                "scene.png",
                "scene.avif");
        Images.assertSame(open("scene.avif").bitmap(), turn.apply(SCENE.crop(new Region(10, 4, 60, 50))));
    }

    @Test
    void depthAlphaAndStatedPrimariesSurvive() throws Exception {
        Bitmap deep = Depths.convert(Images.translucent(SCENE), Depth.SHORT);
        Images.save(deep, folder.resolve("deep.png"));
        run("avifenc", "--lossless", "--depth", "12", "--cicp", "12/13/0", "deep.png", "deep.avif");
        Picture picture = open("deep.avif");
        assertThat(picture.bits()).isEqualTo(16);
        assertThat(Images.largestDifference(picture.bitmap(), deep)).isLessThanOrEqualTo(1);
        assertThat(picture.metadata().profile().isSrgb()).isFalse();
    }

    @Test
    void furtherPicturesAreReportedAndACutOffFileIsRefused() throws Exception {
        Images.save(SCENE, folder.resolve("a.png"));
        Images.save(Images.flat(64, 64, Argb.grey(9)), folder.resolve("b.png"));
        run("heif-enc", "-q", "95", "a.png", "b.png", "-o", "two.heic");
        Picture picture = open("two.heic");
        assertThat(Images.psnr(SCENE, picture.bitmap())).isGreaterThan(33);
        assertThat(picture.losses()).containsExactly("only the first of 2 pictures was read");
        byte[] whole = Files.readAllBytes(folder.resolve("two.heic"));
        for (int length = 40; length < whole.length; length += 97) {
            byte[] part = Arrays.copyOf(whole, length);
            assertThatThrownBy(() -> Fixtures.read(part))
                    .isInstanceOf(FileProblem.class)
                    .hasMessageContaining("HEIC");
        }
    }

    /** 64×48 photosites under a light that makes grey read 1 : 2 : 1.6, at 18 % on the left and 50 % on the right. */
    private static byte[] dng() {
        return dng(0.5);
    }

    private static byte[] dng(double right) {
        double[] response = {0.5, 1, 1, 0.8};
        int[] bytes = IntStream.range(0, 64 * 48)
                .map(i -> (int) (4095 * (i % 64 < 32 ? 0.18 : right) * response[i / 64 % 2 * 2 + i % 2]))
                .flatMap(count -> IntStream.of(count & 255, count >> 8))
                .toArray();
        return TiffFixture.row(64, 1, 32_803)
                .with(254, 0)
                .with(257, 48)
                .with(258, 16)
                .with(259, 1)
                .with(278, 48)
                .with(271, 2, "Quell")
                .with(272, 2, Fixtures.CAMERA)
                .with(274, 6)
                .withFractions(33_434, 5, 1, 125)
                .withFractions(33_437, 5, 19, 2)
                .with(33_421, 2, 2)
                .withBytes(33_422, 0, 1, 1, 2)
                .withBytes(50_706, 1, 4, 0, 0)
                .with(50_708, 2, Fixtures.CAMERA)
                .with(50_717, 4095)
                .withFractions(
                        50_721, 10, 324, 100, -154, 100, -50, 100, -97, 100, 188, 100, 4, 100, 6, 100, -20, 100, 106,
                        100)
                .withFractions(50_728, 5, 1, 2, 1, 1, 4, 5)
                .with(34_665, new TiffFixture().with(34_855, 3200))
                .file(1, bytes);
    }

    @ParameterizedTest
    @ValueSource(strings = {"shot.dng", "shot.tif"})
    void rawOpensAtSixteenBitsWithTheCamerasWhiteBalance(String name) throws Exception {
        run("dcraw_emu");
        Files.write(folder.resolve(name), dng());
        Picture picture = open(name).developed(Job.create());
        assertThat(picture.bits()).isEqualTo(16);
        assertThat(picture.bitmap().bounds()).isEqualTo(Region.ofSize(48, 64));
        for (int channel = 0; channel < 3; channel++) {
            assertThat(picture.bitmap().value(24, 12, channel) / 257).isCloseTo(118, within(2.0));
            assertThat(picture.bitmap().value(24, 52, channel) / 257).isCloseTo(188, within(2.0));
        }
        Directory tags = picture.metadata().exif();
        assertThat(tags.child(Tags.EXIF_DIRECTORY).integer(34_855, 0)).isEqualTo(3200);
        assertThat(tags.child(Tags.EXIF_DIRECTORY).positiveNumber(33_434)).hasValue(0.008);
        assertThat(tags.child(Tags.EXIF_DIRECTORY).positiveNumber(33_437)).hasValue(9.5);
        assertThat(tags.has(Tags.DNG_VERSION)).isFalse();
        assertThat(picture.metadata().profile().isSrgb()).isTrue();
    }

    @Test
    void aRawFramesBrightestPartDoesNotSetItsWhite() throws Exception {
        run("dcraw_emu");
        Files.write(folder.resolve("shot.dng"), dng(0.78));

        assertThat(open("shot.dng").developed(Job.create()).bitmap().value(24, 12, 1) / 257)
                .isCloseTo(118, within(2.0));
    }

    /** Each level is paper white in its curve. */
    @ParameterizedTest
    @CsvSource({"avif,16,148", "avif,18,191", "heic,16,148"})
    void hdrOpensWithPaperNearWhite(String extension, String transfer, int level) throws Exception {
        Bitmap paper = Images.flat(64, 64, Argb.grey(level));
        if (extension.equals("heic")) {
            // Phones state it in a tag of the profile, which here takes the place of the copyright.
            ByteBuffer profile = ByteBuffer.wrap(ColourProfile.srgb().bytes().toArray());
            int entry = ColourProfile.srgb().bytes().latin1().indexOf("cprt");
            profile.put(entry, Fixtures.latin1("cicp"))
                    .put(profile.getInt(entry + 4), Fixtures.latin1("cicp\0\0\0\0\11\20\0\1"));
            byte[] jpeg = Fixtures.encode("jpeg", Fixtures.buffered(paper, BufferedImage.TYPE_INT_RGB));
            Files.write(
                    folder.resolve("paper.jpg"),
                    Fixtures.withSegment(
                            jpeg,
                            0xE2,
                            "ICC_PROFILE\0\1\1" + Bytes.of(profile.array()).latin1()));
            run("heif-enc", "-q", "95", "paper.jpg", "-o", "a.heic");
        } else {
            Images.save(paper, folder.resolve("paper.png"));
            run("avifenc", "--depth", "10", "--cicp", "9/" + transfer + "/9", "paper.png", "a.avif");
        }

        Picture picture = open("a." + extension);

        assertThat(Argb.green(picture.bitmap().pixel(9, 9))).isCloseTo(234, within(2));
        assertThat(picture.losses()).singleElement().asString().contains("HDR", "203 nits");
    }

    @Test
    void theCompactLayoutIsRefusedByName() {
        assertThatThrownBy(() -> Fixtures.read(Fixtures.latin1("\0\0\0\20ftypmif3avif\0\0\0\14minidata")))
                .hasMessageContaining("AVIF file has the compact layout (mif3)");
    }

    @Test
    void aRawFileUnderATiffsNameIsKeptWhenItIsReplaced() throws Exception {
        run("dcraw_emu");
        Path file = Files.write(folder.resolve("shot.tif"), dng());
        ImageSaver.write(open("shot.tif"), Origin.of(file), file, ImageFormat.TIFF, SaveOptions.DEFAULT, Job.create());
        assertThat(folder.resolve("shot.tif.original")).hasBinaryContent(dng());
        assertThat(ImageLoader.identify(file)).isEqualTo(ImageFormat.TIFF);
    }
}

package quell.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static quell.io.Fixtures.read;

import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferUShort;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import quell.engine.Job;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.io.codec.SaveOptions;
import quell.metadata.Bytes;
import quell.metadata.Directory;
import quell.metadata.Metadata;
import quell.metadata.Resolution;
import quell.picture.Picture;
import quell.testing.Images;

class TiffTest {
    private static final int GREY = 1;
    private static final int RGB = 2;
    private static final int BITS = 258;
    private static final int DESCRIPTION = 270;
    private static final int EXTRA_SAMPLES = 338;
    private static final int SAMPLE_FORMAT = 339;

    @TempDir
    Path folder;

    private Picture resaved(byte[] file, ImageFormat format, boolean strip) throws IOException {
        Picture loaded = read(file);
        ImageSaver.write(
                loaded, Origin.NONE, folder.resolve("a"), format, new SaveOptions(100, false, strip), Job.create());
        return ImageLoader.read(folder.resolve("a"), Job.create());
    }

    @Test
    void aPlainSixteenBitPageKeepsEveryValueInEitherByteOrder() throws IOException {
        int[] values = new Random(1).ints(301 * 250, 0, 65_536).toArray();
        BufferedImage page = new BufferedImage(301, 250, BufferedImage.TYPE_USHORT_GRAY);
        page.getRaster().setPixels(0, 0, 301, 250, values);
        int[] lowFirst = Arrays.stream(values)
                .flatMap(value -> IntStream.of(value, value >> 8))
                .toArray();
        byte[] oneLongStrip =
                TiffFixture.row(301, 1, GREY).with(257, 250).with(BITS, 16).file(1, lowFirst);
        short[] expected = ((DataBufferUShort) page.getRaster().getDataBuffer()).getData();
        for (byte[] file : List.of(Fixtures.encode("tiff", page), oneLongStrip)) {
            assertThat(Arrays.copyOf(read(file).bitmap().samples().shorts(0), values.length))
                    .isEqualTo(expected);
        }
    }

    @Test
    void planes() throws IOException {
        assertThat(read(TiffFixture.row(2, 3, RGB).with(284, 2).file(3, 1, 2, 3, 4, 5, 6))
                        .bitmap()
                        .pixels())
                .containsExactly(0xFF010305, 0xFF020406);
    }

    @Test
    void associatedAlphaIsDividedOut() throws IOException {
        assertThat(read(TiffFixture.row(1, 4, RGB).with(EXTRA_SAMPLES, 1).file(1, 51, 20, 0, 51))
                        .bitmap()
                        .pixels())
                .containsExactly(Argb.of(51, 255, 100, 0));
    }

    @Test
    void aSpareChannelIsNotAlphaAndIsReported() throws IOException {
        Picture colour = read(TiffFixture.row(1, 4, RGB).with(EXTRA_SAMPLES, 0).file(1, 1, 2, 3, 4));
        assertThat(colour.bitmap().pixels()).containsExactly(0xFF010203);
        assertThat(colour.losses()).containsExactly("only 3 of 4 channels were read");
        assertThat(read(TiffFixture.row(1, 3, GREY).with(EXTRA_SAMPLES, 0, 0).file(1, 1, 2, 3))
                        .losses())
                .containsExactly("only 1 of 3 channels was read");
    }

    @ParameterizedTest
    @ValueSource(ints = {8, 16, 32})
    void signedAndUnsignedSamplesKeepTheirOrder(int bits) throws IOException {
        // Three samples whose top bytes are 0x00, 0x7F and 0xFF: the last is the greatest, or −1.
        int[] bytes = new int[3 * bits / 8];
        bytes[2 * bits / 8 - 1] = 0x7F;
        Arrays.fill(bytes, 2 * bits / 8, bytes.length, 0xFF);
        assertThat(Images.largestDifference(
                        read(TiffFixture.row(3, 1, GREY).with(BITS, bits).file(1, bytes))
                                .bitmap(),
                        Images.levels(3, 0, 127, 255)))
                .isZero();
        Picture signed = read(TiffFixture.row(3, 1, GREY)
                .with(BITS, bits)
                .with(SAMPLE_FORMAT, 2)
                .file(1, bytes));
        Images.assertSame(signed.bitmap(), Images.levels(3, bits == 8 ? 2 : 0, 255, 0));
        assertThat(signed.bitmap().value(2, 0, 0)).isEqualTo(-1);
        assertThat(signed.losses()).isEmpty();
    }

    /** The numbers are 2 and −0.5. */
    @ParameterizedTest
    @CsvSource({
        "16,1,0 64 0 184",
        "32,1,0 0 0 64 0 0 0 191",
        "32,3,64 127 65 0 0 0 0 0",
        "64,1,0 0 0 0 0 0 0 64 0 0 0 0 0 0 224 191"
    })
    void floatsAreNotClamped(int bits, int predictor, String bytes) throws IOException {
        Picture read = read(TiffFixture.row(2, 1, GREY)
                .with(BITS, bits)
                .with(SAMPLE_FORMAT, 3)
                .with(317, predictor)
                .file(
                        1,
                        Arrays.stream(bytes.split(" "))
                                .mapToInt(Integer::parseInt)
                                .toArray()));
        assertThat(Images.values(read.bitmap())).containsExactly(2, 2, 2, -0.5, -0.5, -0.5);
        assertThat(read.losses()).isEmpty();
    }

    @Test
    void planesOfJpeg() throws IOException {
        Bytes planes = Bytes.EMPTY;
        for (int level : new int[] {200, 100, 50}) {
            planes = planes.plus(Bytes.of(
                    Arrays.copyOf(Fixtures.encode("jpeg", Fixtures.grey(DataBuffer.TYPE_BYTE, level)), 400)));
        }
        byte[] file = TiffFixture.row(8, 3, RGB)
                .with(257, 8)
                .with(259, 7)
                .with(284, 2)
                .file(3, IntStream.range(0, 1200).map(planes::at).toArray());
        assertThat(read(file).bitmap().pixels()).containsOnly(Argb.of(255, 200, 100, 50));
    }

    @Test
    void longIntegersAreRefusedByName() {
        assertThatThrownBy(() -> read(TiffFixture.row(1, 1, GREY).with(BITS, 64).file(1, new int[8])))
                .hasMessageContaining("64-bit");
    }

    @Test
    void aBlankPageOpensHoweverWellItIsCompressed() throws IOException {
        Bitmap page = Images.flat(2000, 1500, 0xFFFFFFFE);
        Path file = Images.save(page, folder.resolve("blank.tif"));
        assertThat(Files.size(file)).isLessThan(3 * page.bounds().area() / 512);
        Images.assertSame(Images.load(file), page);
    }

    @Test
    void imageJKeepsItsScale() throws IOException {
        byte[] stack = TiffFixture.row(1, 1, GREY)
                .with(DESCRIPTION, 2, "ImageJ=1.54\nunit=um\n")
                .with(282, 3)
                .with(283, 3)
                .with(296, 1)
                .file(1, 0);
        for (boolean strip : new boolean[] {false, true}) {
            Metadata kept = resaved(stack, ImageFormat.TIFF, strip).metadata();
            assertThat(kept.exif().text(DESCRIPTION)).isEqualTo("ImageJ=1.54\nunit=um\n");
            assertThat(kept.resolution()).isEqualTo(new Resolution(3, 3, Resolution.Unit.NONE));
        }
    }

    /** sRGB's red is L* 54.3, a* 80.8 and b* 69.9, and its level 119 is L* 50. */
    @ParameterizedTest
    @CsvSource({
        "8,8,138 81 70 128 0 0",
        "9,8,138 209 198 128 128 128",
        "8,16,252 138 205 80 230 69 0 128 0 0 0 0",
        "9,16,113 138 205 208 230 197 128 127 0 128 0 128",
        "5,8,0 255 255 0 0 0 0 136",
        "5,16,0 0 255 255 255 255 0 0 0 0 0 0 0 0 136 136",
        "6,8,76 85 255 119 128 128",
        "2,16,255 255 0 0 0 0 119 119 119 119 119 119"
    })
    void everyColourSpaceGivesRedAndGrey(int photometric, int bits, String bytes) throws IOException {
        int samples = photometric == 5 ? 4 : 3;
        Picture read = read(TiffFixture.row(2, samples, photometric)
                .with(BITS, IntStream.generate(() -> bits).limit(samples).toArray())
                .with(530, 1, 1)
                .file(
                        1,
                        Arrays.stream(bytes.split(" "))
                                .mapToInt(Integer::parseInt)
                                .toArray()));
        assertThat(Images.largestDifference(read.bitmap(), Bitmap.wrap(2, 1, new int[] {0xFFFF0000, Argb.grey(119)})))
                .isLessThan(3);
        assertThat(read.losses().stream().anyMatch(loss -> loss.contains("converted")))
                .isEqualTo(photometric == 5 || photometric > 7);
    }

    @ParameterizedTest
    @CsvSource({"8,0 136", "16,0 0 136 136"})
    void whiteMayBeZero(int bits, String bytes) throws IOException {
        Images.assertSame(
                read(TiffFixture.row(2, 1, 0)
                                .with(BITS, bits)
                                .file(
                                        1,
                                        Arrays.stream(bytes.split(" "))
                                                .mapToInt(Integer::parseInt)
                                                .toArray()))
                        .bitmap(),
                Images.levels(2, 255, 119));
    }

    @ParameterizedTest
    @EnumSource(names = {"JPEG", "PNG"})
    void textInUtf8Survives(ImageFormat format) throws IOException {
        Directory tags = resaved(
                        TiffFixture.row(1, 1, GREY).with(315, 129, "Åsa").file(1, 0), format, false)
                .metadata()
                .exif();
        assertThat(tags.bytes(315).toArray()).asString(StandardCharsets.UTF_8).isEqualTo("Åsa\0");
    }

    @Test
    void aCameraThatNamesAdobeRgbGetsItsProfileEvenWhenStripped() throws IOException {
        TiffFixture camera = new TiffFixture().with(40961, 0xFFFF).with(40965, new TiffFixture().with(1, 2, "R03"));
        TiffFixture photo = TiffFixture.row(1, 3, RGB).with(34665, camera);
        // The primaries of sRGB, as Adobe RGB has them.
        int[] colours = {Argb.of(255, 219, 0, 0), Argb.of(255, 144, 255, 60), Argb.of(255, 0, 0, 250)};
        resaved(photo.file(1, 219, 0, 0), ImageFormat.PNG, true)
                .metadata()
                .profile()
                .convertToSrgb(colours);
        assertThat(Images.largestDifference(
                        Bitmap.wrap(3, 1, colours), Bitmap.wrap(3, 1, new int[] {0xFFFF0000, 0xFF00FF00, 0xFF0000FF})))
                .isLessThan(5);
        camera.with(40961, 1);
        assertThat(read(photo.file(1, 219, 0, 0)).metadata().profile()).isNull();
    }
}

package quell.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static quell.io.Fixtures.SCENE;
import static quell.io.Fixtures.buffered;
import static quell.io.Fixtures.encode;
import static quell.io.Fixtures.latin1;
import static quell.io.Fixtures.read;

import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import javax.imageio.ImageWriteParam;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import quell.disk.FileProblem;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Region;
import quell.measure.Fidelity;
import quell.metadata.Bytes;
import quell.picture.Picture;
import quell.testing.Images;

class OpeningTest {
    private static Consumer<ImageWriteParam> compression(String name) {
        return settings -> {
            settings.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
            settings.setCompressionType(name);
        };
    }

    @ParameterizedTest
    @ValueSource(strings = {"png", "bmp", "tiff"})
    void opensByContentWithNothingLost(String format) throws IOException {
        Picture loaded = read(Fixtures.scene(format));
        Images.assertSame(loaded.bitmap(), SCENE);
        assertThat(loaded.losses()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"png", "bmp", "tiff", "jpeg", "gif"})
    void greyIsNotBrightened(String format) throws IOException {
        Images.assertSame(
                read(encode(format, Fixtures.grey(DataBuffer.TYPE_BYTE, 64))).bitmap(),
                Images.flat(8, 8, Argb.grey(64)));
    }

    @ParameterizedTest
    @CsvSource({"LZW,0", "Deflate,0", "PackBits,0", "JPEG,24"})
    void tiffCompressionsInStripsAndTiles(String name, int tolerance) throws IOException {
        Consumer<ImageWriteParam> tiled = settings -> {
            settings.setTilingMode(ImageWriteParam.MODE_EXPLICIT);
            settings.setTiling(32, 16, 0, 0);
        };
        for (Consumer<ImageWriteParam> tuning :
                List.of(compression(name), compression(name).andThen(tiled))) {
            Bitmap opened = read(encode("tiff", tuning, buffered(SCENE, BufferedImage.TYPE_3BYTE_BGR)))
                    .bitmap();
            assertThat(Math.sqrt(Fidelity.mse(opened, SCENE))).isLessThanOrEqualTo(tolerance / 4.0);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"CCITT RLE", "CCITT T.4", "CCITT T.6"})
    void faxes(String name) throws IOException {
        Bitmap page = Images.apply(SCENE, "threshold");
        Images.assertSame(
                read(encode("tiff", compression(name), buffered(page, BufferedImage.TYPE_BYTE_BINARY)))
                        .bitmap(),
                page);
    }

    @Test
    void progressiveJpeg() throws IOException {
        byte[] file = encode(
                "jpeg",
                settings -> settings.setProgressiveMode(ImageWriteParam.MODE_DEFAULT),
                buffered(SCENE, BufferedImage.TYPE_INT_RGB));
        Images.assertSame(read(file).bitmap(), read(Fixtures.scene("jpeg")).bitmap());
    }

    @Test
    void cmykAndYcckBecomeRgb() throws IOException {
        // Both are stored inverted: no cyan, half magenta, full yellow and a fifth of black.
        for (byte[] file : List.of(
                Fixtures.fourChannelJpeg(0, 255, 128, 0, 204), Fixtures.fourChannelJpeg(2, 104, 213, 54, 204))) {
            assertThat(Images.largestDifference(read(file).bitmap(), Images.flat(8, 8, Argb.of(255, 204, 102, 0))))
                    .isLessThan(3);
        }
    }

    @ParameterizedTest
    @CsvSource({"0", "0 1", "0 2 1", "0 2 1 3", "0 4 2 1 3", "0 8 4 2 6 1 3 5 7"})
    void interlacedGifOfAnyHeight(String rowsInFile) throws IOException {
        int[] rows =
                Arrays.stream(rowsInFile.split(" ")).mapToInt(Integer::parseInt).toArray();
        BufferedImage stored = new BufferedImage(1, rows.length, BufferedImage.TYPE_BYTE_GRAY);
        stored.getRaster().setPixels(0, 0, 1, rows.length, rows);
        byte[] file = encode("gif", settings -> settings.setProgressiveMode(ImageWriteParam.MODE_DISABLED), stored);
        file[Bytes.of(file).latin1().indexOf(",\0\0\0\0\1\0") + 9] |= 0x40;
        Images.assertSame(read(file).bitmap(), Images.of(1, rows.length, (x, y) -> Argb.grey(y)));
    }

    @Test
    void aBmpOf16BitsKeepsItsAlpha() throws IOException {
        ByteBuffer file =
                ByteBuffer.allocate(126).order(ByteOrder.LITTLE_ENDIAN).put(latin1("BM"));
        IntStream.of(126, 0, 122, 108, 1, 1, 16 << 16 | 1, 3, 4, 0, 0, 0, 0, 0xF00, 0xF0, 0xF, 0xF000)
                .forEach(file::putInt);
        assertThat(read(file.putInt(122, 0x8C41).array()).bitmap().pixels()).containsExactly(0x88CC4411);
    }

    @ParameterizedTest
    @CsvSource({"00000000,ff,ff", "80000000,80,00"})
    void aBmpOf32BitsHasAlphaUnlessThatIsAllZero(String alpha, String first, String second) throws IOException {
        ByteBuffer file = ByteBuffer.allocate(62).order(ByteOrder.LITTLE_ENDIAN).put(latin1("BM"));
        IntStream.of(
                        62,
                        0,
                        54,
                        40,
                        1,
                        2,
                        32 << 16 | 1,
                        0,
                        8,
                        0,
                        0,
                        0,
                        0,
                        0x040506,
                        Integer.parseUnsignedInt(alpha, 16) | 0x010203)
                .forEach(file::putInt);
        assertThat(read(file.array()).bitmap().pixels())
                .containsExactly(
                        Integer.parseUnsignedInt(first + "010203", 16),
                        Integer.parseUnsignedInt(second + "040506", 16));
    }

    @ParameterizedTest
    @CsvSource({
        "2,flip,crop",
        "3,rotate angle=180,crop",
        "4,flip direction=vertical,crop",
        "5,rotate,flip",
        "6,rotate,crop",
        "7,rotate angle=270,flip",
        "8,rotate angle=270,crop"
    })
    void theOrientationIsApplied(int code, String first, String second) throws IOException {
        Images.assertSame(
                read(Fixtures.photo(code)).bitmap(),
                Images.apply(read(Fixtures.scene("jpeg")).bitmap(), first, second));
    }

    @Test
    void transparencyByKeyPaletteAndWebp() throws IOException {
        assertThat(read(Fixtures.png(2, 1, 4, 0, "\0\37", "tRNS", "\0\17"))
                        .bitmap()
                        .pixels())
                .containsExactly(Argb.grey(17), 0x00FFFFFF);
        assertThat(read(Fixtures.png(1, 1, 8, 3, "\0\0", "PLTE", "\1\2\3", "tRNS", "\100"))
                        .bitmap()
                        .pixels())
                .containsExactly(0x40010203);
        assertThat(read(Fixtures.webp(0x80C86432)).bitmap().pixels()).containsExactly(0x80C86432);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "P1 2 1 10",
                "P2\n# note\n2 1\n15\n0 15",
                "P3 2 1 255 0 0 0 255 255 255",
                "P4 2 1 \200",
                "P5 2 1 255 \0\377"
            })
    void netpbm(String file) throws IOException {
        Images.assertSame(read(latin1(file)).bitmap(), Images.levels(2, 0, 255));
    }

    @Test
    void deepSamplesAreKeptAndHaveAView() throws IOException {
        for (byte[] file : List.of(
                encode("png", Fixtures.grey(DataBuffer.TYPE_USHORT, 0x4010)),
                encode("tiff", Fixtures.grey(DataBuffer.TYPE_USHORT, 0x4010)),
                encode("tiff", Fixtures.grey(DataBuffer.TYPE_FLOAT, 0.25)))) {
            assertThat(read(file).bitmap().pixels()).containsOnly(Argb.grey(64));
            assertThat(read(file).bitmap().value(0, 0, 0)).isIn(0.25, (double) 0x4010);
            assertThat(read(file).losses()).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"tiff", "gif"})
    void furtherPagesAreReported(String format) throws IOException {
        Picture loaded =
                read(encode(format, Fixtures.grey(DataBuffer.TYPE_BYTE, 64), Fixtures.grey(DataBuffer.TYPE_BYTE, 9)));
        assertThat(loaded.bitmap().pixels()).containsOnly(Argb.grey(64));
        assertThat(loaded.losses()).singleElement().asString().contains("first");
    }

    @Test
    void aCutOffJpegOpensInPart() throws IOException {
        byte[] whole = encode("jpeg", buffered(Images.noisy(64, 200), BufferedImage.TYPE_INT_RGB));
        Picture loaded = read(Arrays.copyOf(whole, whole.length * 2 / 3));
        Region top = new Region(0, 0, 64, 60);
        Images.assertSame(loaded.bitmap().crop(top), read(whole).bitmap().crop(top));
        assertThat(loaded.losses()).singleElement().asString().contains("cut off");
    }

    @Test
    void badInputGetsItsCause() throws IOException {
        Map.of(
                        new byte[0],
                        "empty",
                        latin1("hello, world"),
                        "not an image",
                        latin1("\0\0\0\30ftypheic\0\0\0\0mif1heic"),
                        "HEIC",
                        Fixtures.png(30_000, 30_000, 8, 2, ""),
                        "500 megapixels",
                        Fixtures.png(22_000, 22_000, 8, 2, ""),
                        "-Xmx",
                        Arrays.copyOf(Fixtures.scene("png"), 200),
                        "cut off")
                .forEach((file, cause) -> assertThatThrownBy(() -> read(file))
                        .isInstanceOf(FileProblem.class)
                        .hasMessageContaining("misnamed.txt")
                        .hasMessageContaining(cause));
    }
}

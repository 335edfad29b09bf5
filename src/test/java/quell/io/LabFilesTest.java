package quell.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import quell.api.QuellImage;
import quell.disk.ByteSource;
import quell.engine.Job;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Depth;
import quell.io.codec.NumberType;
import quell.metadata.Bytes;
import quell.metadata.Directory;
import quell.metadata.DirectoryReader;
import quell.metadata.DirectoryWriter;
import quell.metadata.Metadata;
import quell.metadata.Tags;
import quell.picture.CalibratedValues;
import quell.picture.Picture;
import quell.testing.Images;
import quell.testing.Opened;

/** FITS and MRC. */
class LabFilesTest {
    @TempDir
    Path folder;

    private static String unit(byte[] data, String... cards) {
        String header = Stream.concat(Stream.of(cards), Stream.of("END"))
                .map(card -> card.split("=", 2))
                .map(parts -> String.format(
                        "%-80s", parts.length == 1 ? parts[0] : String.format("%-8s= %s", parts[0], parts[1])))
                .collect(Collectors.joining());
        return header
                + " ".repeat(Math.floorMod(-header.length(), 2880))
                + Bytes.of(data).latin1()
                + "\0".repeat(Math.floorMod(-data.length, 2880));
    }

    /** 6 × 4 stored numbers: 100 times the stored row, plus the column. */
    private Path fits(String... more) throws IOException {
        ByteBuffer data = ByteBuffer.allocate(48);
        IntStream.range(0, 24).forEach(i -> data.putShort((short) (i / 6 * 100 + i % 6)));
        String[] cards = Stream.concat(
                        Stream.of("SIMPLE=T", "BITPIX=16", "NAXIS=2", "NAXIS1=6", "NAXIS2=4"), Stream.of(more))
                .toArray(String[]::new);
        String table = unit(
                new byte[] {7},
                "XTENSION='BINTABLE'",
                "BITPIX=8",
                "NAXIS=2",
                "NAXIS1=1",
                "NAXIS2=1",
                "EXTNAME='STARS'");
        return Files.writeString(
                folder.resolve("in.fits"), unit(data.array(), cards) + table, StandardCharsets.ISO_8859_1);
    }

    private String through(Path file, String... steps) throws IOException {
        Opened.read(file).apply(steps).write(folder.resolve("out.fits"));
        return Files.readString(folder.resolve("out.fits"), StandardCharsets.ISO_8859_1);
    }

    private static double card(String file, String key) {
        int at = file.indexOf(String.format("%-8s=", key));
        return Double.parseDouble(
                file.substring(at + 9, at + 80).replace('D', 'E').strip());
    }

    @ParameterizedTest
    @CsvSource({"BZERO=0, 301, 16", "BZERO=32768, 33069, 16", "BSCALE=0.5, 150.5, 32", "ROWORDER='TOP-DOWN', 1, 16"})
    void valuesArePhysicalAndCardsAndExtensionsStay(String card, float topLeft, int bits) throws IOException {
        QuellImage image = Opened.read(fits(card, "OBJECT='M 13' / a cluster"));
        assertThat(image.values(0)[1]).isEqualTo(topLeft);
        assertThat(image.bits()).isEqualTo(bits);
        assertThat(through(folder.resolve("in.fits"), "mean size=1"))
                .contains("'M 13' / a cluster", "STARS", "HISTORY Quell: mean size=1");
        assertThat(Opened.read(folder.resolve("out.fits")).values(0)).isEqualTo(image.values(0));
    }

    @Test
    void aBlankStaysOneAndDoesNotSpread() throws IOException {
        String saved = through(fits("BLANK=101"), "gaussian");
        Bitmap result = Images.load(folder.resolve("out.fits"));
        assertThat(card(saved, "BLANK")).isEqualTo(101);
        assertThat(IntStream.range(0, 24).filter(i -> result.isVoid(i % 6, i / 6)))
                .containsExactly(13);
    }

    @Test
    void worldCoordinatesFollowACropAndATurn() throws IOException {
        Path file = fits("CRPIX1=3", "CRPIX2=2", "CD1_1=-2", "CD2_2=5", "A_ORDER=2", "A_2_0=7", "B_ORDER=2");
        String cropped = through(file, "crop x=1 height=3");
        assertThat(List.of(card(cropped, "CRPIX1"), card(cropped, "CRPIX2"))).containsExactly(2.0, 1.0);
        String turned = through(file, "rotate angle=90");
        assertThat(Stream.of("CRPIX1", "CRPIX2", "CD1_2", "CD2_1", "B_0_2").map(key -> card(turned, key)))
                .containsExactly(2.0, 4.0, 2.0, 5.0, -7.0);
    }

    @Test
    void aMosaicsPlanesNeverMixAndItsPatternFollowsACrop() throws IOException {
        Path file = fits("BAYERPAT='RGGB'");
        float[] blurred = Opened.read(file).apply("mean size=255 border=shrink").values(0);
        assertThat(List.of(blurred[0], blurred[1], blurred[6])).containsExactly(202f, 203f, 102f);
        assertThat(through(file, "crop x=1")).contains("'GRBG");
        assertThat(through(file, "crop height=3")).contains("'GBRG");
        assertThatThrownBy(() -> through(file, "resize percent=50")).hasMessageContaining("debayer");
    }

    @Test
    void whatCannotBeReadIsNamed() throws IOException {
        Path file = folder.resolve("bad.fits");
        Map<String, String> causes = Map.of(
                unit(new byte[0], "SIMPLE=T", "BITPIX=8", "NAXIS=0"),
                "no image",
                unit(new byte[9], "SIMPLE=T", "BITPIX=8", "NAXIS=2", "NAXIS1=99", "NAXIS2=99"),
                "cut off",
                unit(new byte[9], "SIMPLE=T", "BITPIX=8", "NAXIS=2", "NAXIS1=99999", "NAXIS2=99999"),
                "500 megapixels",
                "\0".repeat(128) + "DICM",
                "DICOM file",
                "ZISRAWFILE",
                "OME-TIFF");
        for (Map.Entry<String, String> cause : causes.entrySet()) {
            Files.writeString(file, cause.getKey(), StandardCharsets.ISO_8859_1);
            assertThatThrownBy(() -> Opened.read(file)).hasMessageContaining(cause.getValue());
        }
    }

    @ParameterizedTest
    @CsvSource({"0, SIGNED_8", "1, SIGNED_16", "2, FLOAT_32", "6, UNSIGNED_16", "12, FLOAT_16"})
    void anMrcKeepsItsModeVoxelsAndExtendedHeader(int mode, NumberType type) throws IOException {
        ByteBuffer file = ByteBuffer.allocate(1032 + 48 * type.bytes()).order(ByteOrder.LITTLE_ENDIAN);
        file.putInt(6)
                .putInt(4)
                .putInt(2)
                .putInt(mode)
                .putInt(28, 6)
                .putInt(32, 4)
                .putInt(36, 2)
                .putFloat(40, 9)
                .putFloat(44, 6)
                .putInt(92, 8)
                .putLong(1024, 42);
        IntStream.range(0, 48)
                .forEach(i -> type.put(file.slice(1032, 48 * type.bytes()).order(file.order()), i, i));
        QuellImage stack = Opened.read(Files.write(folder.resolve("in.mrc"), file.array()));
        assertThat(stack.page(1).values(0)[0]).isEqualTo(42);

        assertThat(stack.apply("crop x=2").write(folder.resolve("out.mrc"))).isEmpty();
        ByteBuffer saved =
                ByteBuffer.wrap(Files.readAllBytes(folder.resolve("out.mrc"))).order(file.order());
        assertThat(List.of(saved.getInt(12), saved.getInt(16), saved.getInt(1024)))
                .containsExactly(mode, 2, 42);
        assertThat(saved.getFloat(40) / saved.getInt(28)).isEqualTo(1.5f);
        assertThat(Opened.read(folder.resolve("out.mrc")).page(1).values(0)[0]).isEqualTo(44);
    }

    @Test
    void calibratedValuesKeepTheirMeaningAtAnotherDepth() {
        Metadata scan = Metadata.NONE.withExif(
                Directory.EMPTY.withText(Tags.DESCRIPTION, "ImageJ=1\ncf=0\nc0=-32768\nc1=1\nvunit=HU\n"));
        Bitmap counts = Images.deep(Depth.SHORT, 4, 4, (x, y) -> 33_000);
        for (int bits : new int[] {8, 32}) {
            Picture result =
                    Images.recipe("depth bits=" + bits).apply(Picture.of(counts).with(counts, scan), Job.create());
            CalibratedValues meaning = CalibratedValues.of(result.metadata());
            assertThat(meaning.of(result.bitmap().value(0, 0, 0))).isCloseTo(232, within(bits == 8 ? 129.0 : 0));
            assertThat(meaning.unit()).isEqualTo("HU");
        }
    }

    @Test
    void stripsThatGdalLeftOutAreGapsAndAPointerIntoTheFileIsMovedOrReported() throws IOException {
        Directory tags = Directory.EMPTY
                .with(Tags.WIDTH, Directory.LONG, 2)
                .with(Tags.HEIGHT, Directory.LONG, 2)
                .with(Tags.BITS_PER_SAMPLE, Directory.SHORT, 8)
                .with(Tags.PHOTOMETRIC, Directory.SHORT, 1)
                .with(Tags.ROWS_PER_STRIP, Directory.LONG, 1)
                .with(Tags.STRIP_OFFSETS, Directory.LONG, 0, 8)
                .with(Tags.STRIP_LENGTHS, Directory.LONG, 0, 2)
                .with(Tags.TVIPS_POSITION, Directory.LONG, 900)
                .with(65_000, Directory.LONG, 950)
                .withText(Tags.GDAL_NO_DATA, "9");
        DirectoryWriter writer = new DirectoryWriter(tags, false);
        ByteBuffer file = ByteBuffer.allocate(1000)
                .put(writer.head(8, 10).toArray())
                .putShort((short) 0x0506)
                .put(writer.directory(tags, 10, true).toArray())
                .putInt(900, 77);
        QuellImage map = Opened.read(Files.write(folder.resolve("map.tif"), file.array()));
        assertThat(IntStream.of(map.pixels()).map(Argb::alpha)).containsExactly(0, 0, 255, 255);
        assertThat(map.warnings()).anyMatch(warning -> warning.contains("tag 65000"));
        map.write(folder.resolve("out.tif"));
        byte[] saved = Files.readAllBytes(folder.resolve("out.tif"));
        long position =
                new DirectoryReader(ByteSource.of(saved)).next().orElseThrow().integer(Tags.TVIPS_POSITION, 0);
        assertThat(ByteBuffer.wrap(saved).getInt((int) position)).isEqualTo(77);
    }
}

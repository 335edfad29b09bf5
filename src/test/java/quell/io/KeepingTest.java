package quell.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.within;
import static quell.io.Fixtures.latin1;
import static quell.io.Fixtures.read;
import static quell.io.Fixtures.withSegment;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import quell.engine.Job;
import quell.image.Argb;
import quell.image.Orientation;
import quell.io.codec.SaveOptions;
import quell.measure.Fidelity;
import quell.metadata.Bytes;
import quell.picture.Picture;
import quell.testing.Images;

/** Whatever a file holds beside its picture is saved again, is known to be stale, or is reported. */
class KeepingTest {
    private static final String XMP = "http://ns.adobe.com/xap/1.0/\0";
    private static final String VIDEO = "\0\0\0\30ftypmp42 and so on";

    @TempDir
    Path folder;

    private List<String> warnings;

    private static byte[] joined(byte[] first, String more) {
        return Bytes.of(first).plus(Bytes.ofLatin1(more)).toArray();
    }

    /** A JPEG with a second picture of the given type, listed in a Multi-Picture index. */
    private static byte[] withPicture(byte[] jpeg, int type, String second) {
        ByteBuffer index =
                ByteBuffer.allocate(58).put(latin1("MM\0*")).putInt(8).putShort((short) 1);
        index.putInt(0xB0020007).putInt(32).putInt(26).putInt(0);
        int length = jpeg.length + 8 + index.capacity();
        index.putInt(0x030000)
                .putInt(length)
                .putLong(0)
                .putInt(type)
                .putInt(second.length())
                .putInt(length - 10);
        return joined(withSegment(jpeg, 0xE2, "MPF\0" + Bytes.of(index.array()).latin1()), second);
    }

    private static String samsung(String name, String content) {
        ByteBuffer out =
                ByteBuffer.allocate(40 + name.length() + content.length()).order(ByteOrder.LITTLE_ENDIAN);
        int length =
                out.putInt(0).putInt(name.length()).put(latin1(name + content)).position();
        out.put(latin1("SEFH")).putInt(106).putInt(1).putInt(0).putInt(length).putInt(length);
        return Bytes.of(out.putInt(24).put(latin1("SEFT")).array()).latin1();
    }

    private String saved(byte[] file, String name, String... steps) throws IOException {
        Picture picture = Images.recipe(steps).apply(read(file), Job.create());
        Path target = folder.resolve(name);
        warnings = new ArrayList<>();
        warnings.addAll(ImageSaver.write(
                        picture,
                        Origin.NONE,
                        target,
                        ImageFormat.ofName(target).orElseThrow(),
                        SaveOptions.AS_IT_WAS,
                        Job.create())
                .warnings());
        return Files.readString(target, StandardCharsets.ISO_8859_1);
    }

    @Test
    void anOrdinaryCameraJpegSavesWithoutAWord() throws IOException {
        byte[] photo = withSegment(withSegment(Fixtures.photo(6), 0xE2, "FPXR\0preview"), 0xEA, "AROT\0curve");
        for (byte[] file : List.of(
                withPicture(photo, 0x010002, "\377\330\377 a preview"),
                joined(photo, "\0\0\0\0"),
                joined(photo, samsung("Image_UTC_Data", "1700000000")))) {
            for (String name : List.of("a.jpg", "a.png", "a.tif")) {
                assertThat(saved(file, name, "crop x=3")).doesNotContain("preview");
                assertThat(warnings).isEmpty();
            }
        }
    }

    @Test
    void whatIsUnknownOrCannotBeKeptIsReported() throws IOException {
        byte[] jpeg = Fixtures.scene("jpeg");
        Map<String, byte[]> files = new LinkedHashMap<>();
        files.put("first of 2 pictures", withPicture(jpeg, 0x020002, "\377\330\377 the other eye"));
        files.put("CMYK", Fixtures.fourChannelJpeg(0, 1, 2, 3, 4));
        files.put("chunk mkBF", Fixtures.png(1, 1, 8, 0, "\0\0", "mkBF", "layers"));
        files.put(
                "Photoshop layers",
                TiffFixture.row(1, 1, 1).with(37724, 7, "8BIMLayr").file(1, 0));
        files.forEach((loss, file) -> assertThatCode(() -> assertThat(read(file).losses())
                        .singleElement()
                        .asString()
                        .contains(loss))
                .doesNotThrowAnyException());
        for (String format : List.of("png", "tiff", "bmp", "gif")) {
            assertThat(read(Fixtures.scene(format)).losses()).isEmpty();
            assertThat(read(joined(Fixtures.scene(format), "PK" + "z".repeat(1998)))
                            .losses())
                    .as(format)
                    .containsExactly("2000 bytes of unknown data after the image were not read");
        }
    }

    @Test
    void whatIsUnknownInAJpegIsCarriedUntilThePixelsMove() throws IOException {
        String secret = "Secret\0" + "stuff".repeat(20);
        byte[] jpeg = Fixtures.scene("jpeg");
        for (byte[] file : List.of(withSegment(jpeg, 0xE9, secret), joined(jpeg, secret))) {
            assertThat(saved(file, "a.jpg", "mean")).contains(secret);
            assertThat(warnings).isEmpty();
            for (String result : List.of("a.jpg flip", "a.png mean")) {
                assertThat(saved(file, result.split(" ")[0], result.split(" ")[1]))
                        .doesNotContain(secret);
                assertThat(warnings).singleElement().asString().containsPattern("APP9 segment .Secret.|unknown data");
            }
        }
    }

    @Test
    void unlistedPreviewsAndFillerGoWithoutAWord() throws IOException {
        byte[] jpeg = Fixtures.scene("jpeg");
        String preview = Bytes.of(
                        Fixtures.encode("jpeg", Fixtures.buffered(Images.scene(24, 16), BufferedImage.TYPE_INT_RGB)))
                .latin1();
        for (String rest : List.of(
                "\0".repeat(300) + preview, "\2" + preview.substring(1), "x".repeat(4096 - jpeg.length), "checksum")) {
            assertThat(saved(joined(jpeg, rest), "a.jpg", "crop x=1")).doesNotContain(preview.substring(1));
            assertThat(warnings).isEmpty();
            saved(joined(jpeg, rest), "a.png");
            assertThat(warnings).isEmpty();
        }
    }

    @Test
    void saveForWebsCopyrightStaysAndItsQualityGoes() throws IOException {
        String quality = "\0\1\0\4\0\0\0\74";
        String copyright = "\0\3\0\10\0\0\0\2\0M\0e";
        byte[] signed = withSegment(Fixtures.scene("jpeg"), 0xEC, "Ducky" + quality + copyright + "\0\0");

        assertThat(saved(signed, "a.jpg", "flip")).contains("Ducky" + copyright + "\0\0");
        saved(signed, "a.png");
        assertThat(warnings).singleElement().asString().contains("copyright");
        saved(withSegment(Fixtures.scene("jpeg"), 0xEC, "Ducky" + quality + "\0\0"), "a.png");
        assertThat(warnings).isEmpty();
    }

    /** The note is a directory of one entry, whose value lies at {@code value} in the EXIF block. */
    @ParameterizedTest
    @CsvSource({
        "OLYMP___,100,400,22,a.jpg",
        "OLYMP___,400,100,22,a.tif",
        "'',20000,20018,40,a.png",
        "SONY DSC ___,100,9000,26,a.jpg"
    })
    void aMakerNoteKeepsTheValuesThatItPointsAt(String maker, int position, int value, int length, String name)
            throws IOException {
        ByteBuffer exif = ByteBuffer.allocate(21_000).put(latin1("MM\0*")).putInt(8);
        exif.putShort((short) 1).putInt(0x87690004).putInt(1).putInt(26).putInt(0);
        exif.putShort((short) 1).putInt(0x927C0007).putInt(length).putInt(position);
        exif.position(position).put(latin1(maker.replace('_', '\0')));
        exif.putShort((short) 1).putInt(0x101A0002).putInt(9).putInt(value).put(value, latin1("serial 77"));

        String file = saved(
                withSegment(
                        Fixtures.scene("jpeg"),
                        0xE1,
                        "Exif\0\0" + Bytes.of(exif.array()).latin1()),
                name);

        String block = file.substring(file.indexOf("MM\0*"));
        int target = ByteBuffer.wrap(latin1(block)).getInt(block.indexOf("\20\32\0\2") + 8);
        assertThat(block.substring(target)).startsWith("serial 77");
    }

    @Test
    void aVideoIsCarriedUntilThePixelsMove() throws IOException {
        byte[] announced = withSegment(Fixtures.photo(6), 0xFE, "a comment");
        byte[] google = joined(withSegment(Fixtures.scene("jpeg"), 0xE1, XMP + "<a GCamera:MotionPhoto='1'/>"), VIDEO);
        for (byte[] file : List.of(google, joined(announced, samsung("MotionPhoto_Data", VIDEO)))) {
            String whole = Bytes.of(file).latin1();
            assertThat(saved(file, "a.jpg", "mean")).endsWith(whole.substring(whole.lastIndexOf("\377\331")));
            assertThat(warnings).isEmpty();
            for (String result : List.of("a.jpg flip", "a.png mean")) {
                assertThat(saved(file, result.split(" ")[0], result.split(" ")[1]))
                        .doesNotContain("ftyp", "MotionPhoto");
                assertThat(warnings).singleElement().asString().contains("video");
            }
        }
        assertThat(saved(google, "a.jpg")).contains("MotionPhoto='1'");
    }

    @Test
    void aGainMapStaysOverItsPixelsAndInItsIndex() throws IOException {
        String map = "\377\330\377 hdrgm:GainMapMax";
        String file = saved(withPicture(Fixtures.photo(6), 0, map), "a.jpg", "mean");
        assertThat(warnings).isEmpty();
        int origin = file.indexOf("MPF\0") + 4;
        ByteBuffer bytes = ByteBuffer.wrap(latin1(file));
        assertThat(file.substring(origin + bytes.getInt(origin + 50))).isEqualTo(map);
        assertThat(bytes.getInt(origin + 30)).isEqualTo(file.length() - map.length());
        Picture again = read(latin1(file));
        assertThat(again.metadata().turned()).isEqualTo(Orientation.ROTATE_CLOCKWISE);
        assertThat(Fidelity.mse(
                        again.bitmap(), Images.apply(read(Fixtures.photo(6)).bitmap(), "mean")))
                .isLessThan(20);
        assertThat(saved(latin1(file), "a.jpg", "crop x=1")).doesNotContain("MPF", "hdrgm");
        assertThat(warnings).singleElement().asString().contains("gain map");
    }

    @Test
    void longXmpGoesFromPngToJpegAndBack() throws IOException {
        String note = "long note ".repeat(15_000);
        byte[] png = Fixtures.png(
                1,
                1,
                8,
                0,
                "\0\0",
                "tEXt",
                "XML:com.adobe.xmp\0" + Fixtures.xmp("n:text='" + note + "' n:rating='5'", ""));
        String jpeg = saved(png, "a.jpg");
        assertThat(jpeg.substring(0, jpeg.indexOf("xmp/extension"))).contains("HasExtendedXMP", "n:rating");
        assertThat(saved(latin1(jpeg), "a.png")).contains(note, "n:rating").doesNotContain("HasExtendedXMP");
        assertThat(warnings).isEmpty();
    }

    @Test
    void whatAFormatHasNoPlaceForIsNamed() throws IOException {
        saved(withSegment(Fixtures.photo(1), 0xFE, "calm"), "a.bmp");
        assertThat(warnings).containsExactly("BMP has no place for these, so they were left out: EXIF, XMP, comment");
        assertThat(read(Files.readAllBytes(folder.resolve("a.bmp")))
                        .metadata()
                        .resolution()
                        .x())
                .isEqualTo(300);
        saved(Fixtures.png(1, 1, 8, 0, "\0\0", "tEXt", "Author\0A"), "a.tif");
        assertThat(warnings).singleElement().asString().endsWith("PNG text");
    }

    @Test
    void commentsKeepTheirLettersAndCaptionsTheirWrapping() throws IOException {
        String utf8 = Bytes.of("東京".getBytes(StandardCharsets.UTF_8)).latin1();
        assertThat(saved(withSegment(Fixtures.scene("jpeg"), 0xFE, utf8), "a.png"))
                .contains("iTXtComment\0\0\0\0\0" + utf8);
        assertThat(saved(Fixtures.png(1, 1, 8, 0, "\0\0", "tEXt", "Comment\0é"), "a.jpg"))
                .contains("\303\251");
        String wrapped = HexFormat.of().formatHex(latin1("8BIM\4\4\0\0\0\0\0\10\34\2\31\0\3sea"));
        assertThat(saved(
                        Fixtures.png(1, 1, 8, 0, "\0\0", "tEXt", "Raw profile type iptc\0\niptc\n20\n" + wrapped),
                        "a.jpg"))
                .contains("\34\2\31\0\3sea");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.tif", "a.jpg"})
    void aLinearPngKeepsItsLook(String name) throws IOException {
        for (byte[] png : List.of(
                Fixtures.png(1, 1, 8, 0, "\0\100", "gAMA", "\0\1\206\240"),
                Fixtures.png(1, 1, 8, 2, "\0\100\100\101", "cICP", "\14\10\0\1"))) {
            int[] shown = {Argb.grey(64)};
            read(latin1(saved(png, name))).metadata().profile().convertToSrgb(shown);
            assertThat(Argb.green(shown[0])).isCloseTo(137, within(1));
        }
    }

    @Test
    void aJpegKeepsItsOwnTablesAndSize() throws IOException {
        byte[] small = Fixtures.encode("jpeg", Fixtures.buffered(Images.noisy(200, 150), BufferedImage.TYPE_INT_RGB));
        String again = saved(small, "a.jpg");
        assertThat(again.length()).isBetween(small.length * 8 / 10, small.length);
        assertThat(read(latin1(again)).metadata().extras())
                .isEqualTo(read(small).metadata().extras());
    }

    @Test
    void replacingAnInputKeepsWhatWouldBeLost() throws IOException {
        Path file = folder.resolve("a.png");
        for (String secret : List.of("first", "second", "first", "")) {
            byte[] original = joined(Fixtures.scene("png"), secret);
            Picture picture = read(Files.readAllBytes(Files.write(file, original)));
            List<String> notes = ImageSaver.write(
                            picture, Origin.of(file), file, ImageFormat.PNG, SaveOptions.DEFAULT, Job.create())
                    .notes();
            assertThat(notes).hasSize(secret.isEmpty() ? 0 : 1);
            notes.forEach(note ->
                    assertThat(folder.resolve(note.replaceFirst(".* ", ""))).hasBinaryContent(original));
        }
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a.png", "a.png.original", "a.png.2.original");
    }
}

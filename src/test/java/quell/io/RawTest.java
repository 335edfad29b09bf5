package quell.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import quell.api.QuellImage;
import quell.disk.ByteSource;
import quell.engine.Job;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Range;
import quell.image.Region;
import quell.metadata.Bytes;
import quell.metadata.Directory;
import quell.metadata.DirectoryReader;
import quell.metadata.Tags;
import quell.picture.Picture;
import quell.testing.Images;
import quell.testing.Opened;
import quell.testing.Raws;

/** Raw files, through LibRaw. */
class RawTest {
    private static final Bitmap SCENE = Images.apply(Images.scene(768, 516), "gaussian sigma=1");

    @TempDir
    Path folder;

    @BeforeEach
    void needsLibRaw() throws Exception {
        Programs.run(folder, "raw-identify", shot("probe.dng", Raws.BAYER, 1e6).toString());
    }

    private Path shot(String name, String pattern, double photons) throws IOException {
        return Raws.dng(
                folder.resolve(name),
                pattern.isEmpty() ? Images.grey(SCENE) : SCENE,
                pattern,
                photons,
                Raws.WHITE,
                tags -> tags);
    }

    private static Picture open(Path file) throws IOException {
        return ImageLoader.read(file, Job.create());
    }

    private static Bitmap shown(Path file) throws IOException {
        return open(file).bitmap().view(Range.BYTE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"RGGB", "BGGR", "GRBG", Raws.BAYER, Raws.X_TRANS, ""})
    void everyPatternOpensUndevelopedAndComesBackFromADngExactly(String pattern) throws IOException {
        Picture raw = open(shot("a.dng", pattern, 1e6));
        assertThat(raw.losses()).isEmpty();
        assertThat(raw.bitmap().scale().levels()).isEqualTo(new Range(4 * Raws.BLACK, 4 * Raws.WHITE));
        assertThat(Images.psnr(raw.bitmap().view(Range.BYTE), pattern.isEmpty() ? Images.grey(SCENE) : SCENE))
                .isGreaterThan(36);

        Opened.read(folder.resolve("a.dng")).write(folder.resolve("b.dng"));
        Bitmap again = open(folder.resolve("b.dng")).bitmap();
        assertThat(again.scale().sensor()).isEqualTo(raw.bitmap().scale().sensor());
        assertThat(again.scale().levels()).isEqualTo(new Range(0, 4 * (Raws.WHITE - Raws.BLACK)));
        assertThat(Images.values(again))
                .isEqualTo(Arrays.stream(Images.values(raw.bitmap()))
                        .map(count -> Math.max(0, count - 4 * Raws.BLACK))
                        .toArray());
    }

    @Test
    void aLinearDngKeepsWhatLiesBelowItsBlack() throws IOException {
        // Three counts of each row are read as one pixel.
        Bitmap scene = Images.of(360, 120, (x, y) -> Argb.grey(y < 60 ? 0 : x / 2));
        Path file = Raws.dng(
                folder.resolve("a.dng"),
                scene,
                "",
                100,
                Raws.WHITE,
                tags -> tags.with(Tags.WIDTH, Directory.LONG, 120)
                        .with(Tags.SAMPLES_PER_PIXEL, Directory.SHORT, 3)
                        .with(Tags.BITS_PER_SAMPLE, Directory.SHORT, 16, 16, 16)
                        .with(50_714, Directory.SHORT, Raws.BLACK, Raws.BLACK, Raws.BLACK));
        Bitmap raw = open(file).bitmap();
        assertThat(raw.scale().levels()).isEqualTo(new Range(4 * Raws.BLACK, 4 * Raws.WHITE));
        assertThat(Arrays.stream(Images.values(raw.crop(new Region(0, 0, 120, 60))))
                        .average()
                        .orElseThrow())
                .isCloseTo(4 * Raws.BLACK, within(5.0));
        assertThat(Opened.read(file).write(folder.resolve("b.dng"))).anyMatch(note -> note.contains("below black"));
    }

    @Test
    void denoisingKeepsItUndevelopedAndBlackNeutral() throws IOException {
        Path noisy = shot("a.dng", Raws.BAYER, 120);
        Opened.read(noisy).apply("hot-pixels", "destripe", "auto").write(folder.resolve("b.dng"));
        assertThat(Images.psnr(shown(folder.resolve("b.dng")), SCENE))
                .isGreaterThan(Images.psnr(shown(noisy), SCENE) + 8);
        assertThat(Files.size(folder.resolve("b.dng")))
                .isLessThan(9 * SCENE.bounds().area() / 2);

        Path dark = Raws.dng(
                folder.resolve("c.dng"),
                Images.flat(300, 300, Argb.grey(12)),
                Raws.BAYER,
                100,
                Raws.WHITE,
                tags -> tags);
        QuellImage clean = Opened.read(dark).apply("auto");
        for (int channel = 0; channel < 3; channel++) {
            float[] values = clean.values(channel);
            assertThat(IntStream.range(0, values.length)
                            .mapToDouble(i -> values[i] / 257)
                            .average()
                            .orElseThrow())
                    .isCloseTo(12, within(3.0));
        }
    }

    @Test
    void aSensorThatFillsEarlyGivesWhiteAndTheSameMiddleTones() throws IOException {
        Bitmap scene = Images.of(240, 240, (x, y) -> Argb.grey(x < 60 ? 100 : Math.min(255, 140 + x / 2)));
        Bitmap blown = shown(Raws.dng(folder.resolve("a.dng"), scene, Raws.BAYER, 1e4, 3300, tags -> tags));
        assertThat(Argb.green(blown.pixel(236, 100))).isGreaterThan(250);
        assertThat(Argb.green(blown.pixel(30, 100))).isCloseTo(100, within(4));
    }

    @Test
    void orientationAndLensCorrectionsGoIntoTheDngAndConvertersSettingsNotIntoAJpeg() throws IOException {
        Bytes opcodes = Bytes.ofLatin1("\0\0\0\0");
        Bytes xmp = Bytes.ofLatin1("<x:xmpmeta xmlns:x='adobe:ns:meta/'><x:d "
                + "xmlns:crs='http://ns.adobe.com/camera-raw-settings/1.0/' "
                + "crs:Tint='9' x:Own='kept'/></x:xmpmeta>");
        Path file = Raws.dng(
                folder.resolve("a.dng"),
                SCENE,
                Raws.BAYER,
                1e6,
                Raws.WHITE,
                tags -> tags.with(Tags.ORIENTATION, Directory.SHORT, 6)
                        .with(51_022, Directory.UNDEFINED, opcodes)
                        .with(Tags.XMP, Directory.BYTE, xmp));
        assertThat(Opened.read(file).write(folder.resolve("b.dng"))).isEmpty();
        DirectoryReader written = new DirectoryReader(ByteSource.of(Files.readAllBytes(folder.resolve("b.dng"))));
        Directory main = written.next().orElseThrow();
        assertThat(main.integer(Tags.ORIENTATION, 0)).isEqualTo(6);
        assertThat(written.at(main.integer(Tags.SUB_IMAGES, 0)).bytes(51_022)).isEqualTo(opcodes);
        Images.assertSame(shown(folder.resolve("b.dng")), shown(file));
        assertThat(shown(file).width()).isEqualTo(SCENE.height());

        Opened.read(file).write(folder.resolve("c.jpg"));
        assertThat(open(folder.resolve("c.jpg")).metadata().xmp().latin1())
                .contains("kept")
                .doesNotContain("Tint");
    }

    @Test
    void anyOtherStepDevelopsItAndAnOriginalIsNeverReplaced() throws IOException {
        Path file = shot("a.dng", Raws.BAYER, 1e6);
        QuellImage raw = Opened.read(file);
        assertThat(raw.apply("median").pixels())
                .isEqualTo(raw.apply("develop exposure=0 tone=plain", "median").pixels());
        assertThatThrownBy(() -> raw.apply("median").write(folder.resolve("b.dng")))
                .hasMessageContaining("undeveloped");
        assertThatThrownBy(() -> raw.write(file)).hasMessageContaining("never replaces");
    }

    @Test
    void developTakesABalanceAndAnExposure() throws IOException {
        Bitmap raw = open(Raws.dng(
                        folder.resolve("a.dng"),
                        Images.flat(60, 60, Argb.of(255, 120, 100, 80)),
                        Raws.BAYER,
                        1e5,
                        Raws.WHITE,
                        tags -> tags))
                .bitmap();
        int grey =
                Images.apply(raw, "develop balance=auto exposure=1 tone=plain").pixel(30, 30);
        assertThat(List.of(Argb.red(grey), Argb.green(grey), Argb.blue(grey)))
                .allMatch(level -> Math.abs(level - 138) <= 3);
        Images.assertSame(Images.apply(raw, "develop balance=2,2"), Images.apply(raw, "develop"));
    }

    @Test
    void aDamagedFileIsNamed() throws IOException {
        Path cut = Files.write(
                folder.resolve("cut.nef"), Arrays.copyOf(Files.readAllBytes(shot("a.dng", Raws.BAYER, 1e6)), 999));
        assertThatThrownBy(() -> open(cut)).hasMessageContaining("could not read this camera raw file");
    }
}

package quell.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import quell.disk.ByteSource;
import quell.engine.Job;
import quell.image.Argb;
import quell.image.Axes;
import quell.image.Bitmap;
import quell.image.Depth;
import quell.io.codec.SaveOptions;
import quell.measure.noise.NoiseProfile;
import quell.metadata.Directory;
import quell.metadata.DirectoryReader;
import quell.metadata.Metadata;
import quell.metadata.Tags;
import quell.picture.Picture;
import quell.picture.Stack;
import quell.recipe.Recipe;
import quell.testing.Images;

/** Files of many pages, and of deep samples. */
class StackTest {
    static final String IMAGEJ = "ImageJ=1.54\nimages=6\nchannels=2\nslices=3\nunit=um\nspacing=0.5\n";
    static final String OME = "<?xml version='1.0'?><OME xmlns='urn:ome'><Experimenter ID='e'/><Image><Pixels"
            + " DimensionOrder='XYCZT' Type='uint16' SizeX='8' SizeY='4' SizeC='2' SizeZ='3' SizeT='1'"
            + " PhysicalSizeX='0.25' PhysicalSizeY='0.5'><TiffData/></Pixels></Image></OME>";
    static final String SHAPED = "{\"shape\": [3, 2, 4, 8], \"axes\": \"ZCYX\"}";

    @TempDir
    Path folder;

    /** Two channels of three slices. The second channel is ten times as bright. */
    static Stack made(String description) {
        Metadata metadata = Metadata.NONE.withExif(Directory.EMPTY.withText(Tags.DESCRIPTION, description));
        Axes axes = new Axes(List.of(new Axes.Axis(Axes.CHANNEL, 2), new Axes.Axis(Axes.SLICE, 3)), true);
        return Stack.of(
                axes,
                (index, job) -> new Picture(
                        Images.deep(Depth.SHORT, 8, 4, (x, y) -> (index % 2 == 0 ? 60 : 600) * index + x + y),
                        metadata,
                        false,
                        null,
                        List.of()));
    }

    static Path save(Stack stack, Path file) throws IOException {
        ImageSaver.write(
                stack, 0, Origin.NONE, file, ImageFormat.ofName(file).orElseThrow(), SaveOptions.DEFAULT, Job.create());
        return file;
    }

    private static Stack open(Path file) throws IOException {
        return ImageLoader.open(file, Job.create(), pixels -> {}).stack();
    }

    private static String description(Stack stack) throws IOException {
        return stack.page(0, Job.create()).metadata().exif().text(Tags.DESCRIPTION);
    }

    @ParameterizedTest
    @ValueSource(strings = {IMAGEJ, OME, SHAPED})
    void aHyperstackKeepsItsAxesAndHasOneScaleAChannel(String description) throws IOException {
        try (Stack stack = open(save(made(description), folder.resolve("a.tif")))) {
            assertThat(stack.axes().describe()).isEqualTo("2 channels × 3 slices");
            for (int index = 0; index < 6; index++) {
                Picture page = stack.page(index, Job.create());
                assertThat(page.bitmap().value(7, 3, 0)).isEqualTo((index % 2 == 0 ? 60 : 600) * index + 10);
                assertThat(page.bitmap().scale().white()).isEqualTo(index % 2 == 0 ? 255 : 4095);
                assertThat(page.losses()).isEmpty();
            }
        }
    }

    @Test
    void descriptionsFollowTheSizeAndTheDepth() throws IOException {
        Recipe recipe = Images.recipe("rotate", "resize percent=50", "depth bits=32");
        try (Stack ome = open(save(recipe.over(made(OME)), folder.resolve("a.tif")));
                Stack shaped = open(save(recipe.over(made(SHAPED)), folder.resolve("b.tif")));
                Stack single = open(save(made(IMAGEJ).only(3), folder.resolve("c.tif")))) {
            assertThat(description(ome))
                    .contains(
                            "SizeX=\"2\"",
                            "SizeY=\"4\"",
                            "PhysicalSizeX=\"1\"",
                            "PhysicalSizeY=\"0.5\"",
                            "Type=\"float\"",
                            "Experimenter");
            assertThat(description(shaped)).startsWith("{\"shape\": [3, 2, 4, 2]");
            assertThat(description(single)).isEqualTo("ImageJ=1.54\nunit=um\nspacing=0.5\n");
        }
    }

    @Test
    void aStackUnderOneDirectoryOpensAsFarAsItGoes() throws IOException {
        byte[] file = TiffFixture.row(1, 1, 1)
                .with(270, 2, "ImageJ=1\nimages=4000\nslices=4000\n")
                .file(1, 7);
        try (Stack stack = open(Files.write(folder.resolve("a.tif"), file))) {
            assertThat(stack.size()).isEqualTo(file.length - 8);
            assertThat(stack.page(0, Job.create()).losses())
                    .singleElement()
                    .asString()
                    .contains("cut off after page 1992");
            assertThat(stack.page(1, Job.create()).bitmap().value(0, 0, 0)).isEqualTo(file[9] & 0xFF);
        }
        assertThatThrownBy(() -> Fixtures.read(TiffFixture.row(1, 1, 1)
                        .with(270, 2, "ImageJ=1\nimages=2000000000\n")
                        .file(1, 7)))
                .hasMessageContaining("million pages");
    }

    @Test
    void aBrokenChainGivesThePagesBeforeTheBreak() throws IOException {
        BufferedImage page = Fixtures.grey(DataBuffer.TYPE_BYTE, 9);
        byte[] whole = Fixtures.encode("tiff", page, page, page);
        DirectoryReader reader = new DirectoryReader(ByteSource.of(whole));
        long first = reader.skip().orElseThrow();
        int second = (int) reader.skip().orElseThrow();
        ByteBuffer looping = ByteBuffer.wrap(whole.clone());
        looping.putInt(second + 2 + 12 * looping.getShort(second), (int) first);
        assertThat(Fixtures.read(looping.array()).losses())
                .anyMatch(loss -> loss.contains("back into itself after page 2"));
        assertThat(Fixtures.read(Arrays.copyOf(whole, whole.length - 20)).losses())
                .containsExactly(
                        "the file is cut off after page 2, so no later page was read",
                        "only the first of 2 pages was read");
    }

    @Test
    void aColourStackThatBeginsInGreyIsColourThroughout() throws IOException {
        Stack stack = Stack.of(Axes.pages(3, true), (index, job) -> Picture.of(Images.flat(4, 4, 0xFF000000 + index)));
        DirectoryReader reader =
                new DirectoryReader(ByteSource.of(Files.readAllBytes(save(stack, folder.resolve("a.tif")))));
        assertThat(Stream.generate(reader::next)
                        .limit(4)
                        .flatMap(Optional::stream)
                        .map(page -> page.integer(Tags.SAMPLES_PER_PIXEL, 0)))
                .containsExactly(3L, 3L, 3L);
    }

    @Test
    void aStackOutlivesBeingSavedOverAndNoticesAnotherWriter() throws IOException {
        Path file = save(made(IMAGEJ), folder.resolve("a.tif"));
        try (Stack stack = open(file)) {
            save(Images.recipe("threshold").over(stack), file);
            assertThat(stack.page(1, Job.create()).bitmap().value(0, 0, 0)).isEqualTo(600);
        }
        try (Stack stack = open(file)) {
            Files.writeString(file, "more", StandardOpenOption.APPEND);
            assertThatThrownBy(() -> stack.page(1, Job.create())).hasMessageContaining("another program has changed");
        }
    }

    @Test
    void noiseDiffersFromPageToPageAndIsMeasuredOnce() throws IOException {
        Picture flat = Picture.of(Images.flat(64, 64, Argb.grey(100)));
        Stack noisy = Images.recipe("gaussian-noise seed=1").over(Stack.of(Axes.pages(2, true), (index, job) -> flat));
        Images.assertSame(noisy.page(0, Job.create()).bitmap(), Images.apply(flat.bitmap(), "gaussian-noise seed=1"));
        Picture second = noisy.page(1, Job.create());
        assertThat(Images.largestDifference(
                        second.bitmap(), noisy.page(0, Job.create()).bitmap()))
                .isGreaterThan(50);
        Picture model = Picture.of(Images.apply(flat.bitmap(), "gaussian-noise seed=2 sigma=21"));
        Stack series = Stack.of(Axes.pages(3, true), (index, job) -> index == 0 ? second : model);
        double sigma = NoiseProfile.of(model.bitmap(), Job.create()).sigma();
        Images.assertSame(
                Images.recipe("nlm").over(series).page(0, Job.create()).bitmap(),
                Images.apply(second.bitmap(), "nlm sigma=" + sigma));
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "BYTE")
    void everyDepthComesBackFromTiff(Depth depth) {
        Bitmap image = Images.deep(
                depth,
                9,
                5,
                (x, y) -> x == 8 && depth == Depth.FLOAT ? Double.NaN : 700.25 * x * y - (depth.isSigned() ? 3000 : 0));
        Bitmap back = Images.load(Images.save(image, folder.resolve("a.tif")));
        assertThat(back.depth()).isEqualTo(depth);
        assertThat(Images.values(back)).isEqualTo(Images.values(image));
    }

    @ParameterizedTest
    @ValueSource(strings = {"png", "tif", "ppm"})
    void sixteenBitsComeBack(String extension) {
        Bitmap colour = Images.apply(Fixtures.SCENE, "depth bits=16", "gaussian");
        for (Bitmap image : List.of(
                colour,
                Images.apply(colour, "grayscale"),
                extension.equals("ppm")
                        ? colour
                        : Images.apply(Images.translucent(Fixtures.SCENE), "depth bits=16", "mean"))) {
            Bitmap back = Images.load(Images.save(image, folder.resolve("a." + extension)));
            assertThat(Images.values(back)).isEqualTo(Images.values(image));
            Images.assertSame(back, image);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"png", "tif", "bmp"})
    void oneBitStaysWhileTheImageIsBlackAndWhite(String extension) throws IOException {
        Picture page = Images.recipe("depth bits=1 dither=true").apply(Picture.of(Images.scene(45, 32)), Job.create());
        Picture back = ImageLoader.read(save(Stack.of(page), folder.resolve("a." + extension)), Job.create());
        Images.assertSame(back.bitmap(), page.bitmap());
        assertThat(Images.recipe("median", "rotate").apply(back, Job.create()).bits())
                .isEqualTo(1);
        assertThat(Images.recipe("mean").apply(back, Job.create()).bits()).isEqualTo(8);
    }
}

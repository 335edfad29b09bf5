package quell.io;

import static org.assertj.core.api.Assertions.assertThat;

import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.io.FileSaver;
import ij.io.Opener;
import ij.process.ColorProcessor;
import ij.process.ImageConverter;
import ij.process.ImageProcessor;
import ij.process.LUT;
import java.awt.Color;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import quell.engine.Job;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.io.codec.SaveOptions;
import quell.metadata.ColourTable;
import quell.picture.Picture;
import quell.picture.Stack;
import quell.testing.Images;

/** ImageJ itself writes these files, and reads what Quell makes of them. */
class ImageJTest {
    @TempDir
    Path folder;

    private List<String> warnings;

    /** Counts that rise along each row and from page to page. */
    private static ImagePlus counts(int bits, int pages) {
        ImageStack stack = ImageStack.create(16, 8, pages, bits);
        for (int i = 0; i < 16 * 8 * pages; i++) {
            stack.setVoxel(i % 16, i / 16 % 8, i / 128, (bits == 8 ? 10 : 300) + 9 * (i % 16) + i / 128);
        }
        return new ImagePlus("counts", stack);
    }

    private Path written(ImagePlus image) {
        Path file = folder.resolve("in.tif");
        assertThat(new FileSaver(image).saveAsTiff(file.toString())).isTrue();
        return file;
    }

    private Path saved(Stack stack, String name, boolean strip) throws IOException {
        Path file = folder.resolve(name);
        warnings = ImageSaver.write(
                        stack,
                        0,
                        Origin.NONE,
                        file,
                        ImageFormat.ofName(file).orElseThrow(),
                        new SaveOptions(95, false, strip),
                        Job.create())
                .warnings();
        return file;
    }

    private Path applied(Path source, String name, String... steps) throws IOException {
        try (LoadedImage loaded = ImageLoader.open(source, Job.create(), pixels -> {})) {
            return saved(Images.recipe(steps).over(loaded.stack()), name, false);
        }
    }

    private static ImagePlus opened(Path file) {
        return new Opener().openTiff(file.getParent() + "/", file.getFileName().toString());
    }

    private static int[] colours(LUT table) {
        return IntStream.range(0, 256).map(table::getRGB).toArray();
    }

    @ParameterizedTest
    @CsvSource({
        "8,green,1",
        "16,green,1",
        "32,green,1",
        "8,inverted,1",
        "16,inverted,1",
        "32,inverted,1",
        "8,green,3",
        "16,inverted,3",
        "8,random,1",
        "16,inverted green,1"
    })
    void countsAreFilteredAndTheirTableComesBack(int bits, String table, int pages) throws IOException {
        ImagePlus source = counts(bits, pages);
        if (table.contains("green")) {
            source.setLut(LUT.createLutFromColor(Color.GREEN));
        } else if (table.equals("random")) {
            byte[][] entries = new byte[3][256];
            Arrays.stream(entries).forEach(new Random(1)::nextBytes);
            source.setLut(new LUT(entries[0], entries[1], entries[2]));
        }
        if (table.contains("inverted")) {
            source.getProcessor().invertLut();
        }
        int[] expected = colours(source.getProcessor().getLut());

        Path result = applied(written(source), "out.tif", "flip", "median");

        ImagePlus back = opened(result);
        assertThat(warnings).isEmpty();
        assertThat(back.getBitDepth()).isEqualTo(bits);
        assertThat(back.getStack().getVoxel(15, 0, pages - 1))
                .isEqualTo(source.getStack().getVoxel(0, 0, pages - 1));
        assertThat(colours(back.getProcessor().getLut())).isEqualTo(expected);
        Picture again = ImageLoader.read(result, Job.create());
        assertThat(ColourTable.showing(again.bitmap(), again.metadata())
                        .orElseThrow()
                        .colour(200))
                .isEqualTo(expected[200]);
    }

    @ParameterizedTest
    @CsvSource({"8,true", "16,true", "16,false"})
    void eachChannelHasItsTable(int bits, boolean custom) throws IOException {
        ImagePlus plain = counts(bits, 6);
        plain.setDimensions(2, 3, 1);
        CompositeImage source = new CompositeImage(plain, IJ.COMPOSITE);
        Color second = custom ? Color.MAGENTA : Color.GREEN;
        if (custom) {
            source.setChannelLut(LUT.createLutFromColor(second), 2);
        }

        try (LoadedImage loaded = ImageLoader.open(written(source), Job.create(), pixels -> {})) {
            Picture page = loaded.stack().page(3, Job.create());
            assertThat(ColourTable.showing(page.bitmap(), page.metadata())
                            .orElseThrow()
                            .colour(255))
                    .isEqualTo(second.getRGB());
            for (boolean strip : List.of(false, true)) {
                ImagePlus back = new Opener()
                        .openImage(
                                saved(Images.recipe("rotate", "depth bits=32").over(loaded.stack()), "out.tif", strip)
                                        .toString());
                assertThat(back.getDimensions()).containsExactly(8, 16, 2, 3, 1);
                assertThat(back.getLuts()[1].getRGB(255)).isEqualTo(second.getRGB());
            }
            assertThat(opened(saved(loaded.stack().only(3), "one.tif", false))
                            .getProcessor()
                            .getLut()
                            .getRGB(255))
                    .isEqualTo(second.getRGB());
        }
    }

    @Test
    void aFormatWithoutTablesGetsTheLookOrTheCountsAndSaysWhich() throws IOException {
        ImagePlus bytes = counts(8, 1);
        bytes.setLut(LUT.createLutFromColor(Color.GREEN));
        assertThat(Images.load(applied(written(bytes), "a.png")).pixel(1, 0)).isEqualTo(Argb.of(255, 0, 19, 0));
        assertThat(warnings).singleElement().asString().contains("the colours that were shown");

        ImagePlus deep = counts(16, 1);
        deep.getProcessor().invertLut();
        assertThat(Images.load(applied(written(deep), "a.png")).value(0, 0, 0)).isEqualTo(300);
        assertThat(warnings).singleElement().asString().contains("holds the counts");
    }

    @ParameterizedTest
    @ValueSource(ints = {16, 256})
    void aPhotographWithAPaletteOpensInItsColours(int colours) throws IOException {
        ImagePlus photo = new ImagePlus(
                "photo",
                new ColorProcessor(
                        96,
                        64,
                        Images.apply(Images.scene(96, 64), "gaussian-noise sigma=6 seed=1")
                                .pixels()
                                .clone()));
        new ImageConverter(photo).convertRGBtoIndexedColor(colours);
        ImageProcessor indexed = photo.getProcessor();

        Bitmap read = Images.load(written(photo));

        assertThat(read.pixel(40, 30)).isEqualTo(indexed.getColorModel().getRGB(indexed.get(40, 30)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"depth bits=8", "depth bits=16", "depth bits=32"})
    void imageJReadsACompressedPage(String depth) throws IOException {
        Bitmap grey = Images.apply(Fixtures.SCENE, "grayscale", depth);
        assertThat(opened(Images.save(grey, folder.resolve("a.tif")))
                        .getProcessor()
                        .getf(30, 20))
                .isEqualTo((float) grey.value(30, 20, 0));
        assertThat(opened(Images.save(Fixtures.SCENE, folder.resolve("a.tif")))
                        .getProcessor()
                        .get(30, 20))
                .isEqualTo(Fixtures.SCENE.pixel(30, 20));
    }

    @Test
    void imageJReadsItsOwnPageAfterAThreshold() throws IOException {
        ImagePlus back = opened(applied(written(counts(8, 1)), "out.tif", "depth bits=1"));
        assertThat(List.of(back.getProcessor().get(0, 0), back.getProcessor().get(15, 0)))
                .containsExactly(0, 255);
    }

    @Test
    void aFlashThatEightBitsCutOffIsReported() throws IOException {
        ImagePlus series = counts(16, 12);
        applied(written(series), "out.tif", "depth bits=8");
        assertThat(warnings).isEmpty();

        series.getStack().setVoxel(3, 3, 3, 40_000);
        applied(written(series), "out.tif", "depth bits=8");
        assertThat(warnings).containsExactly("values above 1023 were clipped to white at 8 bits");
        try (LoadedImage loaded = ImageLoader.open(folder.resolve("in.tif"), Job.create(), pixels -> {})) {
            saved(loaded.stack().only(3), "flash.jpg", false);
        }
        assertThat(warnings).contains("values above 1023 were clipped to white at 8 bits");
    }
}

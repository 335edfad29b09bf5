package quell.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import quell.disk.SafeFile;
import quell.engine.Job;
import quell.filter.Filter;
import quell.filter.Page;
import quell.filter.Step;
import quell.filter.denoise.Temporal;
import quell.image.Argb;
import quell.image.Axes;
import quell.image.Bitmap;
import quell.image.Depth;
import quell.image.Encoding;
import quell.image.Samples;
import quell.image.Scale;
import quell.io.ImageFormat;
import quell.io.ImageLoader;
import quell.io.ImageSaver;
import quell.io.Origin;
import quell.io.codec.SaveOptions;
import quell.io.tiff.TiffWriter;
import quell.measure.Fidelity;
import quell.metadata.Metadata;
import quell.picture.Picture;
import quell.recipe.Catalogue;
import quell.recipe.Recipe;
import quell.recipe.StepParser;

/** Images for tests, made from a seed. */
public final class Images {
    private Images() {}

    public static Bitmap of(int width, int height, IntBinaryOperator pixel) {
        int[] pixels = new int[width * height];
        Arrays.setAll(pixels, i -> pixel.applyAsInt(i % width, i / width));
        return Bitmap.wrap(width, height, pixels);
    }

    /** A grey image of true values, with the scale that a file of them would get. */
    public static Bitmap deep(Depth depth, int width, int height, ToDoubleBiFunction<Integer, Integer> value) {
        Samples samples = Samples.blank(depth, Scale.BYTE, 1, false, width * height);
        IntStream.range(0, width * height).forEach(i -> samples.set(0, i, value.applyAsDouble(i % width, i / width)));
        Bitmap image = Bitmap.wrap(width, height, samples);
        return image.withScale(Scale.guess(depth, image.extent()));
    }

    /** The true values of all three channels. */
    public static double[] values(Bitmap image) {
        return IntStream.range(0, 3 * image.width() * image.height())
                .mapToDouble(i -> image.value(i / 3 % image.width(), i / 3 / image.width(), i % 3))
                .toArray();
    }

    public static Bitmap flat(int width, int height, int pixel) {
        return of(width, height, (x, y) -> pixel);
    }

    /** A grey image from its levels, row by row. */
    public static Bitmap levels(int width, int... levels) {
        return of(width, levels.length / width, (x, y) -> Argb.grey(levels[y * width + x]));
    }

    /** Gradients, discs with sharp edges and a band of stripes, with no noise. */
    public static Bitmap scene(int width, int height) {
        return of(width, height, (x, y) -> {
            double shade = 30 * Math.sin(x / 41.0) * Math.cos(y / 29.0);
            int disc = Math.hypot(x % 90 - 45, y % 70 - 35) < 22 ? 60 : 0;
            double stripes = y % 128 > 100 ? 18 * Math.sin(x / 2.0) : 0;
            return Argb.clamped((int) (120 + shade + disc + stripes), (int) (110 + shade + disc / 2 + stripes), (int)
                    (130 - shade / 2 - disc + stripes));
        });
    }

    /** The scene with grain and a few black and white specks. */
    public static Bitmap noisy(int width, int height) {
        Random random = new Random(31L * width + height);
        Bitmap grainy = withGrain(scene(width, height), 14, random);
        return of(
                width,
                height,
                (x, y) -> random.nextInt(40) == 0 ? Argb.grey(255 * random.nextInt(2)) : grainy.pixel(x, y));
    }

    public static Bitmap withGrain(Bitmap image, double sigma, Random random) {
        IntUnaryOperator grain = level -> (int) Math.round(level + sigma * random.nextGaussian());
        return of(image.width(), image.height(), (x, y) -> {
            int pixel = image.pixel(x, y);
            return image.isGrey()
                    ? Argb.grey(Argb.clamp(grain.applyAsInt(Argb.green(pixel))))
                    : Argb.clamped(
                            grain.applyAsInt(Argb.red(pixel)),
                            grain.applyAsInt(Argb.green(pixel)),
                            grain.applyAsInt(Argb.blue(pixel)));
        });
    }

    public static Bitmap grey(Bitmap image) {
        return of(image.width(), image.height(), (x, y) -> Argb.grey(Argb.green(image.pixel(x, y))));
    }

    /** The image with an alpha that takes every value, 0 included. */
    public static Bitmap translucent(Bitmap image) {
        return of(
                image.width(),
                image.height(),
                (x, y) -> (Math.max(0, (7 * x + 13 * y) % 300 - 44) << 24) | (image.pixel(x, y) & Argb.COLOUR));
    }

    public static Bitmap apply(Bitmap image, String... steps) {
        return recipe(steps).apply(image, Job.create());
    }

    /** Every filter that needs no more than one picture. */
    public static Stream<Filter> filtersOfOnePicture() {
        return Catalogue.filters().stream().filter(filter -> !(filter instanceof Temporal));
    }

    /** The first page of a series. */
    public static Page pageOf(Bitmap... series) {
        return new Page(
                series[0],
                0,
                Axes.pages(series.length, true),
                (index, job) -> series[index],
                0,
                1,
                OptionalDouble.empty(),
                Encoding.UNSTATED,
                false,
                null);
    }

    public static Recipe recipe(String... steps) {
        return new Recipe(Arrays.stream(steps).map(StepParser::parse).toList());
    }

    public static Path save(Bitmap image, Path file) {
        try {
            Files.createDirectories(file.getParent());
            ImageSaver.write(
                    Picture.of(image),
                    Origin.NONE,
                    file,
                    ImageFormat.ofName(file).orElseThrow(),
                    SaveOptions.DEFAULT,
                    Job.create());
            return file;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** A 16-bit TIFF of 60×40, in which a value is a hundred times its page plus its column. */
    public static Path saveStack(Path file, int pages) throws IOException {
        SafeFile.write(
                file,
                out -> TiffWriter.write(
                        Axes.pages(pages, true),
                        (index, job) -> new TiffWriter.Sheet(
                                deep(Depth.SHORT, 60, 40, (x, y) -> 100 * index + x), Metadata.NONE, false),
                        out,
                        Job.create(),
                        loss -> {}));
        return file;
    }

    public static Bitmap throughJpeg(Bitmap image, int quality) throws IOException {
        Path folder = Files.createTempDirectory("quell-test");
        Path file = folder.resolve("image.jpg");
        try {
            ImageSaver.write(
                    Picture.of(image),
                    Origin.NONE,
                    file,
                    ImageFormat.JPEG,
                    new SaveOptions(quality, false, false),
                    Job.create());
            return load(file);
        } finally {
            Files.deleteIfExists(file);
            Files.delete(folder);
        }
    }

    public static Bitmap load(Path file) {
        try {
            return ImageLoader.read(file, Job.create()).bitmap();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** The most that any channel of any pixel differs, alpha included. */
    public static int largestDifference(Bitmap first, Bitmap second) {
        assertThat(first.bounds()).isEqualTo(second.bounds());
        int[] these = first.pixels();
        int[] those = second.pixels();
        int largest = 0;
        for (int i = 0; i < these.length; i++) {
            for (int c = 0; c < 4; c++) {
                largest = Math.max(largest, Math.abs(Argb.channel(these[i], c) - Argb.channel(those[i], c)));
            }
        }
        return largest;
    }

    public static void assertSame(Bitmap actual, Bitmap expected) {
        assertThat(largestDifference(actual, expected))
                .as("largest difference between the images")
                .isZero();
    }

    public static String findings(Bitmap image, String text) {
        Step step = StepParser.parse(text);
        return step.findings(Page.of(image), Job.create());
    }

    public static double psnr(Bitmap truth, Bitmap image) {
        return Fidelity.psnr(Fidelity.mse(truth, image));
    }
}

package quell.api;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.Stream;
import quell.batch.Burst;
import quell.batch.Merge;
import quell.batch.PlanException;
import quell.disk.FileProblem;
import quell.engine.Developer;
import quell.engine.Job;
import quell.image.Bitmap;
import quell.image.Depth;
import quell.io.ImageFormat;
import quell.io.ImageLoader;
import quell.io.ImageSaver;
import quell.io.Origin;
import quell.io.codec.SaveOptions;
import quell.io.codec.Saved;
import quell.measure.Fidelity;
import quell.picture.Picture;
import quell.picture.Stack;
import quell.recipe.Preset;
import quell.recipe.Recipe;
import quell.recipe.RecipeFile;
import quell.recipe.StepParser;

/**
 * An image with its metadata and its pages. It is immutable, so any thread may use it; filters return a new one and use
 * every core.
 *
 * <p>Steps run on every page. Size, pixels, values and measures are those of the first; the others are read from their
 * file, and filtered, when they are asked for or written.
 *
 * <p>Filters are named by steps such as {@code "median size=5"}, as on the command line. A step that is not valid, or
 * does not suit the image, throws {@link IllegalArgumentException} with a message for people to read.
 */
public final class QuellImage implements AutoCloseable {
    private final Picture picture;
    private final Stack stack;
    private final Origin origin;
    private final List<String> adjustments;

    private QuellImage(Picture picture, Stack pages, Origin origin, List<String> adjustments) {
        this.picture = picture;
        // A single page must not hold on to the images that it was made from.
        this.stack = pages.size() == 1
                ? pages.with((index, job) -> picture)
                : pages.with((index, job) -> index == 0 ? picture : pages.page(index, job));
        this.origin = origin;
        this.adjustments = List.copyOf(adjustments);
    }

    /**
     * Reads a file, going by its content, and turns the image upright.
     *
     * @param file a file of any format that Quell opens
     * @return its image
     * @throws IOException with the file and the cause in its message
     */
    public static QuellImage read(Path file) throws IOException {
        Stack pages = ImageLoader.open(file, Job.create(), pixels -> {}).stack();
        boolean needed = false;
        try {
            Picture first = pages.page(0, Job.create());
            needed = pages.size() > 1;
            return new QuellImage(first, pages, Origin.of(file), List.of());
        } finally {
            if (!needed) {
                pages.close();
            }
        }
    }

    /**
     * Makes an image from a copy of some pixels.
     *
     * @param width the number of columns
     * @param height the number of rows
     * @param pixels {@code 0xAARRGGBB}, not premultiplied, rows top-down
     * @return an image with no metadata
     * @throws IllegalArgumentException if the pixels do not make that size
     */
    public static QuellImage of(int width, int height, int[] pixels) {
        Picture picture = Picture.of(Bitmap.wrap(width, height, pixels.clone()));
        return new QuellImage(picture, Stack.of(picture), Origin.NONE, List.of());
    }

    /**
     * Makes one cleaner image from frames of one scene. They are lined up with the reference, whose metadata the result
     * has, and count only where they agree with it. {@link #warnings} names any that were left out.
     *
     * @param frames files, folders or stacks
     * @param reference a frame's place from 0, or empty for the sharpest
     * @param deepen whether frames of 8 bits give 16
     * @return the merged image
     * @throws IOException if a frame cannot be read
     * @throws IllegalArgumentException if there are not two frames that fit together
     */
    public static QuellImage merge(List<Path> frames, OptionalInt reference, boolean deepen) throws IOException {
        try {
            Burst burst = Burst.of(frames, Job.create());
            Merge merge = Merge.of(burst, reference, deepen ? Depth.SHORT : Depth.BYTE, Job.create());
            Origin origin = Origin.merged(burst.frames().get(merge.reference()).file(), burst.files());
            Stack merged = Stack.of(merge.picture());
            return new QuellImage(merged.page(0, Job.create()), merged, origin, merge.warnings(burst));
        } catch (PlanException unfit) {
            throw new IllegalArgumentException(unfit.getMessage(), unfit);
        }
    }

    /** {@return the bits of one sample: 1, 8, 16 or 32} */
    public int bits() {
        return picture.bits();
    }

    /** {@return the number of pages} */
    public int pages() {
        return stack.size();
    }

    /**
     * Takes one page by itself.
     *
     * @param index from 0
     * @return an image of that page alone
     * @throws IOException if it cannot be read
     */
    public QuellImage page(int index) throws IOException {
        Picture page = stack.page(index, Job.create());
        return new QuellImage(page, stack.only(index), pages() > 1 ? keepingIt() : origin, adjustments);
    }

    /**
     * Copies the true values of one channel, which {@link #pixels} reduces to 8 bits. A raw picture's are those of
     * its plain development.
     *
     * @param channel 0 for red, 1 for green and 2 for blue; a grey image has the same in each
     * @return a value for each pixel, rows top-down
     */
    public float[] values(int channel) {
        int own = 2 - Objects.checkIndex(channel, 3);
        Bitmap image = developed();
        float[] values = new float[width() * height()];
        for (int i = 0; i < values.length; i++) {
            values[i] = (float) image.value(i % width(), i / width(), own);
        }
        return values;
    }

    /** {@return the number of columns} */
    public int width() {
        return picture.bitmap().width();
    }

    /** {@return the number of rows} */
    public int height() {
        return picture.bitmap().height();
    }

    /** {@return a copy of the pixels, laid out as for {@link #of}} */
    public int[] pixels() {
        return picture.bitmap().pixels().clone();
    }

    /** {@return what was lost in reading or in steps, and what was adjusted, for people to read} */
    public List<String> warnings() {
        return Stream.concat(picture.losses().stream(), adjustments.stream()).toList();
    }

    /**
     * Runs steps, one after another.
     *
     * @param steps such as {@code "despeckle"} and {@code "unsharp amount=0.4"}
     * @return the result
     */
    public QuellImage apply(String... steps) {
        List<String> all = new ArrayList<>(adjustments);
        return run(
                new Recipe(Arrays.stream(steps)
                        .map(step -> StepParser.parse(step, all::add))
                        .toList()),
                all);
    }

    /**
     * Runs a recipe.
     *
     * @param file a text file with one step a line
     * @return the result
     * @throws IOException if the file cannot be read
     */
    public QuellImage applyRecipe(Path file) throws IOException {
        List<String> all = new ArrayList<>(adjustments);
        return run(RecipeFile.read(file, all::add), all);
    }

    /**
     * Runs a preset.
     *
     * @param name such as {@code "portrait"}
     * @return the result
     */
    public QuellImage applyPreset(String name) {
        return run(Preset.find(name).recipe(), adjustments);
    }

    /**
     * Measures how close this image is to another.
     *
     * @param reference the clean image
     * @return the measures
     * @throws IllegalArgumentException if the sizes differ
     */
    public Measures measureAgainst(QuellImage reference) {
        return new Measures(Fidelity.of(reference.developed(), developed(), Job.create()));
    }

    private Bitmap developed() {
        return Developer.plainly(picture.bitmap(), Job.create());
    }

    /**
     * Writes the image and its metadata, with JPEG at quality 95. A file that exists is replaced whole or not at all.
     * If it is the file that was read, and part of it would be lost, such as its other pages, its edges, its colour
     * or its depth, the original is kept as NAME.EXT.original.
     *
     * @param file its extension gives the format: PNG, JPEG, TIFF, PDF, DNG, FITS, MRC, BMP, PGM or PPM
     * @return what the format could not hold, for people to read
     * @throws IOException with the file and the cause in its message
     */
    public List<String> write(Path file) throws IOException {
        ImageFormat format = ImageFormat.ofName(file)
                .orElseThrow(
                        () -> new FileProblem(file, "the name must end in one of " + ImageFormat.writableExtensions()));
        Saved saved = ImageSaver.write(stack, 0, origin, file, format, SaveOptions.DEFAULT, Job.create());
        return saved.warnings().stream()
                .filter(warning -> !picture.losses().contains(warning))
                .toList();
    }

    /**
     * Closes the file that an image of several pages is read from, for the images that were made from it too. Their
     * first pages stay usable. An image of one page holds no file, and need not be closed.
     */
    @Override
    public void close() {
        stack.close();
    }

    private Origin keepingIt() {
        return new Origin(origin.files(), Origin.Replacing.KEEPING_IT, false);
    }

    private QuellImage run(Recipe recipe, List<String> allWarnings) {
        Stack result = recipe.over(stack);
        return new QuellImage(result.pageUnchecked(0, Job.create()), result, origin, allWarnings);
    }
}

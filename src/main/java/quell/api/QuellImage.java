package quell.api;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import quell.engine.Job;
import quell.image.Bitmap;
import quell.io.FileProblem;
import quell.io.ImageFormat;
import quell.io.ImageLoader;
import quell.io.ImageSaver;
import quell.io.Origin;
import quell.io.Picture;
import quell.io.SaveOptions;
import quell.measure.Fidelity;
import quell.recipe.Preset;
import quell.recipe.Recipe;
import quell.recipe.RecipeFile;
import quell.recipe.StepParser;

/**
 * An image with its metadata. It is immutable, so any thread may use it; filters return a new one and use every core.
 *
 * <p>Filters are named by steps such as {@code "median size=5"}, as on the command line. A step that is not valid, or
 * does not suit the image, throws {@link IllegalArgumentException} with a message for people to read.
 */
public final class QuellImage {
    private final Picture picture;
    private final Origin origin;
    private final List<String> adjustments;

    private QuellImage(Picture picture, Origin origin, List<String> adjustments) {
        this.picture = picture;
        this.origin = origin;
        this.adjustments = List.copyOf(adjustments);
    }

    /**
     * Reads a file, going by its content, and turns the image upright.
     *
     * @param file a PNG, JPEG, TIFF, BMP, GIF, WebP, PBM, PGM or PPM file
     * @return its image
     * @throws IOException with the file and the cause in its message
     */
    public static QuellImage read(Path file) throws IOException {
        return new QuellImage(ImageLoader.read(file, Job.create()).picture(), Origin.of(file), List.of());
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
        return new QuellImage(Picture.of(Bitmap.wrap(width, height, pixels.clone())), Origin.NONE, List.of());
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
        return new Measures(Fidelity.of(reference.picture.bitmap(), picture.bitmap(), Job.create()));
    }

    /**
     * Writes the image and its metadata, with JPEG at quality 95. A file that exists is replaced whole or not at all.
     * If it is the file that was read, and part of it would be lost, the original is kept as NAME.EXT.original.
     *
     * @param file its extension gives the format: PNG, JPEG, TIFF, BMP, PGM or PPM
     * @return what the format could not hold, for people to read
     * @throws IOException with the file and the cause in its message
     */
    public List<String> write(Path file) throws IOException {
        ImageFormat format = ImageFormat.ofName(file)
                .orElseThrow(
                        () -> new FileProblem(file, "the name must end in one of " + ImageFormat.writableExtensions()));
        return ImageSaver.write(picture, origin, file, format, SaveOptions.DEFAULT, Job.create())
                .warnings();
    }

    private QuellImage run(Recipe recipe, List<String> allWarnings) {
        return new QuellImage(recipe.apply(picture, Job.create()), origin, allWarnings);
    }
}

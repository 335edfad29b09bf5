package quell.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import quell.engine.Job;
import quell.image.Bitmap;
import quell.image.Range;
import quell.image.Scale;
import quell.image.Sensor;
import quell.io.ImageLoader;
import quell.recipe.Recipe;
import quell.recipe.StepParser;

/** The image that everything is timed on: a sample photograph, enlarged, with grain of σ 10. */
final class Photo {
    private Photo() {}

    static Bitmap of(int width, int height) throws IOException {
        Job job = Job.create();
        Bitmap sample =
                ImageLoader.read(Path.of("samples/clean-astronaut.jpg"), job).bitmap();
        return Recipe.of(
                        StepParser.parse("resize width=" + width + " height=" + height),
                        StepParser.parse("gaussian-noise sigma=10 seed=1"))
                .apply(sample, job);
    }

    static Bitmap twelveMegapixels() throws IOException {
        return of(4000, 3000);
    }

    /** Twenty-four megapixels of a sensor's counts, as a raw file opens. */
    static Bitmap undeveloped() throws IOException {
        Bitmap counts = StepParser.parse("depth bits=16").apply(of(6000, 4000), Job.create());
        Range range = counts.scale().levels();
        Sensor sensor = new Sensor(Sensor.Gains.NONE, List.of(1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0), 1);
        return counts.withScale(new Scale(range, range, false, sensor));
    }

    /** With grain in its low bits too. */
    static Bitmap twelveDeepMegapixels() throws IOException {
        return Recipe.of(StepParser.parse("depth bits=16"), StepParser.parse("gaussian-noise sigma=1 seed=2"))
                .apply(twelveMegapixels(), Job.create());
    }
}

package quell.benchmark;

import java.io.IOException;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import quell.engine.Job;
import quell.image.Bitmap;
import quell.recipe.Preset;
import quell.recipe.Recipe;
import quell.recipe.StepParser;

/** One step in one program, from an image in memory to a new one. */
@State(Scope.Benchmark)
public class FilterBenchmark {
    /** The bits that stand for an undeveloped picture. */
    static final int RAW = 14;

    @Param("Quell")
    public String program;

    @Param("median")
    public String step;

    @Param("8")
    public int bits;

    private Runnable work;

    @Setup
    public void prepare() throws IOException {
        Bitmap image =
                bits == RAW ? Photo.undeveloped() : bits == 8 ? Photo.twelveMegapixels() : Photo.twelveDeepMegapixels();
        work = switch (program) {
            case "OpenCV" -> OpenCvPeer.prepare(step, image);
            case "ImageJ" -> ImageJPeer.prepare(step, image);
            default -> quell(Faults.imageFor(step, image));
        };
    }

    private Runnable quell(Bitmap image) {
        Recipe parsed =
                step.equals(Preset.CLEAN_PAGE.id()) ? Preset.CLEAN_PAGE.recipe() : Recipe.of(StepParser.parse(step));
        // Wrapped anew, so that nothing measured in one run is remembered for the next.
        return () -> parsed.apply(
                image.isDeep()
                        ? Bitmap.wrap(image.width(), image.height(), image.samples())
                        : Bitmap.wrapOpaque(image.width(), image.height(), image.pixels()),
                Job.create());
    }

    @Benchmark
    public void run() {
        work.run();
    }
}

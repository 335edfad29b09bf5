package quell.benchmark;

import ij.plugin.filter.RankFilters;
import ij.process.ColorProcessor;
import ij.process.ImageProcessor;
import ij.process.ShortProcessor;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import quell.engine.Job;
import quell.image.Bitmap;

/** The same work as some steps, in ImageJ. Its rank filters take discs: radius 3.5 holds about 7×7 pixels. */
final class ImageJPeer {
    private static final Map<String, Consumer<ImageProcessor>> WORK = Map.of(
            "mean size=3", ImageProcessor::smooth,
            "sharpen", ImageProcessor::sharpen,
            "gaussian sigma=1", image -> image.blurGaussian(1),
            "gaussian sigma=3", image -> image.blurGaussian(3),
            "gaussian sigma=10", image -> image.blurGaussian(10),
            "median size=3", image -> new RankFilters().rank(image, 1, RankFilters.MEDIAN),
            "median size=7", image -> new RankFilters().rank(image, 3.5, RankFilters.MEDIAN));

    private ImageJPeer() {}

    static Set<String> steps() {
        return WORK.keySet();
    }

    static Runnable prepare(String step, Bitmap image) {
        ij.Prefs.setThreads(Job.create().threads());
        if (image.isDeep()) {
            return () -> IntStream.range(0, 3)
                    .forEach(plane -> WORK.get(step)
                            .accept(new ShortProcessor(
                                    image.width(),
                                    image.height(),
                                    Arrays.copyOf(image.samples().shorts(plane), image.width() * image.height()),
                                    null)));
        }
        return () -> WORK.get(step)
                .accept(new ColorProcessor(
                        image.width(), image.height(), image.pixels().clone()));
    }
}

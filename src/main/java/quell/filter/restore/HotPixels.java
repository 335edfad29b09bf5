package quell.filter.restore;

import java.util.Comparator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;
import quell.engine.Analysis;
import quell.engine.Border;
import quell.engine.Engine;
import quell.engine.Job;
import quell.engine.Pass;
import quell.engine.Planes;
import quell.engine.TileFilter;
import quell.filter.Deleting;
import quell.filter.Filter;
import quell.filter.NumberSetting;
import quell.filter.Page;
import quell.filter.Reporting;
import quell.filter.Step;
import quell.filter.marks.Mark;
import quell.image.Bitmap;
import quell.image.Draft;
import quell.image.Range;
import quell.image.Region;
import quell.measure.Exposure;

/** Rebuilds stuck and dead photosites. {@link Photosite} tells them from stars and detail. */
public final class HotPixels extends Filter implements Reporting, Deleting {
    private static final NumberSetting THRESHOLD = NumberSetting.decimal(
            "threshold",
            "Threshold",
            24,
            2,
            255,
            "How many grey levels a pixel must stand out, beyond the texture around it.");

    /** A value to put in place of a faulty one. */
    record Repair(int x, int y, int channel, float level) {}

    private static final int BYTES_A_SITE = 128;
    private static final Analysis<List<List<Repair>>> SITES =
            Analysis.sized(sites -> (long) BYTES_A_SITE * sites.size());

    public HotPixels() {
        super("hot-pixels", "Hot Pixels", "Rebuilds stuck and dead pixels, in any colour, and keeps stars.", THRESHOLD);
    }

    private static List<List<Repair>> find(Step step, Bitmap source, Job job) {
        float threshold = step.getFloat(THRESHOLD);
        return SITES.of(source, threshold, () -> {
            Queue<List<Repair>> sites = new ConcurrentLinkedQueue<>();
            TileFilter tiles =
                    (in, out, work) -> new Photosite(Planes.of(in, work), threshold).search(out.area(), sites::add);
            Engine.survey(
                    Pass.overRows(Photosite.REACH, Photosite.REACH, Border.MIRROR, tiles),
                    Exposure.fitted(source),
                    job);
            // Where repairs overlap, their order must not depend on the threads.
            return sites.stream()
                    .sorted(Comparator.comparing(
                            site -> site.get(0),
                            Comparator.comparingInt(Repair::y)
                                    .thenComparingInt(Repair::x)
                                    .thenComparingInt(Repair::channel)))
                    .toList();
        });
    }

    @Override
    public String findings(Step step, Page page, Job job) {
        int count = find(step, page.image(), job).size();
        return count == 0 ? "Found no hot pixels." : "Found " + Mark.count(count, "hot pixel") + ".";
    }

    @Override
    protected Bitmap render(Step step, Page page, Region region, Job job) {
        Bitmap source = page.image();
        job.checkCancelled();
        List<List<Repair>> sites = find(step, source, job);
        Range levels = Exposure.fitting(source);
        Draft draft = new Draft(source, region);
        Stream.concat(
                        sites.stream().flatMap(site -> site.stream().skip(1)),
                        sites.stream().map(site -> site.get(0)))
                .forEach(repair -> draft.set(repair.x, repair.y, repair.channel, levels.value(repair.level)));
        return draft.finish();
    }
}

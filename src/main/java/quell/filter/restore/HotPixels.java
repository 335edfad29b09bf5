package quell.filter.restore;

import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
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
import quell.filter.restore.Photosites.Site;
import quell.filter.restore.Photosites.Verdict;
import quell.image.Bitmap;
import quell.image.Draft;
import quell.image.Range;
import quell.image.Region;
import quell.measure.Exposure;
import quell.measure.Mark;

/** Rebuilds stuck and dead photosites. {@link Photosites} tells them from stars and detail. */
public final class HotPixels extends Filter implements Reporting, Deleting {
    private static final NumberSetting THRESHOLD = NumberSetting.decimal(
            "threshold",
            "Threshold",
            24,
            2,
            255,
            "How many grey levels a pixel must stand out, beyond the texture around it.");

    private static final int FEWEST_TO_TRUST_TINTS = 6;
    private static final int BYTES_A_SITE = 1024;
    private static final Analysis<List<Site>> SITES = Analysis.sized(sites -> (long) BYTES_A_SITE * sites.size());

    public HotPixels() {
        super("hot-pixels", "Hot Pixels", "Rebuilds stuck and dead pixels, in any colour, and keeps stars.", THRESHOLD);
    }

    private static List<Site> find(Step step, Bitmap source, Job job) {
        float threshold = step.getFloat(THRESHOLD);
        return SITES.of(source, threshold, () -> {
            Queue<Site> sites = new ConcurrentLinkedQueue<>();
            TileFilter tiles =
                    (in, out, work) -> new Photosites(Planes.of(in, work), threshold).search(out.area(), sites::add);
            Engine.survey(
                    Pass.overRows(Photosites.REACH, Photosites.REACH, Border.MIRROR, tiles),
                    Exposure.magnified(source),
                    job);
            Set<Verdict> faults = faults(sites);
            // Where repairs overlap, their order must not depend on the threads.
            return sites.stream()
                    .filter(site -> faults.contains(site.verdict()))
                    .sorted(Comparator.comparingInt(Site::y).thenComparingInt(Site::x))
                    .toList();
        });
    }

    /** Stars fall anywhere, so where a lens draws them as sharp as faults, most of them are off centre. */
    private static Set<Verdict> faults(Queue<Site> sites) {
        long stars = count(sites, Verdict.OFF_CENTRE);
        Set<Verdict> faults = EnumSet.of(Verdict.FAULT);
        if (count(sites, Verdict.CLUSTER) + count(sites, Verdict.FAULT) > stars) {
            faults.add(Verdict.CLUSTER);
        }
        if (count(sites, Verdict.CENTRED) > stars + 2) {
            faults.add(Verdict.CENTRED);
        }
        long clear = faults.stream().mapToLong(verdict -> count(sites, verdict)).sum();
        if (clear >= FEWEST_TO_TRUST_TINTS && count(sites, Verdict.TINTED) < 4 * clear) {
            faults.add(Verdict.TINTED);
        }
        return faults;
    }

    private static long count(Queue<Site> sites, Verdict verdict) {
        return sites.stream().filter(site -> site.verdict() == verdict).count();
    }

    @Override
    public boolean takesUndeveloped() {
        return true;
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
        List<Site> sites = find(step, source, job);
        Range levels = Exposure.magnified(source).scale().levels();
        Draft draft = new Draft(source, region);
        // A site's own pixel goes last, since a neighbour's repair starts from its faulty value.
        for (boolean own : new boolean[] {false, true}) {
            sites.forEach(site -> site.repairs().stream()
                    .filter(repair -> own == (repair.x() == site.x() && repair.y() == site.y()))
                    .forEach(repair ->
                            draft.set(repair.x(), repair.y(), repair.channel(), levels.value(repair.level()))));
        }
        return draft.finish();
    }
}

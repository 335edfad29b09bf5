package quell.filter.page;

import java.util.List;
import quell.engine.Analysis;
import quell.engine.Job;
import quell.filter.AutoSetting;
import quell.filter.Choosing;
import quell.filter.Deleting;
import quell.filter.Filter;
import quell.filter.NumberSetting;
import quell.filter.Page;
import quell.filter.Reporting;
import quell.filter.Step;
import quell.filter.marks.Healer;
import quell.image.Bitmap;
import quell.image.Draft;
import quell.image.Region;
import quell.measure.BitMask;
import quell.measure.Impulses;
import quell.measure.Mark;

/** Removes the marks that {@link SpeckClassifier} finds, and puts paper in their place. */
public final class RemoveSpecks extends Filter implements Choosing, Reporting, Deleting {
    private static final AutoSetting SIZE = NumberSetting.whole(
                    "size",
                    "Size",
                    6,
                    1,
                    200,
                    "The longest side of a speck, in pixels. Auto goes by the height of the text.")
            .autoByDefault();

    private static final Analysis<List<Mark>> FOUND =
            Analysis.sized(marks -> marks.stream().mapToLong(Mark::bytes).sum());

    public RemoveSpecks() {
        super(
                "remove-specks",
                "Remove Specks",
                "Removes small marks that are not part of the text. Dots and commas stay.",
                SIZE);
    }

    @Override
    public double automatic(AutoSetting setting, Step step, Page page, Job job) {
        return new SpeckClassifier(page.image(), job).usualSize(page.dpi());
    }

    private List<Mark> find(Step step, Page page, Job job) {
        int size = (int) resolve(SIZE, step, page, job);
        return FOUND.of(page.image(), size, () -> new SpeckClassifier(page.image(), job).upTo(size));
    }

    @Override
    public String findings(Step step, Page page, Job job) {
        int count = find(step, page, job).size();
        return count == 0 ? "Found no specks." : "Found " + Mark.count(count, "speck") + ".";
    }

    @Override
    protected Bitmap render(Step step, Page page, Region region, Job job) {
        Bitmap source = page.image();
        job.checkCancelled();
        List<Mark> specks = find(step, page, job.between(0, 0.5));
        if (!Impulses.isBilevel(source)) {
            // A speck's soft edge is lighter than ink.
            return Healer.render(source, BitMask.of(source.bounds(), specks, 1), region, job.between(0.5, 1));
        }
        Draft draft = new Draft(source, region);
        specks.stream()
                .flatMap(speck -> speck.runs().stream())
                .forEach(run -> draft.fill(run, source.scale().white()));
        return draft.finish();
    }
}

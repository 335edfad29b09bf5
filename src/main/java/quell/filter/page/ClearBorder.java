package quell.filter.page;

import quell.engine.Job;
import quell.filter.Deleting;
import quell.filter.Filter;
import quell.filter.Page;
import quell.filter.Reporting;
import quell.filter.Step;
import quell.image.Bitmap;
import quell.image.Draft;
import quell.image.Region;
import quell.measure.page.PageLayout;

/** Whitens what the {@link PageLayout} finds beyond the sheet. */
public final class ClearBorder extends Filter implements Reporting, Deleting {
    public ClearBorder() {
        super("clear-border", "Clear Border", "Whitens a scanner's black edge, and what lies beyond the sheet.");
    }

    @Override
    public String findings(Step step, Page page, Job job) {
        double percent = 100 * PageLayout.of(page.image(), job).shareBeyond();
        return percent == 0
                ? "Found no border."
                : "Found a border on " + Math.max(1, Math.round(percent)) + " % of the image.";
    }

    @Override
    protected Bitmap render(Step step, Page page, Region region, Job job) {
        Bitmap source = page.image();
        PageLayout layout = PageLayout.of(source, job);
        job.checkCancelled();
        if (layout.shareBeyond() == 0) {
            return source.crop(region);
        }
        Draft draft = new Draft(source, region);
        for (Region square : source.bounds().split(layout.grain(), layout.grain())) {
            if (layout.isBeyond(square.x(), square.y())) {
                draft.fill(square, source.scale().white());
            }
        }
        return draft.finish();
    }
}

package quell.filter.adjust;

import java.util.List;
import quell.engine.Job;
import quell.engine.Pass;
import quell.engine.PixelRule;
import quell.filter.LocalFilter;
import quell.filter.Page;
import quell.filter.Step;

/** Rec. 601 luma, rounded. */
public final class Grayscale extends LocalFilter {
    public Grayscale() {
        super("grayscale", "Grayscale", "Keeps only the brightness: 0.299 R + 0.587 G + 0.114 B.");
    }

    @Override
    protected List<Pass> plan(Step step, Page page, Job job) {
        return PixelRule.ofLuma(luma -> luma);
    }
}

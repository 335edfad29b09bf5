package quell.filter.sharpen;

import static quell.filter.CommonSettings.BORDER_WITHOUT_SHRINK;
import static quell.filter.CommonSettings.NEIGHBORS;

import java.util.List;
import quell.engine.Job;
import quell.engine.Pass;
import quell.filter.LocalFilter;
import quell.filter.Page;
import quell.filter.Step;

/** {@code ∇²f + 128}. */
public final class Laplacian extends LocalFilter {
    public Laplacian() {
        super(
                "laplacian",
                "Laplacian",
                "Shows edges and noise alone, on mid grey: ∇²f + 128.",
                NEIGHBORS,
                BORDER_WITHOUT_SHRINK);
    }

    @Override
    protected List<Pass> plan(Step step, Page page, Job job) {
        return SecondDerivative.plan(step, 0, 1, 128);
    }
}

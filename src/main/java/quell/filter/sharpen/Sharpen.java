package quell.filter.sharpen;

import static quell.filter.CommonSettings.BORDER_WITHOUT_SHRINK;
import static quell.filter.CommonSettings.NEIGHBORS;

import java.util.List;
import quell.engine.Job;
import quell.engine.Pass;
import quell.filter.LocalFilter;
import quell.filter.Page;
import quell.filter.Step;

/** {@code f − ∇²f}, the Laplacian unsharp mask. */
public final class Sharpen extends LocalFilter {
    public Sharpen() {
        super(
                "sharpen",
                "Sharpen",
                "Strengthens the finest detail, and any noise with it: f − ∇²f.",
                NEIGHBORS,
                BORDER_WITHOUT_SHRINK);
    }

    @Override
    protected List<Pass> plan(Step step, Page page, Job job) {
        return SecondDerivative.plan(step, 1, -1, 0);
    }
}

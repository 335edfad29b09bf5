package quell.filter.sharpen;

import quell.image.Bitmap;
import quell.engine.Job;
import java.util.List;
import quell.filter.LocalFilter;
import quell.engine.Pass;
import quell.filter.Step;

import static quell.filter.CommonSettings.BORDER_WITHOUT_SHRINK;
import static quell.filter.CommonSettings.NEIGHBORS;

/** {@code f − ∇²f}, the Laplacian unsharp mask. */
public final class Sharpen extends LocalFilter {
    public Sharpen() {
        super("sharpen", "Sharpen", "Strengthens the finest detail, and any noise with it: f − ∇²f.", NEIGHBORS, BORDER_WITHOUT_SHRINK);
    }

    @Override
    protected List<Pass> plan(Step step, Bitmap source, Job job) {
        return SecondDerivative.plan(step, 1, -1, 0);
    }
}

package quell.filter.sharpen;

import quell.image.Bitmap;
import quell.engine.Job;
import java.util.List;
import quell.filter.LocalFilter;
import quell.engine.Pass;
import quell.filter.Step;

import static quell.filter.CommonSettings.BORDER_WITHOUT_SHRINK;
import static quell.filter.CommonSettings.NEIGHBORS;

/** {@code ∇²f + 128}. */
public final class Laplacian extends LocalFilter {
    public Laplacian() {
        super("laplacian", "Laplacian", "Shows edges and noise alone, on mid grey: ∇²f + 128.", NEIGHBORS, BORDER_WITHOUT_SHRINK);
    }

    @Override
    protected List<Pass> plan(Step step, Bitmap source, Job job) {
        return SecondDerivative.plan(step, 0, 1, 128);
    }
}

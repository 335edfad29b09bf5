package quell.filter.sharpen;

import static quell.filter.CommonSettings.BORDER_WITHOUT_SHRINK;
import static quell.filter.CommonSettings.NEIGHBORS;

import java.util.List;
import quell.engine.Job;
import quell.engine.Pass;
import quell.filter.LocalFilter;
import quell.filter.Step;
import quell.image.Bitmap;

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
    protected List<Pass> plan(Step step, Bitmap source, Job job) {
        return SecondDerivative.plan(step, source, 0, 1, 128);
    }
}

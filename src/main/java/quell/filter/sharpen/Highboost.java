package quell.filter.sharpen;

import static quell.filter.CommonSettings.BORDER_WITHOUT_SHRINK;
import static quell.filter.CommonSettings.NEIGHBORS;

import java.util.List;
import quell.engine.Job;
import quell.engine.Pass;
import quell.filter.LocalFilter;
import quell.filter.NumberSetting;
import quell.filter.Page;
import quell.filter.Step;

/** {@code α·f − ∇²f}. */
public final class Highboost extends LocalFilter {
    private static final NumberSetting ALPHA = NumberSetting.decimal(
            "alpha", "Alpha α", 1.2, 0, 5, "How much of the image is kept. 1 equals Sharpen, and more brightens.");

    public Highboost() {
        super(
                "highboost",
                "Highboost",
                "Sharpens and brightens together: α·f − ∇²f.",
                ALPHA,
                NEIGHBORS,
                BORDER_WITHOUT_SHRINK);
    }

    @Override
    protected List<Pass> plan(Step step, Page page, Job job) {
        return SecondDerivative.plan(step, step.get(ALPHA), -1, 0);
    }
}

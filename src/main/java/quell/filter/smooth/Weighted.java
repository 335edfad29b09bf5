package quell.filter.smooth;

import static quell.filter.CommonSettings.BORDER;

import java.util.List;
import quell.engine.Job;
import quell.engine.Pass;
import quell.engine.linear.SeparableBlur;
import quell.engine.linear.Weights;
import quell.filter.LocalFilter;
import quell.filter.NumberSetting;
import quell.filter.Page;
import quell.filter.Step;

/** The binomial average. */
public final class Weighted extends LocalFilter {
    private static final NumberSetting SIZE =
            NumberSetting.odd("size", "Size", 3, 3, 5, "3 weights each axis 1-2-1, and 5 weights it 1-4-6-4-1.");

    public Weighted() {
        super("weighted", "Weighted Mean", "A light blur in which nearer pixels count for more.", SIZE, BORDER);
    }

    @Override
    protected List<Pass> plan(Step step, Page page, Job job) {
        double[] weights = Weights.binomial(step.getInt(SIZE) / 2);
        return List.of(SeparableBlur.of(
                weights, weights, step.get(BORDER), page.image().depth()));
    }
}

package quell.filter.sharpen;

import java.util.List;
import quell.engine.Border;
import quell.engine.Job;
import quell.engine.Pass;
import quell.engine.linear.SeparableBlur;
import quell.engine.linear.Weights;
import quell.filter.LocalFilter;
import quell.filter.NumberSetting;
import quell.filter.Page;
import quell.filter.Step;
import quell.kernel.PlaneKernels;

/** Per channel, {@code f + amount·d} wherever {@code d = f − gaussian(f)}, unrounded, reaches the threshold. */
public final class Unsharp extends LocalFilter {
    private static final NumberSetting SIGMA = NumberSetting.decimal(
            "sigma", "Sigma σ", 1, 0.1, 100, "The size of the detail that is strengthened, in pixels.");
    private static final NumberSetting AMOUNT =
            NumberSetting.decimal("amount", "Amount", 0.6, 0, 10, "How much of that detail is added again.");
    private static final NumberSetting THRESHOLD = NumberSetting.decimal(
            "threshold",
            "Threshold",
            3,
            0,
            255,
            "Differences under this many grey levels are left alone, so grain stays down.");

    public Unsharp() {
        super("unsharp", "Unsharp Mask", "Sharpens by adding back what a blur would remove.", SIGMA, AMOUNT, THRESHOLD);
    }

    @Override
    protected List<Pass> plan(Step step, Page page, Job job) {
        double[] weights = Weights.gaussian(step.get(SIGMA), Weights.gaussianRadius(step.get(SIGMA)));
        float amount = step.getFloat(AMOUNT);
        float threshold = step.getFloat(THRESHOLD);
        SeparableBlur.Finish sharpen = (original, from, blurred, count) ->
                PlaneKernels.get().unsharp(original, from, amount, threshold, blurred, count);
        return List.of(new SeparableBlur(weights, weights, Border.REPLICATE, sharpen).pass());
    }
}

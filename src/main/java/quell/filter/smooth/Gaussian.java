package quell.filter.smooth;

import static quell.filter.CommonSettings.BORDER;

import java.util.List;
import quell.engine.Job;
import quell.engine.Pass;
import quell.engine.linear.DecimatedBlur;
import quell.engine.linear.Weights;
import quell.filter.AutoSetting;
import quell.filter.Choosing;
import quell.filter.LocalFilter;
import quell.filter.NumberSetting;
import quell.filter.Page;
import quell.filter.Step;

/**
 * The sampled, normalised Gaussian. σ is the distance in pixels at which the weight has fallen to 61 %.
 *
 * <p>There is no recursive or box approximation, so the result is within a level of the formula at σ 100 as at σ 1.
 * A wide blur of 8 bits interpolates between rows, as far as that bound allows.
 */
public final class Gaussian extends LocalFilter implements Choosing {
    private static final NumberSetting SIGMA =
            NumberSetting.decimal("sigma", "Sigma σ", 1, 0.1, 100, "How far the blur spreads, in pixels.");
    private static final AutoSetting SIGMA_Y = NumberSetting.decimal(
                    "sigma-y", "Vertical σ", 1, 0.1, 100, "The spread up and down. Auto makes it the same as σ.")
            .autoByDefault();
    private static final AutoSetting SIZE = NumberSetting.odd(
                    "size", "Kernel size", 7, 1, 601, "The side of the window. Auto reaches 3σ each way.")
            .autoByDefault();

    public Gaussian() {
        super(
                "gaussian",
                "Gaussian Blur",
                "A smooth, even blur. It softens edges along with the grain.",
                SIGMA,
                SIGMA_Y,
                SIZE,
                BORDER);
    }

    @Override
    public double automatic(AutoSetting setting, Step step, Page page, Job job) {
        return setting.equals(SIZE) ? 2 * Weights.gaussianRadius(step.get(SIGMA)) + 1 : step.get(SIGMA);
    }

    @Override
    protected List<Pass> plan(Step step, Page page, Job job) {
        double[] across = weights(step, step.get(SIGMA));
        double[] down = weights(step, resolve(SIGMA_Y, step, page, job));
        return List.of(DecimatedBlur.orExact(
                across, down, step.get(BORDER), page.image().depth()));
    }

    private static double[] weights(Step step, double sigma) {
        return Weights.gaussian(sigma, (int) step.get(SIZE).orElse(2 * Weights.gaussianRadius(sigma) + 1) / 2);
    }
}

package quell.filter.denoise;

import static quell.filter.CommonSettings.BORDER;

import java.util.List;
import quell.engine.Job;
import quell.engine.Pass;
import quell.filter.AutoSetting;
import quell.filter.Choosing;
import quell.filter.LocalFilter;
import quell.filter.NumberSetting;
import quell.filter.Page;
import quell.filter.Step;
import quell.kernel.Exp2;

/**
 * The bilateral filter over the whole rectangular window, with no grid or separable shortcut. The weight is
 * {@code exp(−x²/2σ² − y²/2σy²) · exp(−d²/2·range²)}, where {@code d²} is the mean of the three squared channel
 * differences; all channels share it, so edges get no colour fringes.
 */
public final class Bilateral extends LocalFilter implements Choosing {
    private static final NumberSetting SIGMA =
            NumberSetting.decimal("sigma", "Sigma σ", 2, 0.1, 25, "How far the smoothing spreads, in pixels.");
    private static final AutoSetting SIGMA_Y = NumberSetting.decimal(
                    "sigma-y", "Vertical σ", 2, 0.1, 25, "Auto makes it the same as σ.")
            .autoByDefault();
    private static final NumberSetting RANGE = NumberSetting.decimal(
            "range", "Range", 25, 0.1, 1000, "Differences well above this many grey levels count as edges.");
    private static final AutoSetting SIZE = NumberSetting.odd(
                    "size", "Kernel size", 9, 1, 101, "Auto reaches 2σ each way.")
            .autoByDefault();

    public Bilateral() {
        super(
                "bilateral",
                "Bilateral",
                "Averages each pixel with those near it that have a similar colour.",
                SIGMA,
                SIGMA_Y,
                RANGE,
                SIZE,
                BORDER);
    }

    @Override
    public double automatic(AutoSetting setting, Step step, Page page, Job job) {
        return setting.equals(SIZE) ? 2 * Math.ceil(2 * step.get(SIGMA)) + 1 : step.get(SIGMA);
    }

    @Override
    protected List<Pass> plan(Step step, Page page, Job job) {
        double sigmaX = step.get(SIGMA);
        double sigmaY = resolve(SIGMA_Y, step, page, job);
        double steepness = Exp2.LOG2_E / (3 * 2 * step.get(RANGE) * step.get(RANGE));
        LikenessAverage.Weighing weighing = (planes, region, dx, dy) -> LikenessAverage.fallOff(
                planes,
                region,
                steepness,
                -Exp2.LOG2_E / 2 * (dx * dx / (sigmaX * sigmaX) + dy * dy / (sigmaY * sigmaY)));
        return List.of(
                new LikenessAverage(radius(step, sigmaX), radius(step, sigmaY), 0, step.get(BORDER), weighing).pass());
    }

    private static int radius(Step step, double sigma) {
        return (int) step.get(SIZE).orElse(2 * Math.ceil(2 * sigma) + 1) / 2;
    }
}

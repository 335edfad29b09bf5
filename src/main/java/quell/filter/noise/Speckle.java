package quell.filter.noise;

import java.util.List;
import quell.engine.Job;
import quell.engine.Pass;
import quell.engine.PixelRule;
import quell.filter.LocalFilter;
import quell.filter.NumberSetting;
import quell.filter.Page;
import quell.filter.SeedSetting;
import quell.filter.Step;

/** {@code f·(1 + n)}, with {@code n} normal and drawn for each channel. */
public final class Speckle extends LocalFilter {
    private static final NumberSetting SIGMA = NumberSetting.decimal(
            "sigma", "Sigma σ", 0.1, 0, 2, "The noise's deviation, as a share of each pixel's value.");

    public Speckle() {
        super(
                "speckle",
                "Speckle Noise",
                "Adds grain in proportion to brightness, as in radar and ultrasound.",
                SIGMA,
                SeedSetting.SEED);
    }

    @Override
    protected List<Pass> plan(Step step, Page page, Job job) {
        PixelRandom random = new PixelRandom(step, page);
        double sigma = step.get(SIGMA);
        PixelRule rule = (in, x, y, c) -> in.value(x, y, c) * (1 + sigma * random.normal(x, y, c));
        return rule.passes(0);
    }
}

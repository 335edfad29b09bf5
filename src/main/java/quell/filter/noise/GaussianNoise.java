package quell.filter.noise;

import java.util.List;
import quell.engine.Job;
import quell.engine.Pass;
import quell.engine.PixelRule;
import quell.filter.LocalFilter;
import quell.filter.NumberSetting;
import quell.filter.Page;
import quell.filter.SeedSetting;
import quell.filter.Setting;
import quell.filter.Step;
import quell.filter.SwitchSetting;

/** Additive white noise, rounded and clipped to what the depth holds. */
public final class GaussianNoise extends LocalFilter {
    private static final NumberSetting SIGMA =
            NumberSetting.decimal("sigma", "Sigma σ", 25, 0, 255, "The noise's deviation, in grey levels.");
    private static final NumberSetting MEAN =
            NumberSetting.decimal("mean", "Mean", 0, -255, 255, "Added to every pixel as well.");
    private static final SwitchSetting MONO =
            new SwitchSetting("mono", "Monochrome", false, "Adds the same value to all channels.");

    public GaussianNoise() {
        super(
                "gaussian-noise",
                "Gaussian Noise",
                "Adds even grain, like that of an amplifier.",
                SIGMA,
                MEAN,
                MONO,
                SeedSetting.SEED);
    }

    @Override
    public List<Setting<?>> colourSettings() {
        return List.of(MONO);
    }

    @Override
    protected List<Pass> plan(Step step, Page page, Job job) {
        PixelRandom random = new PixelRandom(step, page);
        double level = page.image().scale().white() / 255;
        double sigma = step.get(SIGMA) * level;
        double mean = step.get(MEAN) * level;
        boolean mono = step.get(MONO);
        PixelRule rule = (in, x, y, c) -> in.value(x, y, c) + mean + sigma * random.normal(x, y, mono ? 0 : c);
        return rule.passes(0);
    }
}

package quell.filter.noise;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import quell.engine.Job;
import quell.engine.Pass;
import quell.engine.PixelRule;
import quell.filter.LocalFilter;
import quell.filter.NumberSetting;
import quell.filter.SeedSetting;
import quell.filter.Step;
import quell.image.Bitmap;

/** Shot noise. Each value becomes a count of photons, drawn from the exact distribution and scaled back. */
public final class Poisson extends LocalFilter {
    private static final NumberSetting PEAK = NumberSetting.decimal(
            "peak", "Peak", 30, 0.1, 10_000, "The photons that white stands for. Fewer mean more noise.");

    // Far above white, where only a stray value of a float image lies.
    private static final double MOST_PHOTONS = 1e7;

    /** The chances of at most {@code least}, {@code least + 1}… photons. */
    private static final class Counts {
        private final int least;
        private final double[] cumulative;

        Counts(double mean) {
            int mode = (int) mean;
            int reach = (int) (7 * Math.sqrt(mean)) + 10;
            least = Math.max(0, mode - reach);
            cumulative = new double[mode + reach - least + 1];
            // Relative to the likeliest count, since e^−mean itself would underflow.
            cumulative[mode - least] = 1;
            for (int count = mode + 1; count <= mode + reach; count++) {
                cumulative[count - least] = cumulative[count - least - 1] * mean / count;
            }
            for (int count = mode; count > least; count--) {
                cumulative[count - least - 1] = cumulative[count - least] * count / mean;
            }
            for (int i = 1; i < cumulative.length; i++) {
                cumulative[i] += cumulative[i - 1];
            }
        }

        int draw(double uniform) {
            int found = Arrays.binarySearch(cumulative, uniform * cumulative[cumulative.length - 1]);
            return least + (found >= 0 ? found : -found - 1);
        }
    }

    public Poisson() {
        super(
                "poisson",
                "Poisson Noise",
                "Adds the shot noise of a photo taken in little light.",
                PEAK,
                SeedSetting.SEED);
    }

    @Override
    protected List<Pass> plan(Step step, Bitmap source, Job job) {
        Dice dice = new Dice(step);
        double peak = step.get(PEAK);
        if (source.isDeep()) {
            double photon = source.scale().white() / peak;
            PixelRule deep =
                    (in, x, y, c) -> photon * draw(Math.max(0, in.value(x, y, c)) / photon, dice.uniform(x, y, c));
            return deep.passes(0);
        }
        Counts[] byLevel = IntStream.range(0, 256)
                .mapToObj(level -> new Counts(level * peak / 255))
                .toArray(Counts[]::new);
        PixelRule rule = (in, x, y, c) -> byLevel[in.level(x, y, c)].draw(dice.uniform(x, y, c)) * 255 / peak;
        return rule.passes(0);
    }

    /** Deep values are too many for a table each. */
    private static int draw(double mean, double uniform) {
        return new Counts(Math.min(mean, MOST_PHOTONS)).draw(uniform);
    }
}

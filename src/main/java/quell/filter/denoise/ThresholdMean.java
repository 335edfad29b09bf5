package quell.filter.denoise;

import java.util.List;
import quell.engine.Job;
import quell.engine.Pass;
import quell.engine.PixelRule;
import quell.filter.LocalFilter;
import quell.filter.NumberSetting;
import quell.filter.Step;
import quell.image.Bitmap;

/** The mean of the 8 neighbours where their range is below a limit; elsewhere the pixel as it is. */
public final class ThresholdMean extends LocalFilter {
    static final NumberSetting LIMIT = NumberSetting.whole(
            "limit", "Limit", 221, 0, 256, "Where the neighbours span this many grey levels or more, the pixel stays.");

    public ThresholdMean() {
        super(
                "threshold-mean",
                "Threshold Mean",
                "Replaces each pixel with the mean of its 8 neighbours, except at strong edges.",
                LIMIT);
    }

    @Override
    protected List<Pass> plan(Step step, Bitmap source, Job job) {
        return rule(step.getInt(LIMIT)).passes(1);
    }

    static PixelRule rule(int limit) {
        return PixelRule.perChannel((in, x, y, c) -> {
            int sum = 0;
            int least = 255;
            int most = 0;
            for (int neighbour = 0; neighbour < 8; neighbour++) {
                int place = neighbour + neighbour / 4;
                int level = in.level(x + place % 3 - 1, y + place / 3 - 1, c);
                sum += level;
                least = LevelOrder.lower(least, level);
                most = LevelOrder.higher(most, level);
            }
            return most - least < limit ? (sum + 4) / 8 : in.level(x, y, c);
        });
    }
}

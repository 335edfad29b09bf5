package quell.filter.denoise;

import java.util.List;
import quell.engine.Border;
import quell.engine.Job;
import quell.engine.NeighbourRows;
import quell.engine.Pass;
import quell.engine.PixelRule;
import quell.engine.TileFilter;
import quell.filter.LocalFilter;
import quell.filter.NumberSetting;
import quell.filter.Page;
import quell.filter.Step;
import quell.image.Bitmap;
import quell.kernel.NeighbourKernels;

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
    protected List<Pass> plan(Step step, Page page, Job job) {
        return List.of(Pass.overRows(1, 1, Border.REPLICATE, tiles(step.getInt(LIMIT), page.image())));
    }

    static TileFilter tiles(int limit, Bitmap source) {
        // A hair less, so that no rounding decides for a picture that was once of 8 bits.
        double span = (limit - 0.001) * source.scale().white() / 255;
        PixelRule rule = (in, x, y, c) -> {
            double sum = 0;
            double least = Double.POSITIVE_INFINITY;
            double most = Double.NEGATIVE_INFINITY;
            for (int neighbour = 0; neighbour < 8; neighbour++) {
                int place = neighbour + neighbour / 4;
                double value = in.value(x + place % 3 - 1, y + place / 3 - 1, c);
                sum += value;
                least = Math.min(least, value);
                most = Math.max(most, value);
            }
            return most - least < span ? sum / 8 : in.value(x, y, c);
        };
        NeighbourRows rows = row -> NeighbourKernels.get().thresholdMean(row, limit);
        TileFilter anyDepth = rule::apply;
        return anyDepth.orPacked(rows::apply);
    }
}

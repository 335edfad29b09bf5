package quell.filter.denoise;

import java.util.List;
import quell.engine.Border;
import quell.engine.Job;
import quell.engine.NeighbourRows;
import quell.engine.Pass;
import quell.engine.PixelRule;
import quell.engine.Tile;
import quell.filter.LocalFilter;
import quell.filter.Page;
import quell.filter.Step;
import quell.kernel.NeighbourKernels;

/** The largest of the four 3-pixel medians through the centre: horizontal, vertical and both diagonals. */
public final class DirectionalMedian extends LocalFilter {
    public DirectionalMedian() {
        super(
                "directional-median",
                "Directional Median",
                "Removes single specks and keeps thin bright lines, in any of four directions.");
    }

    @Override
    protected List<Pass> plan(Step step, Page page, Job job) {
        PixelRule rule = (in, x, y, c) -> Math.max(
                Math.max(along(in, x, y, c, 1, 0), along(in, x, y, c, 0, 1)),
                Math.max(along(in, x, y, c, 1, 1), along(in, x, y, c, 1, -1)));
        NeighbourRows rows = row -> NeighbourKernels.get().directionalMedian(row);
        return List.of(rule.passes(1).get(0).orPacked(rows.pass(Border.REPLICATE)));
    }

    private static double along(Tile in, int x, int y, int channel, int dx, int dy) {
        double before = in.value(x - dx, y - dy, channel);
        double after = in.value(x + dx, y + dy, channel);
        return Math.max(Math.min(before, after), Math.min(Math.max(before, after), in.value(x, y, channel)));
    }
}

package quell.filter.denoise;

import java.util.List;
import quell.engine.Job;
import quell.engine.Pass;
import quell.engine.PixelRule;
import quell.engine.Tile;
import quell.filter.LocalFilter;
import quell.filter.Step;
import quell.image.Bitmap;

/** The largest of the four 3-pixel medians through the centre: horizontal, vertical and both diagonals. */
public final class DirectionalMedian extends LocalFilter {
    public DirectionalMedian() {
        super(
                "directional-median",
                "Directional Median",
                "Removes single specks and keeps thin bright lines, in any of four directions.");
    }

    @Override
    protected List<Pass> plan(Step step, Bitmap source, Job job) {
        return PixelRule.perChannel((in, x, y, c) -> Math.max(
                        Math.max(along(in, x, y, c, 1, 0), along(in, x, y, c, 0, 1)),
                        Math.max(along(in, x, y, c, 1, 1), along(in, x, y, c, 1, -1))))
                .passes(1);
    }

    private static int along(Tile in, int x, int y, int channel, int dx, int dy) {
        return LevelOrder.middle(
                in.level(x - dx, y - dy, channel), in.level(x, y, channel), in.level(x + dx, y + dy, channel));
    }
}

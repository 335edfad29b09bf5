package quell.engine.linear;

import java.util.Arrays;
import quell.engine.Border;
import quell.engine.Pass;
import quell.engine.Tile;
import quell.engine.TileFilter;
import quell.engine.Workspace;
import quell.image.Region;
import quell.kernel.BoxKernels;
import quell.kernel.Lanes;

/** The plain average of a square, from running sums, at a cost that does not grow with the square. */
public final class BoxBlur implements TileFilter {
    private final int radius;
    private final Border border;

    public BoxBlur(int radius, Border border) {
        this.radius = radius;
        this.border = border;
    }

    public Pass pass() {
        return Pass.of(radius, radius, border, 1024, 256, this);
    }

    @Override
    public void apply(Tile in, Tile out, Workspace work) {
        if (in.isDeep()) {
            DeepBox.apply(in, out, radius, work);
            return;
        }
        Region area = out.area();
        int size = 2 * radius + 1;
        Region read = area.grow(radius, radius);
        int pitch = Lanes.roundUp(read.width()) + Lanes.MAX;
        int[] totals = work.ints(2 * pitch);
        int[] runs = work.ints(2 * pitch * size);
        int[] sums = work.ints(3 * pitch);
        float[] scales = work.floats(pitch);
        Arrays.fill(runs, 0, 2 * pitch * size, 0);
        Arrays.fill(sums, 0, 3 * pitch, 0);
        BoxKernels boxes = BoxKernels.get();
        int scaledRows = 0;
        for (int row = 0; row < read.height(); row++) {
            BoxKernels.runningTotals(in.pixels(), in.index(read.x(), read.y() + row), totals, pitch, read.width());
            boxes.slide(totals, size, runs, row % size * 2 * pitch, sums, pitch, area.width());
            int y = read.y() + row - radius;
            if (y < area.y()) {
                continue;
            }
            int rows = counted(y, in.image().height());
            for (int x = 0; rows != scaledRows && x < area.width(); x++) {
                scales[x] = 1f / (rows * counted(area.x() + x, in.image().width()));
            }
            scaledRows = rows;
            boxes.means(sums, pitch, scales, out.pixels(), out.rowStart(y), area.width());
        }
    }

    private int counted(int centre, int length) {
        return border != Border.SHRINK
                ? 2 * radius + 1
                : Math.min(length - 1, centre + radius) - Math.max(0, centre - radius) + 1;
    }
}

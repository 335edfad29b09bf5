package quell.engine.linear;

import quell.engine.Border;
import quell.engine.Pass;
import quell.engine.Tile;
import quell.engine.TileFilter;
import quell.engine.Workspace;
import quell.image.Depth;
import quell.image.Region;

/** A weighted average down the columns and then along the rows, in floats, rounded once at the end. */
public final class SeparableBlur implements TileFilter {
    private final double[] weightsX;
    private final double[] weightsY;
    private final Taps across;
    private final Taps down;
    private final Border border;
    private final Finish finish;

    /** A last change to each blurred row before it is rounded, given the row as it was. */
    public interface Finish {
        void apply(float[] original, int from, float[] blurred, int count);
    }

    /** The weights are as from {@link Weights}. */
    public SeparableBlur(double[] weightsX, double[] weightsY, Border border, Finish finish) {
        this.finish = finish;
        this.weightsX = weightsX.clone();
        this.weightsY = weightsY.clone();
        this.across = Taps.row(weightsX);
        this.down = Taps.column(weightsY);
        this.border = border;
    }

    /** The quickest pass that blurs every row with these weights. */
    public static Pass of(double[] weightsX, double[] weightsY, Border border, Depth depth) {
        return depth == Depth.BYTE && ShortBlur.suits(weightsX, weightsY, border)
                ? new ShortBlur(weightsX, weightsY).pass(border)
                : new SeparableBlur(weightsX, weightsY, border, (original, from, blurred, count) -> {}).pass();
    }

    public Pass pass() {
        return Pass.overRows(weightsX.length / 2, weightsY.length / 2, border, this);
    }

    @Override
    public void apply(Tile in, Tile out, Workspace work) {
        Region area = out.area();
        int radiusX = weightsX.length / 2;
        int radiusY = weightsY.length / 2;
        RowRing ring = new RowRing(in, weightsY.length, work);
        float[] columnSums = work.floats(ring.rowLength());
        float[] blurred = work.floats(ring.rowLength());
        boolean shrinks = border == Border.SHRINK && !in.image().contains(in.area());
        float[] gainsX =
                shrinks ? gains(weightsX, area.x(), area.width(), in.image().width()) : new float[0];
        float[] gainsY =
                shrinks ? gains(weightsY, area.y(), area.height(), in.image().height()) : new float[0];
        for (int y = area.y(); y < area.bottom(); y++) {
            work.checkCancelled();
            int row = y;
            ring.advanceTo(y + radiusY);
            down.sum(ring.values(), dy -> ring.rowStart(row + dy), columnSums, 0, ring.rowLength());
            across.sum(columnSums, dy -> radiusX, blurred, 0, ring.span(area.width()));
            for (int c = 0; shrinks && c < in.channels(); c++) {
                for (int x = 0; x < area.width(); x++) {
                    blurred[c * ring.channelStep() + x] *= gainsX[x] * gainsY[y - area.y()];
                }
            }
            finish.apply(ring.values(), ring.rowStart(y) + radiusX, blurred, ring.span(area.width()));
            ring.store(blurred, 0, out, y);
        }
    }

    /** For each position, the factor that makes up for the weights that fall outside {@code 0..size − 1}. */
    private static float[] gains(double[] weights, int from, int count, int size) {
        int radius = weights.length / 2;
        float[] gains = new float[count];
        for (int i = 0; i < count; i++) {
            double inside = 0;
            for (int at = Math.max(0, from + i - radius); at <= Math.min(size - 1, from + i + radius); at++) {
                inside += weights[at - from - i + radius];
            }
            gains[i] = (float) (1 / inside);
        }
        return gains;
    }
}

package quell.engine.linear;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import quell.engine.Border;
import quell.engine.Pass;
import quell.engine.Tile;
import quell.engine.TileFilter;
import quell.engine.Workspace;
import quell.image.Depth;
import quell.image.Region;

/**
 * A separable blur so wide that its result is smooth enough to be computed on even rows only, and interpolated on odd
 * ones. That halves the work. It is used only where no image at all could come out a whole level off.
 */
public final class HalfRateBlur implements TileFilter {
    // The quintic through the even rows at −5, −3, −1, 1, 3 and 5.
    private static final double[] BETWEEN = DoubleStream.of(3, 0, -25, 0, 150, 0, 150, 0, -25, 0, 3)
            .map(weight -> weight / 256)
            .toArray();
    private static final int SPAN = BETWEEN.length / 2;
    private static final int KEPT_ROWS = SPAN + 1;
    private static final Taps INTERPOLATION = Taps.column(BETWEEN);

    private final int radiusX;
    private final int radiusY;
    private final Taps across;
    private final Taps down;

    private HalfRateBlur(double[] weightsX, double[] weightsY) {
        radiusX = weightsX.length / 2;
        radiusY = weightsY.length / 2;
        across = Taps.row(weightsX);
        down = Taps.column(weightsY);
    }

    /** This blur if it suits the weights, the border and the depth, and otherwise a {@link SeparableBlur}. */
    public static Pass orExact(double[] weightsX, double[] weightsY, Border border, Depth depth) {
        if (depth != Depth.BYTE
                || border == Border.SHRINK
                || border == Border.KEEP
                || worstError(weightsY) > Weights.MOST_ERROR) {
            return SeparableBlur.of(weightsX, weightsY, border, depth);
        }
        HalfRateBlur blur = new HalfRateBlur(weightsX, weightsY);
        return Pass.of(blur.radiusX, blur.radiusY + SPAN, border, 1024, 192, blur);
    }

    /** In grey levels, for the image that is white wherever interpolation weighs too much and black elsewhere. */
    private static double worstError(double[] weights) {
        double[] excess = new double[weights.length + 2 * SPAN];
        for (int i = 0; i < weights.length; i++) {
            excess[i + SPAN] -= weights[i];
            for (int j = 0; j < BETWEEN.length; j++) {
                excess[i + j] += weights[i] * BETWEEN[j];
            }
        }
        return 255 * Arrays.stream(excess).filter(weight -> weight > 0).sum();
    }

    @Override
    public void apply(Tile in, Tile out, Workspace work) {
        Region area = out.area();
        RowRing ring = new RowRing(in, 2 * radiusY + 1, work);
        int length = ring.rowLength();
        int count = ring.span(area.width());
        float[] columnSums = work.floats(length);
        float[] evenRows = work.floats(KEPT_ROWS * length);
        float[] oddRow = work.floats(length);
        IntUnaryOperator startOf = y -> Math.floorMod(y >> 1, KEPT_ROWS) * length;
        for (int y = (area.y() - SPAN + 1) & ~1; y < area.bottom() + SPAN; y += 2) {
            work.checkCancelled();
            int even = y;
            ring.advanceTo(even + radiusY);
            down.sum(ring.values(), dy -> ring.rowStart(even + dy), columnSums, 0, length);
            across.sum(columnSums, dy -> radiusX, evenRows, startOf.applyAsInt(even), count);
            if (area.contains(area.x(), even)) {
                ring.store(evenRows, startOf.applyAsInt(even), out, even);
            }
            int odd = even - SPAN;
            if (area.contains(area.x(), odd)) {
                INTERPOLATION.sum(evenRows, dy -> startOf.applyAsInt(odd + dy), oddRow, 0, count);
                ring.store(oddRow, 0, out, odd);
            }
        }
    }
}

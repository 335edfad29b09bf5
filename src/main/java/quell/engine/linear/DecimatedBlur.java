package quell.engine.linear;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import quell.engine.Border;
import quell.engine.Pass;
import quell.engine.Tile;
import quell.engine.TileFilter;
import quell.engine.Workspace;
import quell.image.Depth;
import quell.image.Region;

/**
 * A separable blur so wide that its result is smooth enough to be computed on every second, fourth or eighth row, and
 * interpolated between. That divides the work by as much. It is used only where no image at all could come out a whole
 * level off.
 */
public final class DecimatedBlur implements TileFilter {
    private static final int LONGEST_PERIOD = 8;
    /** A row is interpolated by the quintic through this many computed rows, half of them on either side. */
    private static final int KNOTS = 6;

    private final int radiusX;
    private final int radiusY;
    private final int period;
    private final Taps across;
    private final Taps down;
    /** For the rows 1 to {@code period − 1} after a computed one. */
    private final List<Taps> interpolations;

    private DecimatedBlur(double[] weightsX, double[] weightsY, int period) {
        this.period = period;
        radiusX = weightsX.length / 2;
        radiusY = weightsY.length / 2;
        across = Taps.row(weightsX);
        down = Taps.column(weightsY);
        interpolations = IntStream.range(1, period)
                .mapToObj(phase -> Taps.column(interpolation(period, phase)))
                .toList();
    }

    /** This blur if it suits the weights, the border and the depth, and otherwise a {@link SeparableBlur}. */
    public static Pass orExact(double[] weightsX, double[] weightsY, Border border, Depth depth) {
        boolean suits = depth == Depth.BYTE && border != Border.SHRINK && border != Border.KEEP;
        for (int period = LONGEST_PERIOD; suits && period > 1; period /= 2) {
            if (worstError(weightsY, period) <= Weights.MOST_ERROR) {
                DecimatedBlur blur = new DecimatedBlur(weightsX, weightsY, period);
                return Pass.of(blur.radiusX, blur.radiusY + span(period), border, 1024, 192, blur);
            }
        }
        return SeparableBlur.of(weightsX, weightsY, border, depth);
    }

    /** How far from a row its farthest knot can be. */
    private static int span(int period) {
        return KNOTS / 2 * period - 1;
    }

    /** Lagrange's weights as a column around a row that is {@code phase} after a computed one. */
    private static double[] interpolation(int period, int phase) {
        int[] knots = IntStream.rangeClosed(1 - KNOTS / 2, KNOTS / 2)
                .map(knot -> knot * period - phase)
                .toArray();
        double[] column = new double[2 * span(period) + 1];
        for (int knot : knots) {
            // Whole products, so that the weights midway are exactly equal in pairs, which halves their cost.
            long numerator = 1;
            long denominator = 1;
            for (int other : knots) {
                if (other != knot) {
                    numerator *= other;
                    denominator *= other - knot;
                }
            }
            column[span(period) + knot] = (double) numerator / denominator;
        }
        return column;
    }

    private static double worstError(double[] weights, int period) {
        return IntStream.range(1, period)
                .mapToDouble(phase -> worstError(weights, interpolation(period, phase)))
                .max()
                .orElseThrow();
    }

    /** In grey levels, for the image that is white wherever interpolation weighs too much and black elsewhere. */
    private static double worstError(double[] weights, double[] interpolation) {
        double[] excess = new double[weights.length + interpolation.length - 1];
        for (int i = 0; i < weights.length; i++) {
            excess[i + interpolation.length / 2] -= weights[i];
            for (int j = 0; j < interpolation.length; j++) {
                excess[i + j] += weights[i] * interpolation[j];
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
        float[] computed = work.floats(KNOTS * length);
        float[] between = work.floats(length);
        IntUnaryOperator startOf = y -> Math.floorMod(Math.floorDiv(y, period), KNOTS) * length;
        int first = Math.floorDiv(area.y() - span(period) + period - 1, period) * period;
        for (int y = first; y < area.bottom() + span(period); y += period) {
            work.checkCancelled();
            int knot = y;
            ring.advanceTo(knot + radiusY);
            down.sum(ring.values(), dy -> ring.rowStart(knot + dy), columnSums, 0, length);
            across.sum(columnSums, dy -> radiusX, computed, startOf.applyAsInt(knot), count);
            if (area.contains(area.x(), knot)) {
                ring.store(computed, startOf.applyAsInt(knot), out, knot);
            }
            // These are the rows whose last knot this is.
            for (int phase = 1; phase < period; phase++) {
                int row = knot - KNOTS / 2 * period + phase;
                if (area.contains(area.x(), row)) {
                    interpolations.get(phase - 1).sum(computed, dy -> startOf.applyAsInt(row + dy), between, 0, count);
                    ring.store(between, 0, out, row);
                }
            }
        }
    }
}

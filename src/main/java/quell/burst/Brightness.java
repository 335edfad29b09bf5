package quell.burst;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import quell.engine.Planes;
import quell.engine.Quantiles;
import quell.image.Bitmap;
import quell.image.Region;
import quell.kernel.PlaneKernels;

/** The gain and offset that bring each of a frame's channels to the reference's exposure. */
final class Brightness {
    static final Brightness SAME = new Brightness(new double[] {1, 1, 1}, new double[3]);

    private static final int SIDE = 8;
    private static final int CELLS_A_SIDE = 48;
    private static final int FEWEST_CELLS = 12;
    private static final int ROUNDS = 6;
    // In standard errors.
    private static final double SURE = 4;
    // A factor of seven either way.
    private static final double STEEPEST = 1.5;

    /** A cell's mean of the two frames, and how much brighter the reference is there. */
    private record Cell(double level, double excess) {}

    private final double[] gains;
    private final double[] offsets;

    private Brightness(double[] gains, double[] offsets) {
        this.gains = gains;
        this.offsets = offsets;
    }

    static Brightness fit(Bitmap reference, Bitmap frame, Motion motion) {
        Brightness fitted = new Brightness(SAME.gains.clone(), SAME.offsets.clone());
        int step = Math.max(SIDE, Math.max(reference.width(), reference.height()) / CELLS_A_SIDE);
        boolean grey = reference.isGrey() && frame.isGrey();
        for (int c = 0; c < (grey ? 1 : 3); c++) {
            List<Cell> cells = new ArrayList<>();
            for (Region place : reference.bounds().split(step, step)) {
                Region cell = new Region(place.x(), place.y(), SIDE, SIDE);
                double x = cell.x() + (SIDE - 1) / 2.0;
                double y = cell.y() + (SIDE - 1) / 2.0;
                Region moved =
                        cell.translate((int) Math.round(motion.x(x, y) - x), (int) Math.round(motion.y(x, y) - y));
                double own = mean(reference, cell, c);
                double other = mean(frame, moved, c);
                if (!Double.isNaN(own + other)) {
                    cells.add(new Cell((own + other) / 2, own - other));
                }
            }
            if (cells.size() >= FEWEST_CELLS) {
                fitted.fitChannel(c, cells);
            }
        }
        if (grey) {
            Arrays.fill(fitted.gains, fitted.gains[0]);
            Arrays.fill(fitted.offsets, fitted.offsets[0]);
        }
        return fitted.isSame() ? SAME : fitted;
    }

    /** NaN if any of the cell is missing, or much of it is clipped. */
    private static double mean(Bitmap image, Region cell, int channel) {
        if (!image.bounds().contains(cell)) {
            return Double.NaN;
        }
        double sum = 0;
        int clipped = 0;
        double white = image.isDeep() ? image.extent().white() : 255;
        for (int y = cell.y(); y < cell.bottom(); y++) {
            for (int x = cell.x(); x < cell.right(); x++) {
                double value = image.value(x, y, channel);
                sum += image.isVoid(x, y) ? Double.NaN : value;
                clipped += value >= white ? 1 : 0;
            }
        }
        return clipped > SIDE / 2 ? Double.NaN : image.scale().levels().level(sum / (SIDE * SIDE));
    }

    /** A robust line through the difference against the mean, which is fair to the noise of both. */
    private void fitChannel(int channel, List<Cell> cells) {
        double centre = Quantiles.of(cells.stream().mapToDouble(Cell::level), 0.5);
        double height = Quantiles.of(cells.stream().mapToDouble(Cell::excess), 0.5);
        double slope = 0;
        double heightError = 0;
        double slopeError = 0;
        for (int round = 0; round < ROUNDS; round++) {
            double[] residuals = new double[cells.size()];
            for (int i = 0; i < residuals.length; i++) {
                residuals[i] = cells.get(i).excess - height - slope * (cells.get(i).level - centre);
            }
            double scatter = Quantiles.of(Arrays.stream(residuals).map(Math::abs), 0.5) / 0.6745 + 1e-9;
            double[] weights = Arrays.stream(residuals)
                    .map(residual -> 1 / (1 + residual * residual / (9 * scatter * scatter)))
                    .toArray();
            double total = Arrays.stream(weights).sum();
            centre = weighted(weights, i -> cells.get(i).level) / total;
            height = weighted(weights, i -> cells.get(i).excess) / total;
            double middle = centre;
            double spread =
                    weighted(weights, i -> (cells.get(i).level - middle) * (cells.get(i).level - middle)) + 1e-18;
            slope = weighted(weights, i -> (cells.get(i).level - middle) * cells.get(i).excess) / spread;
            heightError = scatter / Math.sqrt(total);
            slopeError = scatter / Math.sqrt(spread);
        }
        slope = Math.abs(slope) > SURE * slopeError && Math.abs(slope) < STEEPEST ? slope : 0;
        height = Math.abs(height) > SURE * heightError ? height : 0;
        gains[channel] = (1 + slope / 2) / (1 - slope / 2);
        offsets[channel] = (height - slope * centre) / (1 - slope / 2);
    }

    private static double weighted(double[] weights, IntToDoubleFunction value) {
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += weights[i] * value.applyAsDouble(i);
        }
        return sum;
    }

    private boolean isSame() {
        return Arrays.equals(gains, SAME.gains) && Arrays.stream(offsets).allMatch(offset -> offset == 0);
    }

    /** Brings planes of a frame's channels to the reference's exposure. */
    void apply(Planes planes) {
        for (int c = 0; c < planes.count() && !equals(SAME); c++) {
            PlaneKernels.get()
                    .rescale(planes.values(), planes.start(c), (float) gains[c], (float) offsets[c], planes.size());
        }
    }

    double level(int channel, double own) {
        return gains[channel] * own + offsets[channel];
    }

    /** Green's. */
    double gain() {
        return gains[1];
    }
}

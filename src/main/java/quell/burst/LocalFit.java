package quell.burst;

import java.util.Arrays;
import quell.engine.Job;
import quell.engine.Plane;
import quell.engine.Quantiles;

/** Adds the small shifts that parallax and a rolling shutter leave, tile by tile and only on evidence. */
final class LocalFit {
    private static final int ROUNDS = 2;
    // A χ² with two degrees of freedom that chance passes once in 100,000 tiles.
    private static final double SURE = 23;
    // In a level's pixels.
    private static final double LONGEST_STEP = 1.5;
    private static final double SHORTEST_STEP = 0.03;
    private static final double NEAR = 0.4;
    private static final double DAMPING = 0.03;
    private static final double EXPLAINED = 0.75;

    private LocalFit() {}

    static Motion of(Guide reference, Guide frame, Motion affine, Job job) {
        Motion motion = affine;
        for (int index = reference.levels().size() - 1; index >= 0; index--) {
            Guide.Level own = reference.levels().get(index);
            Guide.Level other = frame.levels().get(index);
            Flow flow = new Flow(own, other, motion, job);
            if (!motion.equals(affine)) {
                motion = moved(motion, flow, undoing(motion, flow, new Flow(own, other, affine, job)));
                flow = new Flow(own, other, motion, job);
            }
            for (int round = 0; round < ROUNDS; round++) {
                double[][] steps = steps(flow);
                if (areNone(steps)) {
                    break;
                }
                Flow tried = new Flow(own, other, moved(motion, flow, steps), job);
                dropUnhelpful(steps, flow, tried);
                if (areNone(steps)) {
                    break;
                }
                motion = moved(motion, flow, steps);
                if (round + 1 == ROUNDS
                        || Arrays.stream(steps).allMatch(step -> Math.hypot(step[0], step[1]) < NEAR * own.scale())) {
                    break;
                }
                flow = new Flow(own, other, motion, job);
            }
        }
        return motion;
    }

    private static boolean areNone(double[][] steps) {
        return Arrays.stream(steps).allMatch(step -> step[0] == 0 && step[1] == 0);
    }

    /** A coarse tile drags along what lies beside a mover, so a finer one may go back to the affine move. */
    private static double[][] undoing(Motion motion, Flow shifted, Flow plain) {
        double[][] steps = new double[shifted.tiles.length][2];
        for (int tile = 0; tile < steps.length; tile++) {
            if (plain.tiles[tile].misfit() < shifted.tiles[tile].misfit()) {
                double x = shifted.centreX(tile);
                double y = shifted.centreY(tile);
                steps[tile] = new double[] {-motion.shiftX(x, y), -motion.shiftY(x, y)};
            }
        }
        return steps;
    }

    /** A step must explain a tile. Any shift lessens a little the misfit of something that is not there at all. */
    private static void dropUnhelpful(double[][] steps, Flow before, Flow after) {
        double usual = Quantiles.of(Arrays.stream(after.tiles).mapToDouble(Flow.Sums::misfit), 0.5);
        for (int tile = 0; tile < steps.length; tile++) {
            double was = before.tiles[tile].misfit();
            double is = after.tiles[tile].misfit();
            if (is >= was || (is > EXPLAINED * was && is > 2 * usual)) {
                steps[tile] = new double[2];
            }
        }
    }

    /** For each tile, from it and the eight around it. */
    private static double[][] steps(Flow flow) {
        double chance = flow.chance();
        double[][] steps = new double[flow.tiles.length][2];
        for (int tile = 0; tile < steps.length; tile++) {
            Flow.Sums sums = around(flow, tile % flow.columns, tile / flow.columns);
            // These weights make chance's share 0.56 of what equal ones would.
            double evidence = sums.surprise() / (0.56 * chance);
            double damping = DAMPING * (sums.xx + sums.yy);
            double xx = sums.xx + damping;
            double yy = sums.yy + damping;
            double x = (yy * sums.pullX - sums.xy * sums.pullY) / (xx * yy - sums.xy * sums.xy);
            double y = (xx * sums.pullY - sums.xy * sums.pullX) / (xx * yy - sums.xy * sums.xy);
            double length = Math.hypot(x, y);
            if (evidence > SURE && length > SHORTEST_STEP) {
                double factor = flow.level.scale() / Math.max(1, length / LONGEST_STEP);
                steps[tile] = new double[] {x * factor, y * factor};
            }
        }
        return steps;
    }

    private static Flow.Sums around(Flow flow, int column, int row) {
        Flow.Sums sums = new Flow.Sums();
        for (int y = Math.max(0, row - 1); y <= Math.min(flow.rows - 1, row + 1); y++) {
            for (int x = Math.max(0, column - 1); x <= Math.min(flow.columns - 1, column + 1); x++) {
                Flow.Sums tile = flow.tiles[y * flow.columns + x];
                double weight = (x == column ? 1 : 0.5) * (y == row ? 1 : 0.5);
                sums.pullX += weight * tile.pullX;
                sums.pullY += weight * tile.pullY;
                sums.xx += weight * tile.xx;
                sums.xy += weight * tile.xy;
                sums.yy += weight * tile.yy;
            }
        }
        return sums;
    }

    private static Motion moved(Motion motion, Flow flow, double[][] steps) {
        Plane across = new Plane(flow.columns, flow.rows);
        Plane down = new Plane(flow.columns, flow.rows);
        for (int tile = 0; tile < steps.length; tile++) {
            double x = flow.centreX(tile);
            double y = flow.centreY(tile);
            across.values()[tile] = (float) (motion.shiftX(x, y) + motion.across(steps[tile][0], steps[tile][1]));
            down.values()[tile] = (float) (motion.shiftY(x, y) + motion.down(steps[tile][0], steps[tile][1]));
        }
        return motion.with(new Motion.Field(across, down, Flow.TILE * flow.level.scale()));
    }
}

package quell.burst;

import java.util.Arrays;
import java.util.Optional;
import quell.engine.Quantiles;

/** Refines a frame's affine move from coarse to fine, and then keeps only as much of it as the frames bear out. */
final class AffineFit {
    private static final int[] ALL = {0, 1, 2, 3, 4, 5};
    private static final int[] SHIFT = {0, 3};
    private static final int MOST_ROUNDS = 8;
    // In a level's pixels.
    private static final double SETTLED = 0.01;
    private static final double LONGEST_STEP = 1.5;
    // A tile whose pull is this many times what chance gives counts half. It shows something that moved by itself.
    private static final double OUTLYING = 16;
    // Values of χ², well beyond chance, since the scatter is only an estimate.
    private static final double SURE_OF_SHIFT = 36;
    private static final double SURE_OF_TURN = 45;
    private static final double LEAST_MOVE = 0.03;

    /** The normal equations, with the scatter that chance gives their right side. */
    private static final class Equations {
        private final double[][] slopes = new double[Motion.TERMS][Motion.TERMS];
        private final double[][] scatter = new double[Motion.TERMS][Motion.TERMS];
        private final double[] pulls = new double[Motion.TERMS];
        private final int scale;

        Equations(Flow flow, Motion motion) {
            scale = flow.level.scale();
            double chance = flow.chance();
            double noise = Quantiles.of(
                    Arrays.stream(flow.tiles).mapToDouble(tile -> (tile.xx + tile.yy) / Math.max(1, tile.count)), 0.2);
            for (int index = 0; index < flow.tiles.length; index++) {
                Flow.Sums tile = flow.tiles[index];
                // A tile of noise alone only adds to the scatter.
                double signal = (tile.xx + tile.yy) / (tile.xx + tile.yy + 3 * noise * tile.count + Double.MIN_NORMAL);
                double weight = signal / (1 + tile.surprise() / (OUTLYING * chance));
                add(tile, motion.basis(flow.centreX(index), flow.centreY(index)), weight, chance);
            }
        }

        private void add(Flow.Sums tile, double[] basis, double weight, double chance) {
            double[] shared = {tile.sharedXx, tile.sharedXy, tile.sharedYy};
            double[] own = {tile.xx, tile.xy, tile.yy};
            for (int i = 0; i < Motion.TERMS; i++) {
                pulls[i] += weight * basis[i % 3] * (i < 3 ? tile.pullX : tile.pullY);
                for (int j = 0; j < Motion.TERMS; j++) {
                    double factor = weight * basis[i % 3] * basis[j % 3];
                    // A little of the noisy slopes keeps a move that nothing shows, as along a stripe, in bounds.
                    slopes[i][j] += factor * (0.97 * shared[i / 3 + j / 3] + 0.03 * own[i / 3 + j / 3]);
                    scatter[i][j] += factor * weight * chance * own[i / 3 + j / 3];
                }
            }
        }

        /** In the frame's pixels. Empty if the frames have too little in common to say. */
        Optional<double[]> step(int[] terms) {
            return LinearSystem.solve(slopes, pulls, terms).map(step -> {
                double length = Arrays.stream(step).map(Math::abs).max().orElseThrow();
                return Arrays.stream(step)
                        .map(term -> term * scale / Math.max(1, length / LONGEST_STEP))
                        .toArray();
            });
        }

        /** Wald's χ² against there being no such move. */
        double evidence(double[] move) {
            double[] expected = new double[Motion.TERMS];
            Arrays.setAll(expected, i -> LinearSystem.dot(slopes[i], move) / scale);
            return LinearSystem.solve(scatter, expected, ALL)
                    .map(solved -> LinearSystem.dot(solved, expected))
                    .orElse(0.0);
        }
    }

    private AffineFit() {}

    /** A move of under a pixel is dropped unless it explains {@code leastBenefit} of the frames' squared difference. */
    static Motion of(GuidePair pair, Motion start, int coarsest, double leastBenefit) {
        Motion motion = start;
        for (int level = coarsest; level > 0; level--) {
            motion = settle(pair, level, motion, ALL);
        }
        motion = settle(pair, 0, motion, ALL);
        if (motion.movesNothing()) {
            return motion;
        }
        // A dim, smooth scene shows best on a coarse level, and a sharp one on a fine one.
        double shifted = 0;
        double turned = 0;
        double[] turn = motion.terms();
        turn[0] = turn[3] = 0;
        for (int level = 0; level <= coarsest && (shifted < SURE_OF_SHIFT || turned < SURE_OF_TURN); level++) {
            Equations equations = new Equations(pair.flow(level, motion), motion);
            shifted = Math.max(shifted, equations.evidence(motion.shiftAlone().terms()));
            turned = Math.max(turned, equations.evidence(turn));
        }
        if (turned < SURE_OF_TURN) {
            motion = shifted < SURE_OF_SHIFT ? motion.stilled() : settle(pair, 0, motion.shiftAlone(), SHIFT);
        }
        double move = motion.largestMove();
        return move < LEAST_MOVE || (move < 1 && benefit(pair.flow(0, motion), motion) < leastBenefit)
                ? motion.stilled()
                : motion;
    }

    /** What leaving out a small motion would add to the frames' squared difference, as a share of that. */
    private static double benefit(Flow flow, Motion motion) {
        double added = 0;
        double misfit = Double.MIN_NORMAL;
        for (int index = 0; index < flow.tiles.length; index++) {
            Flow.Sums tile = flow.tiles[index];
            double x = flow.centreX(index);
            double y = flow.centreY(index);
            double dx = (motion.x(x, y) - x) / flow.level.scale();
            double dy = (motion.y(x, y) - y) / flow.level.scale();
            added += dx * dx * tile.sharedXx + 2 * dx * dy * tile.sharedXy + dy * dy * tile.sharedYy;
            misfit += tile.misfit() * tile.count;
        }
        return added / misfit;
    }

    /** A step that chance could have asked for is not taken, so that a level of noise spoils nothing. */
    private static Motion settle(GuidePair pair, int level, Motion start, int[] terms) {
        Motion motion = start;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            Equations equations = new Equations(pair.flow(level, motion), motion);
            Optional<double[]> step =
                    equations.step(terms).filter(move -> equations.evidence(move) > 1.5 * terms.length);
            if (step.isEmpty()) {
                break;
            }
            motion = motion.after(step.get());
            if (Arrays.stream(step.get()).allMatch(term -> Math.abs(term) < SETTLED * equations.scale)) {
                break;
            }
        }
        return motion;
    }
}

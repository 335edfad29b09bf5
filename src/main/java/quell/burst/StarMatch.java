package quell.burst;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import quell.burst.Stars.Star;
import quell.engine.Plane;
import quell.image.Region;

/**
 * How a sky has moved, at any turn. Points that stay at the same place on the sensor are left out. Of the others, each
 * two bright ones in the reference are tried against each two as far apart in the frame, and the turn and shift that
 * most others bear out is refined by least squares, with a quadratic for what a wide lens bends.
 */
record StarMatch(Motion motion, List<Pair> pairs) {
    private static final int SEEDS = 16;
    private static final int TRIED = 60;
    private static final int USED = 400;
    private static final int FEWEST = 8;
    private static final int FEWEST_FOR_BEND = 24;
    // In a level's pixels: a hot pixel's scatter, a match's, and how far a first guess may be off.
    private static final double STILL = 0.3;
    private static final double CLOSE = 1;
    private static final double ROUGH = 3;
    // Stars that lie within less of the frame's diagonal may be a pattern on something that moves.
    private static final double LEAST_SPAN = 0.25;
    private static final int FIELD_TILES = 32;

    /** A star of the reference, and the same in the frame. */
    record Pair(Star own, Star other) {
        double missOf(Motion motion) {
            return other.distanceTo(motion.x(own.x(), own.y()), motion.y(own.x(), own.y()));
        }

        /** A brighter star's place is surer, up to where its shape limits that. */
        double weight() {
            return Math.pow(Math.min(15, Math.min(own.peak(), other.peak())), 2);
        }
    }

    static Optional<StarMatch> of(Stars reference, Stars frame, Region bounds) {
        int scale = reference.scale();
        List<Star> own = moving(reference, frame);
        List<Star> others = moving(frame, reference);
        if (Math.min(own.size(), others.size()) < FEWEST) {
            return Optional.empty();
        }
        Stars.Index index = new Stars.Index(others);
        Motion motion = guess(own, others, bounds, ROUGH * scale);
        List<Pair> pairs = List.of();
        // Each fit reaches further into the corners.
        for (double reach : new double[] {ROUGH, ROUGH, ROUGH, 2, CLOSE, CLOSE}) {
            pairs = pairs(own, index, motion, reach * scale);
            if (pairs.size() < FEWEST) {
                return Optional.empty();
            }
            motion = fit(pairs, bounds);
        }
        // Chance would match this many, and no one turn out of thousands five times as many.
        double chance = own.size() * others.size() * Math.PI * Math.pow(CLOSE * scale, 2) / bounds.area();
        Star first = pairs.get(0).own;
        double span = pairs.stream()
                .mapToDouble(pair -> pair.own.distanceTo(first.x(), first.y()))
                .max()
                .orElseThrow();
        return pairs.size() >= FEWEST + 5 * chance && span > LEAST_SPAN * Math.hypot(bounds.width(), bounds.height())
                ? Optional.of(new StarMatch(motion, pairs))
                : Optional.empty();
    }

    /** The root mean square distance by which a motion misses the stars. */
    double missOf(Motion other) {
        return Math.sqrt(pairs.stream()
                        .mapToDouble(pair -> pair.weight() * Math.pow(pair.missOf(other), 2))
                        .sum()
                / pairs.stream().mapToDouble(Pair::weight).sum());
    }

    private static List<Star> moving(Stars stars, Stars others) {
        Stars.Index index = new Stars.Index(others.list());
        return stars.list().stream()
                .filter(star -> index.near(star.x(), star.y(), STILL * stars.scale()) == null)
                .limit(USED)
                .toList();
    }

    private static List<Pair> pairs(List<Star> own, Stars.Index others, Motion motion, double reach) {
        List<Pair> pairs = new ArrayList<>();
        for (Star star : own) {
            Star other = others.near(motion.x(star.x(), star.y()), motion.y(star.x(), star.y()), reach);
            if (other != null) {
                pairs.add(new Pair(star, other));
            }
        }
        return pairs;
    }

    private static Motion guess(List<Star> own, List<Star> others, Region bounds, double reach) {
        List<Star> tried = own.subList(0, Math.min(TRIED, own.size()));
        Stars.Index index = new Stars.Index(others.subList(0, Math.min(2 * TRIED, others.size())));
        List<Star> seeds = others.subList(0, Math.min(SEEDS, others.size()));
        Motion best = Motion.none(bounds);
        int most = 0;
        for (int second = 1; second < Math.min(SEEDS, own.size()) && 2 * most < tried.size(); second++) {
            for (Star a : own.subList(0, second)) {
                Star b = own.get(second);
                double length = a.distanceTo(b.x(), b.y());
                for (Star c : seeds) {
                    for (Star d : seeds) {
                        if (length > 8 * reach && Math.abs(c.distanceTo(d.x(), d.y()) - length) < reach) {
                            Motion motion = Motion.taking(
                                    bounds,
                                    a.x(),
                                    a.y(),
                                    b.x() - a.x(),
                                    b.y() - a.y(),
                                    c.x(),
                                    c.y(),
                                    d.x() - c.x(),
                                    d.y() - c.y());
                            int count = pairs(tried, index, motion, reach).size();
                            best = count > most ? motion : best;
                            most = Math.max(most, count);
                        }
                    }
                }
            }
        }
        return best;
    }

    /** Affine, unless a bend explains a good part of what that leaves. */
    private static Motion fit(List<Pair> pairs, Region bounds) {
        Motion none = Motion.none(bounds);
        double[][] line = leastSquares(pairs, none, 3);
        Motion affine = none.after(DoubleStream.concat(Arrays.stream(line[0], 0, 3), Arrays.stream(line[1], 0, 3))
                .toArray());
        if (pairs.size() < FEWEST_FOR_BEND) {
            return affine;
        }
        double[][] bend = leastSquares(pairs, affine, Motion.TERMS);
        int tile = Math.max(bounds.width(), bounds.height()) / FIELD_TILES + 1;
        Plane cells = new Plane(bounds, tile);
        List<Plane> shifts = Stream.of(bend)
                .map(terms -> cells.map(i -> LinearSystem.dot(
                        terms,
                        quadratic(
                                none,
                                (i % cells.width() + 0.5) * tile - 0.5,
                                (Math.floorDiv(i, cells.width()) + 0.5) * tile - 0.5))))
                .toList();
        Motion bent = affine.with(new Motion.Field(shifts.get(0), shifts.get(1), tile));
        StarMatch match = new StarMatch(affine, pairs);
        return match.missOf(bent) < 0.8 * match.missOf(affine) ? bent : affine;
    }

    private static double[] quadratic(Motion motion, double x, double y) {
        double[] basis = motion.basis(x, y);
        return new double[] {1, basis[1], basis[2], basis[1] * basis[1], basis[1] * basis[2], basis[2] * basis[2]};
    }

    /** For x and for y, the first {@code count} terms of the quadratic that best gives what a motion misses by. */
    private static double[][] leastSquares(List<Pair> pairs, Motion motion, int count) {
        double[][] products = new double[Motion.TERMS][Motion.TERMS];
        double[][] sums = new double[2][Motion.TERMS];
        for (Pair pair : pairs) {
            double[] basis = quadratic(motion, pair.own.x(), pair.own.y());
            for (int i = 0; i < Motion.TERMS; i++) {
                sums[0][i] += pair.weight() * basis[i] * (pair.other.x() - motion.x(pair.own.x(), pair.own.y()));
                sums[1][i] += pair.weight() * basis[i] * (pair.other.y() - motion.y(pair.own.x(), pair.own.y()));
                for (int j = 0; j < Motion.TERMS; j++) {
                    products[i][j] += pair.weight() * basis[i] * basis[j];
                }
            }
        }
        int[] terms = IntStream.range(0, count).toArray();
        return Stream.of(sums)
                .map(right -> LinearSystem.solve(products, right, terms).orElse(new double[Motion.TERMS]))
                .toArray(double[][]::new);
    }
}

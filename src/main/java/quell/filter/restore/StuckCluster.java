package quell.filter.restore;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import quell.engine.Planes;
import quell.engine.Quantiles;
import quell.filter.restore.Photosites.Repair;
import quell.filter.restore.Photosites.Site;
import quell.filter.restore.Photosites.Verdict;

/** Finds a pixel, or a few that touch, whose neighbours got next to none of their light. */
final class StuckCluster {
    private static final int MOST_PIXELS = 6;
    private static final float LEAST_MEMBER = 0.3f;
    // The light beside it, as shares of its own. A star that falls between pixels has a steeper edge than others.
    private static final float HARD_CLUSTER = 0.06f;
    private static final float HARD = 0.08f;
    private static final float NARROW = 0.33f;
    private static final float LOPSIDED = 0.42f;
    private static final int MOST_OTHERS_NEARBY = 4;

    private final Planes planes;
    private final float[] values;
    private final Rings rings;
    private final float threshold;
    private final int[] sides;

    StuckCluster(Planes planes, Rings rings, float threshold) {
        this.planes = planes;
        this.values = planes.values();
        this.rings = rings;
        this.threshold = threshold;
        this.sides = new int[] {-1, 1, -planes.stride(), planes.stride()};
    }

    /** {@code sign} is 1 where the pixel is the brightest of its neighbours, and −1 where it is the darkest. */
    Optional<Site> around(int x, int y, int channel, float sign) {
        int at = planes.index(channel, x, y);
        if (Math.abs(values[at] - rings.sum(2, offset -> values[at + offset]) / 16) < 0.7f * threshold) {
            return Optional.empty();
        }
        Rings.Level ground = rings.level(2, offset -> values[at + offset]);
        IntToDoubleFunction excess = offset -> sign * (values[at + offset] - ground.median());
        double peak = excess.applyAsDouble(0);
        if (peak < threshold + 3 * ground.scatter()) {
            return Optional.empty();
        }
        double[] beside = Arrays.stream(sides)
                .mapToDouble(side -> excess.applyAsDouble(side) / peak)
                .toArray();
        if (standsAlone(at, sign) && Arrays.stream(beside).average().orElseThrow() < HARD) {
            return Optional.of(new Site(x, y, Verdict.FAULT, repairs(x, y, Set.of(0))));
        }
        Set<Integer> members = members(excess, LEAST_MEMBER * peak);
        if (peak > 2 * threshold + 10 * ground.scatter() && isCluster(members, excess)) {
            return Optional.of(new Site(x, y, Verdict.CLUSTER, repairs(x, y, members)));
        }
        if (sign < 0 || width(beside[0], beside[1]) + width(beside[2], beside[3]) > 2 * NARROW) {
            return Optional.empty();
        }
        boolean centred = Arrays.stream(rings.at(1)).allMatch(near -> excess.applyAsDouble(near) < LOPSIDED * peak);
        return Optional.of(
                centred
                        ? new Site(x, y, Verdict.CENTRED, levelled(x, y))
                        : new Site(x, y, Verdict.OFF_CENTRE, List.of()));
    }

    /** For a Gaussian this is the same wherever it lies between the pixels. */
    private static double width(double before, double after) {
        return Math.sqrt(Math.max(0, before) * Math.max(0, after));
    }

    /** Cuts a peak and its neighbours down to the ground around them. */
    private List<Repair> levelled(int x, int y) {
        List<Repair> repairs = new ArrayList<>();
        for (int c = 0; c < planes.count(); c++) {
            int at = planes.index(c, x, y);
            Rings.Level ground = rings.level(2, offset -> values[at + offset]);
            repairs.add(new Repair(x, y, c, ground.median()));
            for (int near : rings.at(1)) {
                float level = Math.min(values[at + near], ground.median() + ground.scatter());
                repairs.add(new Repair(x + dx(near), y + dy(near), c, level));
            }
        }
        return repairs;
    }

    private boolean standsAlone(int at, float sign) {
        DoubleSummaryStatistics near = Arrays.stream(rings.at(1))
                .mapToDouble(offset -> values[at + offset])
                .summaryStatistics();
        return sign * (values[at] - near.getAverage()) > threshold + 2.5f * (near.getMax() - near.getMin());
    }

    /** What hangs together with the peak, or nothing if that is too much. */
    private Set<Integer> members(IntToDoubleFunction excess, double least) {
        List<Integer> members = new ArrayList<>(List.of(0));
        for (int next = 0; next < members.size(); next++) {
            for (int step : rings.at(1)) {
                int offset = members.get(next) + step;
                if (!members.contains(offset) && excess.applyAsDouble(offset) > least) {
                    if (members.size() == MOST_PIXELS || Math.max(Math.abs(dx(offset)), Math.abs(dy(offset))) > 2) {
                        return Set.of();
                    }
                    members.add(offset);
                }
            }
        }
        return new TreeSet<>(members);
    }

    private IntStream border(Set<Integer> members, int[] steps) {
        return members.stream()
                .flatMapToInt(member -> Arrays.stream(steps).map(step -> member + step))
                .filter(offset -> !members.contains(offset))
                .distinct();
    }

    /** The dot of an i, or a full stop, is as hard as any fault, but it has a letter beside it. */
    private boolean isCluster(Set<Integer> members, IntToDoubleFunction excess) {
        double own =
                members.stream().mapToDouble(excess::applyAsDouble).average().orElse(0);
        // Sharpening leaves a dark ring, which counts against it as a bright one does.
        return members.size() > 1
                && border(members, sides)
                                .mapToDouble(excess)
                                .map(Math::abs)
                                .average()
                                .orElseThrow()
                        < HARD_CLUSTER * own
                && rings.countAbove(LEAST_MEMBER * own, excess) <= MOST_OTHERS_NEARBY + members.size() / 2;
    }

    private List<Repair> repairs(int x, int y, Set<Integer> members) {
        List<Repair> repairs = new ArrayList<>();
        for (int c = 0; c < planes.count(); c++) {
            int at = planes.index(c, x, y);
            double[] around = border(members, rings.at(1))
                    .mapToDouble(offset -> values[at + offset])
                    .toArray();
            float median = (float) Quantiles.midpoint(around, around.length);
            for (int member : members) {
                repairs.add(new Repair(x + dx(member), y + dy(member), c, median));
            }
        }
        return repairs;
    }

    private int dy(int offset) {
        return Math.round((float) offset / planes.stride());
    }

    private int dx(int offset) {
        return offset - dy(offset) * planes.stride();
    }
}

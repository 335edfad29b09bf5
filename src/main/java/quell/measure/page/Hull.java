package quell.measure.page;

import java.util.Arrays;
import java.util.stream.IntStream;
import quell.image.Region;
import quell.measure.Mark;

/** The least convex shape around a mark, from how far that reaches in each direction. */
final class Hull {
    private static final int DIRECTIONS = 120;
    private static final double[] ACROSS = IntStream.range(0, DIRECTIONS)
            .mapToDouble(way -> StrictMath.cos(Math.PI * way / DIRECTIONS))
            .toArray();
    private static final double[] DOWN = IntStream.range(0, DIRECTIONS)
            .mapToDouble(way -> StrictMath.sin(Math.PI * way / DIRECTIONS))
            .toArray();

    private final Region bounds;
    private final double[] least = new double[DIRECTIONS];
    private final double[] most = new double[DIRECTIONS];

    Hull(Mark mark) {
        bounds = mark.bounds();
        Arrays.fill(least, Double.MAX_VALUE);
        Arrays.fill(most, -Double.MAX_VALUE);
        for (Region run : mark.runs()) {
            for (int way = 0; way < DIRECTIONS; way++) {
                double first = run.x() * ACROSS[way] + run.y() * DOWN[way];
                double last = first + (run.width() - 1) * ACROSS[way];
                least[way] = Math.min(least[way], Math.min(first, last));
                most[way] = Math.max(most[way], Math.max(first, last));
            }
        }
    }

    /** That of the least rectangle around it, at any angle. */
    double boxArea() {
        return IntStream.range(0, DIRECTIONS / 2)
                .mapToDouble(way ->
                        (most[way] - least[way] + 1) * (most[way + DIRECTIONS / 2] - least[way + DIRECTIONS / 2] + 1))
                .min()
                .orElseThrow();
    }

    /** What it covers, numbered row by row in a grid of that width. */
    int[] cells(int width) {
        return IntStream.range(bounds.y(), bounds.bottom())
                .flatMap(y -> {
                    double left = bounds.x();
                    double right = bounds.right() - 1;
                    for (int way = 0; way < DIRECTIONS; way++) {
                        if (way != DIRECTIONS / 2) {
                            double one = (least[way] - y * DOWN[way]) / ACROSS[way];
                            double other = (most[way] - y * DOWN[way]) / ACROSS[way];
                            left = Math.max(left, Math.min(one, other));
                            right = Math.min(right, Math.max(one, other));
                        }
                    }
                    return IntStream.rangeClosed((int) Math.ceil(left - 0.01), (int) Math.floor(right + 0.01))
                            .map(x -> y * width + x);
                })
                .toArray();
    }
}

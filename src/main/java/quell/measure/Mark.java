package quell.measure;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import quell.image.Region;

/**
 * A connected component of a {@link BitMask}: a letter, a speck, a hair.
 *
 * @param runs each one row high
 */
public record Mark(List<Region> runs, Region bounds, int area) {
    static Mark of(List<Region> runs) {
        return new Mark(
                runs,
                runs.stream().reduce(Region::union).orElseThrow(),
                runs.stream().mapToInt(Region::width).sum());
    }

    /** The longer side of its bounds. */
    public int size() {
        return Math.max(bounds.width(), bounds.height());
    }

    /** Twice its area over its outline, which is the width of a stroke however that winds or forks. */
    public double thickness() {
        BitMask own = BitMask.of(
                Region.ofSize(bounds.width(), bounds.height()), List.of(translate(-bounds.x(), -bounds.y())), 0);
        double tops = values((x, y) -> own.contains(x - bounds.x(), y - bounds.y() - 1) ? 0 : 1)
                .sum();
        return area / (tops + runs.size());
    }

    public Mark translate(int dx, int dy) {
        return new Mark(runs.stream().map(run -> run.translate(dx, dy)).toList(), bounds.translate(dx, dy), area);
    }

    /** Gives a value for a pixel. */
    public interface Plane {
        double at(int x, int y);
    }

    /** A value for each of its pixels. */
    public DoubleStream values(Plane plane) {
        return runs.stream()
                .flatMapToDouble(run -> IntStream.range(run.x(), run.right()).mapToDouble(x -> plane.at(x, run.y())));
    }

    /** Such as "1 speck" or "212 specks". */
    public static String count(int number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    /** About the memory that it takes. */
    public long bytes() {
        return 40L * (2 + runs.size());
    }
}

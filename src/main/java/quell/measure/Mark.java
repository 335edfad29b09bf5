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

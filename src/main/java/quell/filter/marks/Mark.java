package quell.filter.marks;

import java.util.List;
import java.util.stream.IntStream;
import quell.image.Region;

/**
 * Pixels that hang together: a letter, a speck, a hair.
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

    /** Whether any of its pixels passes a test. */
    public boolean anywhere(Stencil.Test test) {
        return runs.stream()
                .anyMatch(run -> IntStream.range(run.x(), run.right()).anyMatch(x -> test.holds(x, run.y())));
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

package quell.kernel;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The exchanges that leave a window's median, for several rows of windows at once, after Adams ("Fast Median Filters
 * Using Separable Sorting Networks", 2021). A wire carries a whole row of pixels, so what is sorted for one window
 * serves its neighbours too. Rows of windows share the pixels that they have in common, and a value is dropped as soon
 * as its rank rules it out.
 */
final class MedianNetwork {
    /** The row of values numbered {@code value}, read from {@code dx} pixels further on. */
    record Wire(int value, int dx) {
        Wire shifted(int more) {
            return new Wire(value, dx + more);
        }
    }

    /** Makes the values {@code low} and {@code low + 1}: the lesser and the greater of two wires. */
    record Exchange(Wire first, Wire second, int low) {}

    /** The sorted values that may still be the median, its rank among them, and how many are yet to be seen. */
    private record Candidates(List<Wire> sorted, int rank, int unseen) {}

    /** The first values are this many rows of the image. */
    final int inputs;

    final List<Exchange> exchanges = new ArrayList<>();
    final List<Wire> medians = new ArrayList<>();

    private final int width;
    private final int height;
    private final Map<Long, Integer> made = new HashMap<>();

    /** {@code rows} is a power of two up to the window's height, and 1 for a cross. */
    MedianNetwork(Window window, int rows) {
        width = 2 * window.radiusX() + 1;
        height = 2 * window.radiusY() + 1;
        inputs = height + rows - 1;
        Candidates none = new Candidates(List.of(), window.size() / 2, window.size());
        if (window.cross()) {
            List<Wire> arms = merge(block(0, height / 2, 1), block(height / 2 + 1, height / 2, 1));
            divide(with(with(none, block(height / 2, 1, width)), shifted(arms, width / 2)), 0, 1);
        } else {
            // The widest pieces go first, since little is left of them for the narrow ones to be merged with.
            Candidates shared = none;
            for (int x = 0, piece; x < width; x += piece) {
                piece = Integer.highestOneBit(width - x);
                shared = with(shared, shifted(block(rows - 1, height - rows + 1, piece), x));
            }
            divide(shared, 0, rows);
        }
    }

    /** Halves a group of rows of windows, and gives each half the rows of pixels that only its windows share. */
    private void divide(Candidates shared, int first, int rows) {
        int half = rows / 2;
        if (half == 0) {
            medians.add(shared.sorted.get(shared.rank));
            return;
        }
        divide(with(shared, block(first + half - 1, half, width)), first, half);
        divide(with(shared, block(first + height, half, width)), first + half, half);
    }

    private Candidates with(Candidates known, List<Wire> more) {
        List<Wire> all = merge(known.sorted, more);
        int unseen = known.unseen - more.size();
        int tooLow = Math.max(0, known.rank - unseen);
        return new Candidates(all.subList(tooLow, Math.min(all.size(), known.rank + 1)), known.rank - tooLow, unseen);
    }

    /** A rectangle of pixels, sorted. */
    private List<Wire> block(int top, int rows, int columns) {
        if (columns > 1) {
            int left = Integer.highestOneBit(columns - 1);
            List<Wire> first = block(top, rows, left);
            return merge(first, shifted(2 * left == columns ? first : block(top, rows, columns - left), left));
        }
        if (rows > 1) {
            return merge(block(top, rows / 2, 1), block(top + rows / 2, rows - rows / 2, 1));
        }
        return rows == 0 ? List.of() : List.of(new Wire(top, 0));
    }

    private static List<Wire> shifted(List<Wire> wires, int dx) {
        List<Wire> moved = new ArrayList<>();
        for (Wire wire : wires) {
            moved.add(wire.shifted(dx));
        }
        return moved;
    }

    /** Batcher's odd-even merge. */
    private List<Wire> merge(List<Wire> first, List<Wire> second) {
        if (first.isEmpty() || second.isEmpty()) {
            return first.isEmpty() ? second : first;
        }
        if (first.size() + second.size() == 2) {
            return exchange(first.get(0), second.get(0));
        }
        List<Wire> even = merge(everyOther(first, 0), everyOther(second, 0));
        List<Wire> odd = merge(everyOther(first, 1), everyOther(second, 1));
        List<Wire> all = new ArrayList<>(even.subList(0, 1));
        int pairs = Math.min(odd.size(), even.size() - 1);
        for (int i = 0; i < pairs; i++) {
            all.addAll(exchange(odd.get(i), even.get(i + 1)));
        }
        all.addAll(odd.subList(pairs, odd.size()));
        all.addAll(even.subList(pairs + 1, even.size()));
        return all;
    }

    private static List<Wire> everyOther(List<Wire> wires, int first) {
        List<Wire> some = new ArrayList<>();
        for (int i = first; i < wires.size(); i += 2) {
            some.add(wires.get(i));
        }
        return some;
    }

    /** An exchange that has been made elsewhere along the row is not made again. */
    private List<Wire> exchange(Wire first, Wire second) {
        int dx = Math.min(first.dx, second.dx);
        int next = inputs + 2 * exchanges.size();
        long key = ((long) first.value << 40) + ((long) second.value << 16) + first.dx - second.dx;
        int low = Objects.requireNonNullElse(made.putIfAbsent(key, next), next);
        if (low == next) {
            exchanges.add(new Exchange(first.shifted(-dx), second.shifted(-dx), low));
        }
        return List.of(new Wire(low, dx), new Wire(low + 1, dx));
    }
}

package quell.kernel;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import quell.kernel.MedianNetwork.Exchange;
import quell.kernel.MedianNetwork.Wire;

/** A {@link MedianNetwork} as places in a scratch array, without the exchanges that no median depends on. */
public final class MedianProgram {
    /** How many windows of a row one run covers: few enough for the scratch to stay in the cache. */
    public static final int RUN = 512;
    /** The widest window. */
    private static final int MOST_SIDE = 2 * Lanes.MAX + 1;
    // Beyond this a network costs more than a histogram.
    private static final int MOST_PIXELS = 31 * 31;

    /** The distance between rows of the scratch. It has room for a vector of shorts to overshoot. */
    private static final int PITCH = RUN + 2 * MOST_SIDE - 2 + 3 * Lanes.MAX;

    private static final Map<List<Object>, MedianProgram> KNOWN = new ConcurrentHashMap<>();

    public final int inputs;
    /** Four places each: the two that are read, and those of the lesser and the greater, or −1 if it is not needed. */
    public final int[] exchanges;
    /** The place of each row of medians. */
    public final int[] medians;

    private int rowsInUse;

    public static boolean suits(Window window) {
        return window.size() <= MOST_PIXELS && 2 * window.radiusX() < MOST_SIDE;
    }

    /** How many rows of windows are best made at once. */
    public static int rowsTogether(Window window) {
        return window.cross() ? 1 : Math.min(4, Integer.highestOneBit(window.radiusY() + 1));
    }

    public static MedianProgram of(Window window, int rows) {
        return KNOWN.computeIfAbsent(
                List.of(window.radiusX(), window.radiusY(), window.cross(), rows),
                key -> new MedianProgram(new MedianNetwork(window, rows)));
    }

    private MedianProgram(MedianNetwork network) {
        inputs = network.inputs;
        rowsInUse = inputs;
        int[] readers = readers(network);
        int[] places = new int[readers.length];
        Arrays.setAll(places, value -> value < inputs ? place(value) : -1);
        int[] steps = new int[4 * network.exchanges.size()];
        int length = 0;
        Deque<Integer> free = new ArrayDeque<>();
        for (Exchange exchange : network.exchanges) {
            if (readers[exchange.low()] + readers[exchange.low() + 1] == 0) {
                continue;
            }
            // A row may be written as it is read, since reading is never behind.
            for (Wire wire : List.of(exchange.first(), exchange.second())) {
                steps[length++] = places[wire.value()] + wire.dx();
                if (--readers[wire.value()] == 0) {
                    free.push(places[wire.value()]);
                }
            }
            for (int value = exchange.low(); value < exchange.low() + 2; value++) {
                if (readers[value] > 0) {
                    places[value] = free.isEmpty() ? place(rowsInUse++) : free.pop();
                }
                steps[length++] = places[value];
            }
        }
        exchanges = Arrays.copyOf(steps, length);
        medians = new int[network.medians.size()];
        for (int row = 0; row < medians.length; row++) {
            medians[row] = places[network.medians.get(row).value()]
                    + network.medians.get(row).dx();
        }
    }

    /** How often each value is read on the way to the medians. */
    private static int[] readers(MedianNetwork network) {
        int[] readers = new int[network.inputs + 2 * network.exchanges.size()];
        for (Wire median : network.medians) {
            readers[median.value()]++;
        }
        for (int i = network.exchanges.size() - 1; i >= 0; i--) {
            Exchange exchange = network.exchanges.get(i);
            if (readers[exchange.low()] + readers[exchange.low() + 1] > 0) {
                readers[exchange.first().value()]++;
                readers[exchange.second().value()]++;
            }
        }
        return readers;
    }

    /** Where a row of the scratch begins. The image's rows go into the first of them. */
    public static int place(int row) {
        return Lanes.ALIGNED + row * PITCH;
    }

    public int scratchSize() {
        return place(rowsInUse);
    }
}

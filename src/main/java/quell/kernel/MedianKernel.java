package quell.kernel;

import java.util.Arrays;
import java.util.List;
import quell.image.Argb;

/**
 * The per-channel median of a row of windows.
 *
 * <p>The plain kernel slides a histogram along the row (Huang, Yang and Tang, 1979). It takes any window, and it alone
 * leaves out pixels of alpha 0, which is how the {@code shrink} border marks the outside. The vector twins treat a
 * pixel as four independent bytes: sorting networks for 3×3 and 5×5, and a search by bits for other small windows.
 */
public class MedianKernel {
    // The search by bits counts in bytes, and costs more than the histogram beyond this anyway.
    private static final int MOST_SEARCHED_PIXELS = 225;

    static final Accelerated<MedianKernel> NETWORK_3 = family("VectorMedian3", Window.square(1));
    static final Accelerated<MedianKernel> NETWORK_5 = family("VectorMedian5", Window.square(2));
    static final Accelerated<MedianKernel> SEARCH = family("VectorMedianSearch", new Window(2, 2, true));

    /**
     * What stays the same from row to row.
     *
     * <p>It holds working memory, so it belongs to one thread.
     */
    public static final class Layout {
        public final Window window;
        public final int stride;
        public final int[] offsets;
        public final int[] scratch;
        final boolean grey;

        /** {@code scratch} holds at least {@link #scratchSize} ints. */
        public Layout(Window window, int stride, boolean grey, int[] scratch) {
            this.window = window;
            this.stride = stride;
            this.offsets = window.offsets(stride);
            this.grey = grey;
            this.scratch = scratch;
        }

        public static int scratchSize(int count) {
            return Math.max(256, 30 * (Lanes.roundUp(count) + Lanes.MAX));
        }
    }

    protected MedianKernel() {}

    /** The fastest kernel for a window, given whether any of the pixels must be left out. */
    public static MedianKernel get(Window window, boolean withGaps) {
        if (withGaps || window.size() > MOST_SEARCHED_PIXELS || window.size() == 1) {
            return SEARCH.plain();
        }
        if (window.equals(Window.square(1))) {
            return NETWORK_3.get();
        }
        return window.equals(Window.square(2)) ? NETWORK_5.get() : SEARCH.get();
    }

    /** Writes the medians of {@code count} windows, the first of them centred on {@code source[from]}. */
    public void row(Layout layout, int[] source, int from, int[] target, int to, int count) {
        Arrays.fill(target, to, to + count, Argb.OPAQUE);
        if (layout.grey) {
            slide(layout, source, from, 0, 0x010101, target, to, count);
        } else {
            for (int shift = 0; shift < 24; shift += 8) {
                slide(layout, source, from, shift, 1 << shift, target, to, count);
            }
        }
    }

    private static void slide(
            Layout layout, int[] source, int from, int shift, int spread, int[] target, int to, int count) {
        Window window = layout.window;
        int[] histogram = layout.scratch;
        Arrays.fill(histogram, 0, 256, 0);
        int total = 0;
        for (int offset : layout.offsets) {
            int pixel = source[from + offset];
            histogram[(pixel >> shift) & 0xFF] += pixel >>> 31;
            total += pixel >>> 31;
        }
        int median = 0;
        int below = 0;
        for (int x = 0; x < count; x++) {
            for (int dy = -window.radiusY(); x > 0 && dy <= window.radiusY(); dy++) {
                int centre = from + x + dy * layout.stride;
                int leaving = source[centre - window.radiusAt(dy) - 1];
                int entering = source[centre + window.radiusAt(dy)];
                int oldLevel = (leaving >> shift) & 0xFF;
                int newLevel = (entering >> shift) & 0xFF;
                histogram[oldLevel] -= leaving >>> 31;
                histogram[newLevel] += entering >>> 31;
                total += (entering >>> 31) - (leaving >>> 31);
                // Sign bits instead of branches, which noise would make unpredictable.
                below += (((newLevel - median) & entering) >>> 31) - (((oldLevel - median) & leaving) >>> 31);
            }
            int rank = total / 2;
            while (below > rank) {
                below -= histogram[--median];
            }
            while (median < 255 && below + histogram[median] <= rank) {
                below += histogram[median++];
            }
            target[to + x] |= median * spread;
        }
    }

    private static Accelerated<MedianKernel> family(String twinName, Window window) {
        int count = Accelerated.DRILL_LENGTH;
        int stride = 2 * count;
        int[] source = new int[5 * stride];
        int[] target = new int[count];
        Layout layout = new Layout(window, stride, false, new int[Layout.scratchSize(count)]);
        return new Accelerated<>(
                MedianKernel.class,
                new MedianKernel(),
                twinName,
                List.of(k -> k.row(layout, source, 2 * stride + 2, target, 0, count)));
    }
}

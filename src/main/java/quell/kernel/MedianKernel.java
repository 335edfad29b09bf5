package quell.kernel;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import quell.image.Argb;

/**
 * The per-channel medians of rows of windows.
 *
 * <p>The plain kernel slides a histogram along the row (Huang, Yang and Tang, 1979). It takes any window, and it alone
 * leaves out pixels of alpha 0, which is how the {@code shrink} border marks the outside. The vector twins treat a
 * pixel as four independent bytes: two have the 3×3 and 5×5 sorting networks written out, and the third runs a
 * {@link MedianProgram}.
 */
public class MedianKernel {
    static final Accelerated<MedianKernel> THREE = family("VectorMedian3", Window.square(1));
    static final Accelerated<MedianKernel> FIVE = family("VectorMedian5", Window.square(2));
    static final Accelerated<MedianKernel> PROGRAMMED = family("VectorMedianProgram", new Window(1, 1, true));

    /**
     * What stays the same from row to row.
     *
     * <p>It holds working memory, so it belongs to one thread.
     */
    public static final class Layout {
        // What the 5×5 network needs.
        private static final int SCRATCH_ROWS = 13;

        public final Window window;
        public final int stride;
        public final int[] offsets;
        /** For the vector twins, four bytes to a pixel. */
        public final byte[] scratch;
        /** How many bytes of the scratch hold a row of windows with its margins. */
        public final int pitch;

        final int[] histogram = new int[256];
        final boolean grey;

        private final MedianProgram[] programs;

        /** For rows of up to {@code count} windows. {@code memory} gives an array of at least some length. */
        public Layout(Window window, int stride, boolean grey, int count, IntFunction<byte[]> memory) {
            this.window = window;
            this.stride = stride;
            this.offsets = window.offsets(stride);
            this.grey = grey;
            programs = isProgrammed(window)
                    ? new MedianProgram[] {
                        MedianProgram.of(window, MedianProgram.rowsTogether(window)), MedianProgram.of(window, 1)
                    }
                    : new MedianProgram[0];
            pitch = Integer.BYTES * (Lanes.roundUp(count) + Lanes.MAX);
            int length = SCRATCH_ROWS * pitch;
            for (MedianProgram program : programs) {
                length = Math.max(length, Integer.BYTES * program.scratchSize());
            }
            this.scratch = memory.apply(length);
        }

        /** The quickest program that makes no more than so many rows. */
        public MedianProgram program(int rows) {
            return programs[rows >= programs[0].medians.length ? 0 : 1];
        }
    }

    protected MedianKernel() {}

    /** The fastest kernel for a window, given whether any of the pixels must be left out. */
    public static MedianKernel get(Window window, boolean withGaps) {
        if (withGaps) {
            return THREE.plain();
        }
        if (isSquare(window, 1) || isSquare(window, 2)) {
            return (window.radiusX() == 1 ? THREE : FIVE).get();
        }
        return isProgrammed(window) ? PROGRAMMED.get() : THREE.plain();
    }

    private static boolean isSquare(Window window, int radius) {
        return window.radiusX() == radius && window.radiusY() == radius && !window.cross();
    }

    private static boolean isProgrammed(Window window) {
        return MedianProgram.suits(window) && !isSquare(window, 1) && !isSquare(window, 2);
    }

    /** Writes {@code rows} rows of {@code count} medians, the first of them centred on {@code source[from]}. */
    public void rows(
            Layout layout, int[] source, int from, int[] target, int to, int targetStride, int count, int rows) {
        for (int y = 0; y < rows; y++) {
            row(layout, source, from + y * layout.stride, target, to + y * targetStride, count);
        }
    }

    protected void row(Layout layout, int[] source, int from, int[] target, int to, int count) {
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
        int[] histogram = layout.histogram;
        Arrays.fill(histogram, 0);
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
        Layout layout = new Layout(window, stride, false, count, byte[]::new);
        // A network's margins are work even in an empty row, and a program's kernels are not reached in one.
        int least = isProgrammed(window) ? 1 : -Lanes.MAX;
        return new Accelerated<>(
                MedianKernel.class,
                new MedianKernel(),
                twinName,
                List.of((k, n) -> k.rows(layout, source, 2 * stride + 2, target, 0, 0, n == 0 ? least : n, 1)));
    }
}

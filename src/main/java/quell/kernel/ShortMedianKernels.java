package quell.kernel;

import java.util.List;

/**
 * Medians of unsigned 16-bit samples: 3×3 and 5×5 by sorting columns and then rows, and others by a {@link
 * MedianProgram}. Shorts compare as signed, so they are sorted with their top bit flipped.
 */
public class ShortMedianKernels {
    /** Rows are read and written up to this far past their end. */
    public static final int OVERSHOOT = 2 * Lanes.MAX;

    protected static final short FLIP = Short.MIN_VALUE;

    static final Accelerated<ShortMedianKernels> FAMILY = family();

    protected ShortMedianKernels() {}

    public static ShortMedianKernels get() {
        return FAMILY.get();
    }

    /** Whether {@link #run} is worth using: its plain form loses to ranking the samples. */
    public final boolean isVector() {
        return !getClass().equals(ShortMedianKernels.class);
    }

    public static int scratchSize(int count) {
        return 30 * pitch(count);
    }

    private static int pitch(int count) {
        return Lanes.roundUp(count) + 2 * OVERSHOOT;
    }

    /**
     * Writes exactly {@code count} medians, the first of them centred on {@code source[from]}. The radius is 1 or 2.
     */
    public final void row(
            int radius, short[] source, int from, int stride, short[] scratch, short[] target, int to, int count) {
        int pitch = pitch(count);
        int columns = 25 * pitch;
        boolean inPlace = count % OVERSHOOT == 0;
        short[] medians = inPlace ? target : scratch;
        int at = inPlace ? to : columns;
        if (radius == 1) {
            ofNine(source, from - stride - 1, stride, scratch, pitch, medians, at, count);
        } else {
            // Scratch row 5r + c holds rank (r, c) of every window, and the last five rows the sorted columns.
            sortFive(source, from - 2 * stride - 2, stride, FLIP, scratch, columns, pitch, count + 4);
            for (int rank = 0; rank < 5; rank++) {
                sortFive(scratch, columns + rank * pitch, 1, (short) 0, scratch, 5 * rank * pitch, pitch, count);
            }
            sortFive(scratch, 4 * pitch, 4 * pitch, (short) 0, scratch, columns, pitch, count);
            pickOfTwentyFive(scratch, pitch, columns + 2 * pitch, medians, at, count);
        }
        if (!inPlace) {
            System.arraycopy(scratch, columns, target, to, count);
        }
    }

    /**
     * Makes as many rows of medians as a program does, each exactly {@code count} long.
     *
     * @param source has the first window's top left corner at {@code from}, and rows {@code stride} apart
     * @param margin the window's width less one
     * @param target gets the first row at {@code to}, and the others {@code targetStride} apart
     * @param count at most {@link MedianProgram#RUN}
     */
    public final void run(
            MedianProgram program,
            short[] source,
            int from,
            int stride,
            int margin,
            short[] scratch,
            short[] target,
            int to,
            int targetStride,
            int count) {
        for (int row = 0; row < program.inputs; row++) {
            flip(source, from + row * stride, scratch, MedianProgram.place(row), count + margin);
        }
        int[] steps = program.exchanges;
        // What no median depends on goes to a spare row.
        int spare = program.scratchSize();
        for (int at = 0; at < steps.length; at += 4) {
            exchange(
                    scratch,
                    steps[at],
                    steps[at + 1],
                    steps[at + 2] < 0 ? spare : steps[at + 2],
                    steps[at + 3] < 0 ? spare : steps[at + 3],
                    count + margin);
        }
        for (int row = 0; row < program.medians.length; row++) {
            flip(scratch, program.medians[row], scratch, spare, count);
            System.arraycopy(scratch, spare, target, to + row * targetStride, count);
        }
    }

    public static int scratchSize(MedianProgram program) {
        return program.scratchSize() + MedianProgram.place(1);
    }

    protected void flip(short[] source, int from, short[] target, int to, int count) {
        for (int i = 0; i < count; i++) {
            target[to + i] = (short) (source[from + i] ^ FLIP);
        }
    }

    /** Writes the lesser of two rows at {@code low}, and the greater at {@code high}. */
    protected void exchange(short[] rows, int first, int second, int low, int high, int count) {
        for (int i = 0; i < count; i++) {
            short a = rows[first + i];
            short b = rows[second + i];
            rows[low + i] = (short) Math.min(a, b);
            rows[high + i] = (short) Math.max(a, b);
        }
    }

    protected void sortFive(
            short[] source, int from, int step, short flip, short[] sorted, int to, int pitch, int count) {
        sort(5, source, from, step, flip, sorted, to, pitch, count);
    }

    private static void sort(
            int rows, short[] source, int from, int step, short flip, short[] sorted, int to, int pitch, int count) {
        for (int row = 0; row < rows; row++) {
            for (int i = 0; i < count; i++) {
                int value = source[from + row * step + i] ^ flip;
                for (int at = to + i; at < to + row * pitch; at += pitch) {
                    int other = sorted[at];
                    sorted[at] = (short) Math.min(value, other);
                    value = Math.max(value, other);
                }
                sorted[to + row * pitch + i] = (short) value;
            }
        }
    }

    /** Sorts the columns, and takes the middle one of the largest low, the middle middle and the smallest high. */
    protected void ofNine(
            short[] source, int from, int step, short[] rows, int pitch, short[] target, int to, int count) {
        sort(3, source, from, step, FLIP, rows, 0, pitch, count + 2);
        for (int i = 0; i < count; i++) {
            int low = Math.max(rows[i], Math.max(rows[i + 1], rows[i + 2]));
            int high = Math.min(rows[2 * pitch + i], Math.min(rows[2 * pitch + i + 1], rows[2 * pitch + i + 2]));
            target[to + i] = (short)
                    (middle(low, middle(rows[pitch + i], rows[pitch + i + 1], rows[pitch + i + 2]), high) ^ FLIP);
        }
    }

    /** The middle one of the rising diagonal's median, the largest before that diagonal and the smallest after it. */
    protected void pickOfTwentyFive(short[] rows, int pitch, int diagonalMedian, short[] target, int to, int count) {
        for (int i = 0; i < count; i++) {
            int low = Math.max(
                    Math.max(rows[3 * pitch + i], rows[7 * pitch + i]),
                    Math.max(rows[11 * pitch + i], rows[15 * pitch + i]));
            int high = Math.min(
                    Math.min(rows[9 * pitch + i], rows[13 * pitch + i]),
                    Math.min(rows[17 * pitch + i], rows[21 * pitch + i]));
            target[to + i] = (short) (middle(low, rows[diagonalMedian + i], high) ^ FLIP);
        }
    }

    private static int middle(int a, int b, int c) {
        return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
    }

    private static Accelerated<ShortMedianKernels> family() {
        int count = 2 * Accelerated.DRILL_LENGTH;
        short[] rows = new short[scratchSize(count)];
        return new Accelerated<>(
                ShortMedianKernels.class,
                new ShortMedianKernels(),
                "VectorShortMedianKernels",
                List.of(
                        (k, n) -> k.row(1, rows, 2, 1, rows, rows, 0, 2 * n),
                        (k, n) -> k.row(2, rows, 4, 1, rows, rows, 0, 2 * n),
                        (k, n) -> k.flip(rows, 0, rows, 0, 2 * n),
                        (k, n) -> k.exchange(rows, 0, 0, 0, 0, 2 * n)));
    }
}

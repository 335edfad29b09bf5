package quell.kernel.vector;

import static jdk.incubator.vector.IntVector.fromArray;
import static jdk.incubator.vector.VectorOperators.XOR;
import static quell.kernel.vector.Species.INTS;
import static quell.kernel.vector.Species.SIGN_BITS;
import static quell.kernel.vector.Species.STEP;

import jdk.incubator.vector.ByteVector;
import quell.kernel.MedianKernel;
import quell.kernel.MedianProgram;

/** Runs a {@link MedianProgram}. */
public final class VectorMedianProgram extends MedianKernel {
    @Override
    public void rows(
            Layout layout, int[] source, int from, int[] target, int to, int targetStride, int count, int rows) {
        int margin = 2 * layout.window.radiusX();
        int corner = from - layout.window.radiusY() * layout.stride - layout.window.radiusX();
        for (int y = 0; y < rows; ) {
            MedianProgram program = layout.program(rows - y);
            for (int x = 0; x < count; x += MedianProgram.RUN) {
                int run = Math.min(MedianProgram.RUN, count - x);
                for (int row = 0; row < program.inputs; row++) {
                    flip(
                            source,
                            corner + (y + row) * layout.stride + x,
                            layout.scratch,
                            MedianProgram.place(row),
                            run + margin);
                }
                run(program.exchanges, layout.scratch, run + margin);
                for (int row = 0; row < program.medians.length; row++) {
                    flip(layout.scratch, program.medians[row], target, to + (y + row) * targetStride + x, run);
                }
            }
            y += program.medians.length;
        }
    }

    private static void run(int[] steps, int[] rows, int count) {
        for (int at = 0; at < steps.length; at += 4) {
            if (steps[at + 3] < 0) {
                lesser(rows, steps[at], steps[at + 1], steps[at + 2], count);
            } else if (steps[at + 2] < 0) {
                greater(rows, steps[at], steps[at + 1], steps[at + 3], count);
            } else {
                exchange(rows, steps[at], steps[at + 1], steps[at + 2], steps[at + 3], count);
            }
        }
    }

    private static void flip(int[] source, int from, int[] target, int to, int count) {
        for (int i = 0; i < count; i += STEP) {
            fromArray(INTS, source, from + i).lanewise(XOR, SIGN_BITS).intoArray(target, to + i);
        }
    }

    private static void exchange(int[] rows, int first, int second, int low, int high, int count) {
        for (int i = 0; i < count; i += STEP) {
            ByteVector a = fromArray(INTS, rows, first + i).reinterpretAsBytes();
            ByteVector b = fromArray(INTS, rows, second + i).reinterpretAsBytes();
            a.min(b).reinterpretAsInts().intoArray(rows, low + i);
            a.max(b).reinterpretAsInts().intoArray(rows, high + i);
        }
    }

    private static void lesser(int[] rows, int first, int second, int low, int count) {
        for (int i = 0; i < count; i += STEP) {
            ByteVector a = fromArray(INTS, rows, first + i).reinterpretAsBytes();
            a.min(fromArray(INTS, rows, second + i).reinterpretAsBytes())
                    .reinterpretAsInts()
                    .intoArray(rows, low + i);
        }
    }

    private static void greater(int[] rows, int first, int second, int high, int count) {
        for (int i = 0; i < count; i += STEP) {
            ByteVector a = fromArray(INTS, rows, first + i).reinterpretAsBytes();
            a.max(fromArray(INTS, rows, second + i).reinterpretAsBytes())
                    .reinterpretAsInts()
                    .intoArray(rows, high + i);
        }
    }
}

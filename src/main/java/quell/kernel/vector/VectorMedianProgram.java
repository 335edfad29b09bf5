package quell.kernel.vector;

import static jdk.incubator.vector.ByteVector.fromArray;
import static jdk.incubator.vector.VectorOperators.XOR;
import static quell.kernel.vector.Species.BYTES;
import static quell.kernel.vector.Species.INTS;
import static quell.kernel.vector.Species.PIXEL;
import static quell.kernel.vector.Species.SIGN_BITS;
import static quell.kernel.vector.Species.STEP;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.IntVector;
import quell.kernel.MedianKernel;
import quell.kernel.MedianProgram;

/** Runs a {@link MedianProgram}. Its places count pixels, and the methods here count the scratch's bytes. */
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
                    load(
                            source,
                            corner + (y + row) * layout.stride + x,
                            layout.scratch,
                            PIXEL * MedianProgram.place(row),
                            run + margin);
                }
                run(program.exchanges, layout.scratch, PIXEL * (run + margin));
                for (int row = 0; row < program.medians.length; row++) {
                    store(layout.scratch, PIXEL * program.medians[row], target, to + (y + row) * targetStride + x, run);
                }
            }
            y += program.medians.length;
        }
    }

    private static void run(int[] steps, byte[] rows, int length) {
        for (int at = 0; at < steps.length; at += 4) {
            int first = PIXEL * steps[at];
            int second = PIXEL * steps[at + 1];
            int low = PIXEL * steps[at + 2];
            int high = PIXEL * steps[at + 3];
            if (high < 0) {
                lesser(rows, first, second, low, length);
            } else if (low < 0) {
                greater(rows, first, second, high, length);
            } else {
                exchange(rows, first, second, low, high, length);
            }
        }
    }

    private static void load(int[] pixels, int from, byte[] rows, int to, int count) {
        for (int i = 0; i < count; i += STEP) {
            IntVector.fromArray(INTS, pixels, from + i)
                    .lanewise(XOR, SIGN_BITS)
                    .reinterpretAsBytes()
                    .intoArray(rows, to + PIXEL * i);
        }
    }

    private static void store(byte[] rows, int from, int[] pixels, int to, int count) {
        for (int i = 0; i < count; i += STEP) {
            fromArray(BYTES, rows, from + PIXEL * i)
                    .reinterpretAsInts()
                    .lanewise(XOR, SIGN_BITS)
                    .intoArray(pixels, to + i);
        }
    }

    private static void exchange(byte[] rows, int first, int second, int low, int high, int length) {
        for (int i = 0; i < length; i += PIXEL * STEP) {
            ByteVector a = fromArray(BYTES, rows, first + i);
            ByteVector b = fromArray(BYTES, rows, second + i);
            a.min(b).intoArray(rows, low + i);
            a.max(b).intoArray(rows, high + i);
        }
    }

    private static void lesser(byte[] rows, int first, int second, int low, int length) {
        for (int i = 0; i < length; i += PIXEL * STEP) {
            fromArray(BYTES, rows, first + i)
                    .min(fromArray(BYTES, rows, second + i))
                    .intoArray(rows, low + i);
        }
    }

    private static void greater(byte[] rows, int first, int second, int high, int length) {
        for (int i = 0; i < length; i += PIXEL * STEP) {
            fromArray(BYTES, rows, first + i)
                    .max(fromArray(BYTES, rows, second + i))
                    .intoArray(rows, high + i);
        }
    }
}

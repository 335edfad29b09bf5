package quell.kernel.vector;

import static jdk.incubator.vector.IntVector.fromArray;
import static jdk.incubator.vector.VectorOperators.XOR;
import static quell.kernel.vector.Species.INTS;
import static quell.kernel.vector.Species.SIGN_BITS;
import static quell.kernel.vector.Species.STEP;

import jdk.incubator.vector.ByteVector;
import quell.kernel.Lanes;
import quell.kernel.MedianKernel;

/**
 * The 5×5 median. With its columns and then its rows sorted, a window's median is the middle one of three values: the
 * median of the rising diagonal, the largest of the diagonal before it, and the smallest of the one after it.
 */
public final class VectorMedian5 extends MedianKernel {
    @Override
    protected void row(Layout layout, int[] source, int from, int[] target, int to, int count) {
        int pitch = Lanes.roundUp(count) + Lanes.MAX;
        int[] scratch = layout.scratch;
        // Scratch row 5r + c holds rank (r, c) of every window, and the last five rows the sorted columns.
        int columns = 25 * pitch;
        sort(source, from - 2 * layout.stride - 2, layout.stride, SIGN_BITS, scratch, columns, pitch, count + 4);
        for (int rank = 0; rank < 5; rank++) {
            sort(scratch, columns + rank * pitch, 1, 0, scratch, 5 * rank * pitch, pitch, count);
        }
        sort(scratch, 4 * pitch, 4 * pitch, 0, scratch, columns, pitch, count);
        pick(scratch, pitch, columns + 2 * pitch, target, to, count);
    }

    /** Sorts five rows, {@code step} apart, into five rows {@code pitch} apart, with nine exchanges. */
    private static void sort(int[] source, int from, int step, int flip, int[] sorted, int to, int pitch, int count) {
        for (int i = 0; i < count; i += STEP) {
            ByteVector a = fromArray(INTS, source, from + i).lanewise(XOR, flip).reinterpretAsBytes();
            ByteVector b =
                    fromArray(INTS, source, from + step + i).lanewise(XOR, flip).reinterpretAsBytes();
            ByteVector c = fromArray(INTS, source, from + 2 * step + i)
                    .lanewise(XOR, flip)
                    .reinterpretAsBytes();
            ByteVector d = fromArray(INTS, source, from + 3 * step + i)
                    .lanewise(XOR, flip)
                    .reinterpretAsBytes();
            ByteVector e = fromArray(INTS, source, from + 4 * step + i)
                    .lanewise(XOR, flip)
                    .reinterpretAsBytes();
            ByteVector lowAb = a.min(b);
            ByteVector highAb = a.max(b);
            ByteVector lowCd = c.min(d);
            ByteVector highCd = c.max(d);
            ByteVector innerLow = lowAb.max(lowCd);
            ByteVector innerHigh = highAb.min(highCd);
            ByteVector first = lowAb.min(lowCd);
            ByteVector second = innerLow.min(innerHigh);
            ByteVector third = innerLow.max(innerHigh);
            ByteVector fourth = highAb.max(highCd);
            first.min(e).reinterpretAsInts().intoArray(sorted, to + i);
            first.max(second.min(e)).reinterpretAsInts().intoArray(sorted, to + pitch + i);
            second.max(third.min(e)).reinterpretAsInts().intoArray(sorted, to + 2 * pitch + i);
            third.max(fourth.min(e)).reinterpretAsInts().intoArray(sorted, to + 3 * pitch + i);
            fourth.max(e).reinterpretAsInts().intoArray(sorted, to + 4 * pitch + i);
        }
    }

    private static void pick(int[] ranks, int pitch, int diagonalMedian, int[] target, int to, int count) {
        for (int i = 0; i < count; i += STEP) {
            ByteVector low = fromArray(INTS, ranks, 3 * pitch + i)
                    .reinterpretAsBytes()
                    .max(fromArray(INTS, ranks, 7 * pitch + i).reinterpretAsBytes())
                    .max(fromArray(INTS, ranks, 11 * pitch + i).reinterpretAsBytes())
                    .max(fromArray(INTS, ranks, 15 * pitch + i).reinterpretAsBytes());
            ByteVector middle = fromArray(INTS, ranks, diagonalMedian + i).reinterpretAsBytes();
            ByteVector high = fromArray(INTS, ranks, 9 * pitch + i)
                    .reinterpretAsBytes()
                    .min(fromArray(INTS, ranks, 13 * pitch + i).reinterpretAsBytes())
                    .min(fromArray(INTS, ranks, 17 * pitch + i).reinterpretAsBytes())
                    .min(fromArray(INTS, ranks, 21 * pitch + i).reinterpretAsBytes());
            low.min(middle)
                    .max(low.max(middle).min(high))
                    .reinterpretAsInts()
                    .lanewise(XOR, SIGN_BITS)
                    .intoArray(target, to + i);
        }
    }
}

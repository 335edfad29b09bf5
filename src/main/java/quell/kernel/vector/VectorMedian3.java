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

/**
 * The 3×3 median. Each column is sorted once and serves three windows; a window's median is then the middle one of its
 * largest low, its middle middle and its smallest high. The scratch has a row each of lows, middles and highs.
 */
public final class VectorMedian3 extends MedianKernel {
    @Override
    protected void row(Layout layout, int[] source, int from, int[] target, int to, int count) {
        int pitch = layout.pitch;
        int stride = layout.stride;
        byte[] sorted = layout.scratch;
        for (int i = 0; i < count + 2; i += STEP) {
            int at = from - 1 + i;
            ByteVector a = IntVector.fromArray(INTS, source, at - stride)
                    .lanewise(XOR, SIGN_BITS)
                    .reinterpretAsBytes();
            ByteVector b = IntVector.fromArray(INTS, source, at)
                    .lanewise(XOR, SIGN_BITS)
                    .reinterpretAsBytes();
            ByteVector c = IntVector.fromArray(INTS, source, at + stride)
                    .lanewise(XOR, SIGN_BITS)
                    .reinterpretAsBytes();
            ByteVector low = a.min(b);
            ByteVector high = a.max(b);
            low.min(c).intoArray(sorted, PIXEL * i);
            low.max(high.min(c)).intoArray(sorted, pitch + PIXEL * i);
            high.max(c).intoArray(sorted, 2 * pitch + PIXEL * i);
        }

        for (int i = 0; i < count; i += STEP) {
            int at = PIXEL * i;
            ByteVector low = fromArray(BYTES, sorted, at)
                    .max(fromArray(BYTES, sorted, at + PIXEL))
                    .max(fromArray(BYTES, sorted, at + 2 * PIXEL));
            ByteVector a = fromArray(BYTES, sorted, pitch + at);
            ByteVector b = fromArray(BYTES, sorted, pitch + at + PIXEL);
            ByteVector c = fromArray(BYTES, sorted, pitch + at + 2 * PIXEL);
            ByteVector middle = a.min(b).max(a.max(b).min(c));
            ByteVector high = fromArray(BYTES, sorted, 2 * pitch + at)
                    .min(fromArray(BYTES, sorted, 2 * pitch + at + PIXEL))
                    .min(fromArray(BYTES, sorted, 2 * pitch + at + 2 * PIXEL));
            low.min(middle)
                    .max(low.max(middle).min(high))
                    .reinterpretAsInts()
                    .lanewise(XOR, SIGN_BITS)
                    .intoArray(target, to + i);
        }
    }
}

package quell.kernel.vector;

import static jdk.incubator.vector.IntVector.fromArray;
import static jdk.incubator.vector.VectorOperators.XOR;
import static quell.kernel.vector.Species.INTS;
import static quell.kernel.vector.Species.SIGN_BITS;
import static quell.kernel.vector.Species.STEP;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.IntVector;
import quell.kernel.Lanes;
import quell.kernel.MedianKernel;

/**
 * The 3×3 median. Each column is sorted once and serves three windows; a window's median is then the middle one of its
 * largest low, its middle middle and its smallest high.
 */
public final class VectorMedian3 extends MedianKernel {
    @Override
    protected void row(Layout layout, int[] source, int from, int[] target, int to, int count) {
        int pitch = Lanes.roundUp(count) + Lanes.MAX;
        int[] sorted = layout.scratch;
        IntVector signs = IntVector.broadcast(INTS, SIGN_BITS);
        for (int i = 0; i < count + 2; i += STEP) {
            ByteVector a = fromArray(INTS, source, from - 1 - layout.stride + i)
                    .lanewise(XOR, signs)
                    .reinterpretAsBytes();
            ByteVector b =
                    fromArray(INTS, source, from - 1 + i).lanewise(XOR, signs).reinterpretAsBytes();
            ByteVector c = fromArray(INTS, source, from - 1 + layout.stride + i)
                    .lanewise(XOR, signs)
                    .reinterpretAsBytes();
            ByteVector low = a.min(b);
            ByteVector high = a.max(b);
            low.min(c).reinterpretAsInts().intoArray(sorted, i);
            low.max(high.min(c)).reinterpretAsInts().intoArray(sorted, pitch + i);
            high.max(c).reinterpretAsInts().intoArray(sorted, 2 * pitch + i);
        }

        for (int i = 0; i < count; i += STEP) {
            ByteVector low = fromArray(INTS, sorted, i)
                    .reinterpretAsBytes()
                    .max(fromArray(INTS, sorted, i + 1).reinterpretAsBytes())
                    .max(fromArray(INTS, sorted, i + 2).reinterpretAsBytes());
            ByteVector a = fromArray(INTS, sorted, pitch + i).reinterpretAsBytes();
            ByteVector b = fromArray(INTS, sorted, pitch + i + 1).reinterpretAsBytes();
            ByteVector c = fromArray(INTS, sorted, pitch + i + 2).reinterpretAsBytes();
            ByteVector middle = a.min(b).max(a.max(b).min(c));
            ByteVector high = fromArray(INTS, sorted, 2 * pitch + i)
                    .reinterpretAsBytes()
                    .min(fromArray(INTS, sorted, 2 * pitch + i + 1).reinterpretAsBytes())
                    .min(fromArray(INTS, sorted, 2 * pitch + i + 2).reinterpretAsBytes());
            low.min(middle)
                    .max(low.max(middle).min(high))
                    .reinterpretAsInts()
                    .lanewise(XOR, signs)
                    .intoArray(target, to + i);
        }
    }
}

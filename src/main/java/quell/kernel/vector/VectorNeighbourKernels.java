package quell.kernel.vector;

import static jdk.incubator.vector.IntVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;
import static quell.kernel.vector.Species.INTS;
import static quell.kernel.vector.Species.SIGN_BITS;
import static quell.kernel.vector.Species.STEP;

import java.util.Arrays;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.IntVector;
import quell.image.Argb;
import quell.kernel.NeighbourKernels;

/** The vector twin of {@link NeighbourKernels}. */
public final class VectorNeighbourKernels extends NeighbourKernels {
    /** The largest median is the centre, clamped between the largest lower and the largest higher neighbour. */
    @Override
    public void directionalMedian(Row row) {
        int[] source = row.source();
        int stride = row.stride();
        IntVector signs = IntVector.broadcast(INTS, SIGN_BITS);
        for (int i = 0; i < row.count(); i += STEP) {
            int at = row.from() + i;
            ByteVector a = fromArray(INTS, source, at - stride - 1)
                    .lanewise(XOR, signs)
                    .reinterpretAsBytes();
            ByteVector b = fromArray(INTS, source, at + stride + 1)
                    .lanewise(XOR, signs)
                    .reinterpretAsBytes();
            ByteVector c = fromArray(INTS, source, at - stride + 1)
                    .lanewise(XOR, signs)
                    .reinterpretAsBytes();
            ByteVector d = fromArray(INTS, source, at + stride - 1)
                    .lanewise(XOR, signs)
                    .reinterpretAsBytes();
            ByteVector e =
                    fromArray(INTS, source, at - stride).lanewise(XOR, signs).reinterpretAsBytes();
            ByteVector f =
                    fromArray(INTS, source, at + stride).lanewise(XOR, signs).reinterpretAsBytes();
            ByteVector g = fromArray(INTS, source, at - 1).lanewise(XOR, signs).reinterpretAsBytes();
            ByteVector h = fromArray(INTS, source, at + 1).lanewise(XOR, signs).reinterpretAsBytes();
            ByteVector centre = fromArray(INTS, source, at).lanewise(XOR, signs).reinterpretAsBytes();
            ByteVector low = a.min(b).max(c.min(d)).max(e.min(f)).max(g.min(h));
            ByteVector high = a.max(b).max(c.max(d)).max(e.max(f)).max(g.max(h));
            low.max(high.min(centre)).reinterpretAsInts().lanewise(XOR, signs).intoArray(row.target(), row.to() + i);
        }
    }

    @Override
    public void thresholdMean(Row row, int limit) {
        Arrays.fill(row.target(), row.to(), row.to() + row.count(), Argb.OPAQUE);
        for (int shift = 0; shift < 24; shift += 8) {
            addChannel(row, limit, shift);
        }
    }

    private static void addChannel(Row row, int limit, int shift) {
        int[] source = row.source();
        int stride = row.stride();
        IntVector bits = IntVector.broadcast(INTS, 0xFF << shift);
        for (int i = 0; i < row.count(); i += STEP) {
            int at = row.from() + i;
            IntVector a = fromArray(INTS, source, at - stride - 1).and(bits);
            IntVector b = fromArray(INTS, source, at + stride + 1).and(bits);
            IntVector c = fromArray(INTS, source, at - stride + 1).and(bits);
            IntVector d = fromArray(INTS, source, at + stride - 1).and(bits);
            IntVector e = fromArray(INTS, source, at - stride).and(bits);
            IntVector f = fromArray(INTS, source, at + stride).and(bits);
            IntVector g = fromArray(INTS, source, at - 1).and(bits);
            IntVector h = fromArray(INTS, source, at + 1).and(bits);
            IntVector centre = fromArray(INTS, source, at).and(bits);
            IntVector least = a.min(b).min(c.min(d)).min(e.min(f)).min(g.min(h));
            IntVector most = a.max(b).max(c.max(d)).max(e.max(f)).max(g.max(h));
            IntVector mean = a.add(b)
                    .add(c.add(d))
                    .add(e.add(f))
                    .add(g.add(h))
                    .add(4 << shift)
                    .lanewise(LSHR, 3)
                    .and(bits);
            IntVector smooth = most.sub(least).sub(limit << shift).lanewise(ASHR, 31);
            centre.add(mean.sub(centre).and(smooth))
                    .or(fromArray(INTS, row.target(), row.to() + i))
                    .intoArray(row.target(), row.to() + i);
        }
    }
}

package quell.kernel.vector;

import static jdk.incubator.vector.IntVector.fromArray;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static quell.kernel.vector.Species.INTS;
import static quell.kernel.vector.Species.STEP;

import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import quell.engine.linear.Weights;
import quell.image.Argb;
import quell.kernel.NeighbourKernels.Row;
import quell.kernel.SquareKernels;

/**
 * The vector twin of {@link SquareKernels}. Red and blue are summed together, in an int's two halves; what the sum of
 * the whole pixels has beyond theirs is green.
 */
public final class VectorSquareKernels extends SquareKernels {
    private static final int OUTER = 0xFF00FF;
    // 2^16 / 9, rounded up: exact for every sum of nine levels.
    private static final int NINTH = 7282;
    // Keeps a negative blue from borrowing from red.
    private static final short LIFT = 0x4000;

    @Override
    public void mean(Row row) {
        int[] source = row.source();
        int stride = row.stride();
        IntVector mask = IntVector.broadcast(INTS, OUTER);
        for (int i = 0; i < row.count(); i += STEP) {
            int at = row.from() + i;
            IntVector a = fromArray(INTS, source, at - stride - 1);
            IntVector b = fromArray(INTS, source, at - stride + 1);
            IntVector c = fromArray(INTS, source, at + stride - 1);
            IntVector d = fromArray(INTS, source, at + stride + 1);
            IntVector e = fromArray(INTS, source, at - stride);
            IntVector f = fromArray(INTS, source, at + stride);
            IntVector g = fromArray(INTS, source, at - 1);
            IntVector h = fromArray(INTS, source, at + 1);
            IntVector own = fromArray(INTS, source, at);
            IntVector outer = a.and(mask)
                    .add(b.and(mask))
                    .add(c.and(mask))
                    .add(d.and(mask))
                    .add(e.and(mask))
                    .add(f.and(mask))
                    .add(g.and(mask))
                    .add(h.and(mask))
                    .add(own.and(mask));
            IntVector green = a.add(b)
                    .add(c.add(d))
                    .add(e.add(f))
                    .add(g.add(h))
                    .add(own)
                    .sub(outer)
                    .lanewise(LSHR, 8);
            IntVector rounded = outer.add(0x40004);
            rounded.and(0xFFFF)
                    .mul(NINTH)
                    .lanewise(LSHR, 16)
                    .or(green.and(0xFFFF).add(4).mul(NINTH).lanewise(LSHR, 8).and(0xFF00))
                    .or(rounded.lanewise(LSHR, 16).mul(NINTH).and(0xFF0000))
                    .or(Argb.OPAQUE)
                    .intoArray(row.target(), row.to() + i);
        }
    }

    @Override
    public void weigh(Row row, Weights weights) {
        int[] source = row.source();
        int stride = row.stride();
        IntVector mask = IntVector.broadcast(INTS, OUTER);
        IntVector start = IntVector.broadcast(INTS, (LIFT + weights.offset()) * 0x10001);
        IntVector edge = IntVector.broadcast(INTS, weights.edge());
        IntVector centre = IntVector.broadcast(INTS, weights.centre());
        ShortVector least = IntVector.broadcast(INTS, LIFT * 0x10001).reinterpretAsShorts();
        ShortVector most = IntVector.broadcast(INTS, (LIFT + 255) * 0x10001).reinterpretAsShorts();
        for (int i = 0; i < row.count(); i += STEP) {
            int at = row.from() + i;
            IntVector e = fromArray(INTS, source, at - stride);
            IntVector f = fromArray(INTS, source, at + stride);
            IntVector g = fromArray(INTS, source, at - 1);
            IntVector h = fromArray(INTS, source, at + 1);
            IntVector own = fromArray(INTS, source, at);
            IntVector outer = e.and(mask)
                    .add(f.and(mask))
                    .add(g.and(mask))
                    .add(h.and(mask))
                    .mul(edge)
                    .add(own.and(mask).mul(centre));
            IntVector green = e.add(f)
                    .add(g.add(h))
                    .mul(edge)
                    .add(own.mul(centre))
                    .sub(outer)
                    .lanewise(LSHR, 8);
            outer.add(start)
                    .reinterpretAsShorts()
                    .max(least)
                    .min(most)
                    .reinterpretAsInts()
                    .and(mask)
                    .or(green.add(start)
                            .reinterpretAsShorts()
                            .max(least)
                            .min(most)
                            .reinterpretAsInts()
                            .and(0xFF)
                            .lanewise(LSHL, 8))
                    .or(Argb.OPAQUE)
                    .intoArray(row.target(), row.to() + i);
        }
    }
}

package quell.kernel.vector;

import static jdk.incubator.vector.IntVector.fromArray;
import static jdk.incubator.vector.VectorOperators.I2F;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static quell.kernel.PixelKernels.ROUNDER;
import static quell.kernel.vector.Species.FLOATS;
import static quell.kernel.vector.Species.INTS;
import static quell.kernel.vector.Species.STEP;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import quell.image.Argb;
import quell.kernel.BoxKernels;

/** The vector twin of {@link BoxKernels}. */
public final class VectorBoxKernels extends BoxKernels {

    @Override
    public void slide(int[] totals, int size, int[] runs, int at, int[] sums, int pitch, int count) {
        for (int i = 0; i < count; i += STEP) {
            IntVector outer = fromArray(INTS, totals, size + i).sub(fromArray(INTS, totals, i));
            IntVector green = fromArray(INTS, totals, pitch + size + i)
                    .sub(fromArray(INTS, totals, pitch + i))
                    .lanewise(LSHR, 8);
            IntVector leaving = fromArray(INTS, runs, at + i);
            fromArray(INTS, sums, i)
                    .add(outer.and(0xFFFF).sub(leaving.and(0xFFFF)))
                    .intoArray(sums, i);
            fromArray(INTS, sums, pitch + i)
                    .add(green.sub(fromArray(INTS, runs, at + pitch + i)))
                    .intoArray(sums, pitch + i);
            fromArray(INTS, sums, 2 * pitch + i)
                    .add(outer.lanewise(LSHR, 16).sub(leaving.lanewise(LSHR, 16)))
                    .intoArray(sums, 2 * pitch + i);
            outer.intoArray(runs, at + i);
            green.intoArray(runs, at + pitch + i);
        }
    }

    @Override
    public void means(int[] sums, int pitch, float[] scales, int[] pixels, int to, int count) {
        for (int i = 0; i < count; i += STEP) {
            FloatVector scale = FloatVector.fromArray(FLOATS, scales, i);
            IntVector b = scale.mul(fromArray(INTS, sums, i).convert(I2F, 0))
                    .add(ROUNDER)
                    .reinterpretAsInts();
            IntVector g = scale.mul(fromArray(INTS, sums, pitch + i).convert(I2F, 0))
                    .add(ROUNDER)
                    .reinterpretAsInts();
            IntVector r = scale.mul(fromArray(INTS, sums, 2 * pitch + i).convert(I2F, 0))
                    .add(ROUNDER)
                    .reinterpretAsInts();
            b.lanewise(LSHR, 15)
                    .and(0xFF)
                    .or(g.lanewise(LSHR, 7).and(0xFF00))
                    .or(r.lanewise(LSHL, 1).and(0xFF0000))
                    .or(Argb.OPAQUE)
                    .intoArray(pixels, to + i);
        }
    }
}

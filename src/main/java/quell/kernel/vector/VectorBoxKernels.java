package quell.kernel.vector;

import static jdk.incubator.vector.IntVector.fromArray;
import static jdk.incubator.vector.VectorOperators.I2F;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static quell.kernel.vector.Species.INTS;
import static quell.kernel.vector.Species.STEP;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import quell.kernel.BoxKernels;

/** The vector twin of {@link BoxKernels}. */
public final class VectorBoxKernels extends BoxKernels {
    @Override
    public void slideChannel(int[] pixels, int entering, int leaving, int channel, int[] sums, int at, int count) {
        int shift = 8 * channel;
        for (int i = 0; i < count; i += STEP) {
            IntVector gain =
                    fromArray(INTS, pixels, entering + i).lanewise(LSHR, shift).and(0xFF);
            IntVector loss =
                    fromArray(INTS, pixels, leaving + i).lanewise(LSHR, shift).and(0xFF);
            fromArray(INTS, sums, at + i).add(gain.sub(loss)).intoArray(sums, at + i);
        }
    }

    @Override
    public void windowSums(int[] totals, int size, float scale, float[] target, int to, int count) {
        for (int i = 0; i < count; i += STEP) {
            IntVector sums = fromArray(INTS, totals, size + i).sub(fromArray(INTS, totals, i));
            ((FloatVector) sums.convert(I2F, 0)).mul(scale).intoArray(target, to + i);
        }
    }
}

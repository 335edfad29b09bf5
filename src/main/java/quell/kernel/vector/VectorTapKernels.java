package quell.kernel.vector;

import static jdk.incubator.vector.FloatVector.fromArray;
import static quell.kernel.vector.Species.FLOATS;
import static quell.kernel.vector.Species.STEP;

import jdk.incubator.vector.FloatVector;
import quell.kernel.TapKernels;

/** The vector twin of {@link TapKernels}. */
public final class VectorTapKernels extends TapKernels {
    @Override
    protected void sweep(
            float[] base,
            int from,
            float baseWeight,
            float[] source,
            int[] taps,
            float[] weights,
            int pair,
            float[] target,
            int to,
            int count) {
        int a0 = taps[2 * pair];
        int a1 = taps[2 * pair + 1];
        int b0 = taps[2 * pair + 2];
        int b1 = taps[2 * pair + 3];
        int c0 = taps[2 * pair + 4];
        int c1 = taps[2 * pair + 5];
        float weightA = weights[pair];
        float weightB = weights[pair + 1];
        float weightC = weights[pair + 2];
        for (int i = 0; i < count; i += STEP) {
            FloatVector a = fromArray(FLOATS, source, a0 + i).add(fromArray(FLOATS, source, a1 + i));
            FloatVector b = fromArray(FLOATS, source, b0 + i).add(fromArray(FLOATS, source, b1 + i));
            FloatVector c = fromArray(FLOATS, source, c0 + i).add(fromArray(FLOATS, source, c1 + i));
            fromArray(FLOATS, base, from + i)
                    .mul(baseWeight)
                    .add(a.mul(weightA))
                    .add(b.mul(weightB).add(c.mul(weightC)))
                    .intoArray(target, to + i);
        }
    }
}

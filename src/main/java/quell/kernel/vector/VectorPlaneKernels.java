package quell.kernel.vector;

import static jdk.incubator.vector.FloatVector.fromArray;
import static quell.kernel.vector.Species.FLOATS;
import static quell.kernel.vector.Species.STEP;

import quell.kernel.PlaneKernels;

/** The vector twin of {@link PlaneKernels}. */
public final class VectorPlaneKernels extends PlaneKernels {
    @Override
    public void mix(
            float[] source,
            int from,
            int step,
            float first,
            float second,
            float third,
            float[] target,
            int to,
            int count) {
        for (int i = 0; i < count; i += STEP) {
            fromArray(FLOATS, source, from + i)
                    .mul(first)
                    .add(fromArray(FLOATS, source, from + step + i).mul(second))
                    .add(fromArray(FLOATS, source, from + 2 * step + i).mul(third))
                    .intoArray(target, to + i);
        }
    }

    @Override
    public void addScaled(float[] source, int from, float factor, float[] target, int to, int count) {
        for (int i = 0; i < count; i += STEP) {
            fromArray(FLOATS, target, to + i)
                    .add(fromArray(FLOATS, source, from + i).mul(factor))
                    .intoArray(target, to + i);
        }
    }
}

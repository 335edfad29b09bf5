package quell.kernel.vector;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static quell.kernel.vector.Species.FLOATS;
import static quell.kernel.vector.Species.STEP;

import jdk.incubator.vector.FloatVector;
import quell.kernel.InterpolationKernels;

/** The vector twin of {@link InterpolationKernels}. */
public final class VectorInterpolationKernels extends InterpolationKernels {
    @Override
    public void weights(float[] polynomials, float[] offsets, float[] weights, int pitch, int count) {
        for (int tap = 0; tap < TAPS / 2; tap++) {
            int p = tap * COEFFICIENTS;
            FloatVector c0 = broadcast(FLOATS, polynomials[p]);
            FloatVector c1 = broadcast(FLOATS, polynomials[p + 1]);
            FloatVector c2 = broadcast(FLOATS, polynomials[p + 2]);
            FloatVector c3 = broadcast(FLOATS, polynomials[p + 3]);
            FloatVector c4 = broadcast(FLOATS, polynomials[p + 4]);
            FloatVector c5 = broadcast(FLOATS, polynomials[p + 5]);
            for (int i = 0; i < count; i += STEP) {
                FloatVector offset = fromArray(FLOATS, offsets, i);
                FloatVector square = offset.mul(offset);
                FloatVector even = square.mul(c4).add(c2).mul(square).add(c0);
                FloatVector odd = square.mul(c5).add(c3).mul(square).add(c1).mul(offset);
                even.add(odd).intoArray(weights, tap * pitch + i);
                even.sub(odd).intoArray(weights, (TAPS - 1 - tap) * pitch + i);
            }
        }
    }

    @Override
    public void weigh(
            float[] source,
            int from,
            int step,
            float[] weights,
            int first,
            int pitch,
            float[] target,
            int to,
            int count) {
        for (int i = 0; i < count; i += STEP) {
            int s = from + i;
            int w = first + i;
            fromArray(FLOATS, source, s)
                    .mul(fromArray(FLOATS, weights, w))
                    .add(fromArray(FLOATS, source, s + step).mul(fromArray(FLOATS, weights, w + pitch)))
                    .add(fromArray(FLOATS, source, s + 2 * step).mul(fromArray(FLOATS, weights, w + 2 * pitch)))
                    .add(fromArray(FLOATS, source, s + 3 * step).mul(fromArray(FLOATS, weights, w + 3 * pitch)))
                    .add(fromArray(FLOATS, source, s + 4 * step).mul(fromArray(FLOATS, weights, w + 4 * pitch)))
                    .add(fromArray(FLOATS, source, s + 5 * step).mul(fromArray(FLOATS, weights, w + 5 * pitch)))
                    .add(fromArray(FLOATS, source, s + 6 * step).mul(fromArray(FLOATS, weights, w + 6 * pitch)))
                    .add(fromArray(FLOATS, source, s + 7 * step).mul(fromArray(FLOATS, weights, w + 7 * pitch)))
                    .intoArray(target, to + i);
        }
    }
}

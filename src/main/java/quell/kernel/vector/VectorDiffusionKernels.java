package quell.kernel.vector;

import static jdk.incubator.vector.FloatVector.fromArray;
import static quell.kernel.vector.Species.FLOATS;
import static quell.kernel.vector.Species.STEP;

import jdk.incubator.vector.FloatVector;
import quell.kernel.DiffusionKernels;

/** The vector twin of {@link DiffusionKernels}. */
public final class VectorDiffusionKernels extends DiffusionKernels {
    @Override
    public void exponentialFlux(
            float[] plane, int pixel, int neighbour, float steepness, float[] flux, int to, int count) {
        FloatVector c2 = FloatVector.broadcast(FLOATS, C2);
        for (int i = 0; i < count; i += STEP) {
            FloatVector d = fromArray(FLOATS, plane, neighbour + i).sub(fromArray(FLOATS, plane, pixel + i));
            FloatVector y = d.mul(d)
                    .mul(steepness * SCALE)
                    .reinterpretAsInts()
                    .min(LIMIT)
                    .reinterpretAsFloats();
            FloatVector power = c2.sub(y).mul(y).add(C1).mul(y).add(1);
            power = power.mul(power);
            power = power.mul(power);
            power = power.mul(power);
            power = power.mul(power);
            power.mul(power).mul(d).intoArray(flux, to + i);
        }
    }

    @Override
    public void reciprocalFlux(
            float[] plane, int pixel, int neighbour, float steepness, float[] flux, int to, int count) {
        for (int i = 0; i < count; i += STEP) {
            FloatVector d = fromArray(FLOATS, plane, neighbour + i).sub(fromArray(FLOATS, plane, pixel + i));
            d.div(d.mul(d).mul(steepness).add(1)).intoArray(flux, to + i);
        }
    }

    @Override
    public void exchange(
            float[] flux, int gainA, int lossA, int gainB, int lossB, float rate, float[] plane, int at, int count) {
        for (int i = 0; i < count; i += STEP) {
            FloatVector a = fromArray(FLOATS, flux, gainA + i).sub(fromArray(FLOATS, flux, lossA + i));
            FloatVector b = fromArray(FLOATS, flux, gainB + i).sub(fromArray(FLOATS, flux, lossB + i));
            fromArray(FLOATS, plane, at + i).add(a.add(b).mul(rate)).intoArray(plane, at + i);
        }
    }
}

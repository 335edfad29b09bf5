package quell.kernel.vector;

import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static quell.kernel.vector.Species.FLOATS;
import static quell.kernel.vector.Species.STEP;

import jdk.incubator.vector.FloatVector;
import quell.kernel.DiffusionKernels;
import quell.kernel.Exp2;

/** The vector twin of {@link DiffusionKernels}. */
public final class VectorDiffusionKernels extends DiffusionKernels {
    @Override
    public void exponentialFlux(
            float[] plane, int pixel, int neighbour, float steepness, float rate, float[] flux, int to, int count) {
        for (int i = 0; i < count; i += STEP) {
            FloatVector d = fromArray(FLOATS, plane, neighbour + i).sub(fromArray(FLOATS, plane, pixel + i));
            FloatVector t = d.mul(d)
                    .mul(-steepness)
                    .reinterpretAsInts()
                    .min(Exp2.FLOOR_BITS)
                    .reinterpretAsFloats();
            FloatVector shifted = t.add(Exp2.WHOLE);
            FloatVector f = t.sub(shifted.sub(Exp2.WHOLE));
            FloatVector power = f.mul(Exp2.C4)
                    .add(Exp2.C3)
                    .mul(f)
                    .add(Exp2.C2)
                    .mul(f)
                    .add(Exp2.C1)
                    .mul(f)
                    .add(1);
            power.reinterpretAsInts()
                    .add(shifted.reinterpretAsInts().lanewise(LSHL, 23))
                    .reinterpretAsFloats()
                    .mul(d.mul(rate))
                    .intoArray(flux, to + i);
        }
    }

    @Override
    public void reciprocalFlux(
            float[] plane, int pixel, int neighbour, float steepness, float rate, float[] flux, int to, int count) {
        for (int i = 0; i < count; i += STEP) {
            FloatVector d = fromArray(FLOATS, plane, neighbour + i).sub(fromArray(FLOATS, plane, pixel + i));
            d.mul(rate).div(d.mul(d).mul(steepness).add(1)).intoArray(flux, to + i);
        }
    }

    @Override
    public void exchange(float[] flux, int gainA, int lossA, int gainB, int lossB, float[] plane, int at, int count) {
        for (int i = 0; i < count; i += STEP) {
            FloatVector a = fromArray(FLOATS, flux, gainA + i).sub(fromArray(FLOATS, flux, lossA + i));
            FloatVector b = fromArray(FLOATS, flux, gainB + i).sub(fromArray(FLOATS, flux, lossB + i));
            fromArray(FLOATS, plane, at + i).add(a.add(b)).intoArray(plane, at + i);
        }
    }
}

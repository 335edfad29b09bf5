package quell.kernel.vector;

import static jdk.incubator.vector.FloatVector.fromArray;
import static quell.kernel.vector.Species.FLOATS;
import static quell.kernel.vector.Species.STEP;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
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
    public void multiply(float[] rows, int first, int second, int to, int count) {
        for (int i = 0; i < count; i += STEP) {
            fromArray(FLOATS, rows, first + i)
                    .mul(fromArray(FLOATS, rows, second + i))
                    .intoArray(rows, to + i);
        }
    }

    @Override
    public void divide(float[] rows, int dividend, int divisor, int to, int count) {
        for (int i = 0; i < count; i += STEP) {
            fromArray(FLOATS, rows, dividend + i)
                    .div(fromArray(FLOATS, rows, divisor + i))
                    .intoArray(rows, to + i);
        }
    }

    @Override
    public void rescale(float[] row, int at, float factor, float offset, int count) {
        for (int i = 0; i < count; i += STEP) {
            fromArray(FLOATS, row, at + i).mul(factor).add(offset).intoArray(row, at + i);
        }
    }

    @Override
    public void unsharp(float[] original, int from, float amount, float threshold, float[] blurred, int count) {
        for (int i = 0; i < count; i += STEP) {
            FloatVector f = fromArray(FLOATS, original, from + i);
            FloatVector d = f.sub(fromArray(FLOATS, blurred, i));
            // The sign of |d| − threshold, spread over the lane, stands in for a mask.
            IntVector under = d.abs().sub(threshold).reinterpretAsInts().lanewise(VectorOperators.ASHR, 31);
            f.add(d.mul(amount)
                            .reinterpretAsInts()
                            .and(under.lanewise(VectorOperators.XOR, -1))
                            .reinterpretAsFloats())
                    .intoArray(blurred, i);
        }
    }

    @Override
    public void guide(float[] rows, int means, int squares, float epsilon, int count) {
        for (int i = 0; i < count; i += STEP) {
            FloatVector mean = fromArray(FLOATS, rows, means + i);
            FloatVector smoothing = FloatVector.broadcast(FLOATS, epsilon)
                    .div(fromArray(FLOATS, rows, squares + i)
                            .sub(mean.mul(mean))
                            .abs()
                            .add(epsilon));
            mean.mul(smoothing).intoArray(rows, means + i);
            FloatVector.broadcast(FLOATS, 1f).sub(smoothing).intoArray(rows, squares + i);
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

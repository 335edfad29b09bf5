package quell.kernel.vector;

import static jdk.incubator.vector.FloatVector.fromArray;
import static quell.kernel.vector.Species.FLOATS;
import static quell.kernel.vector.Species.STEP;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import quell.kernel.Exp2;
import quell.kernel.LikenessKernels;

/** The vector twin of {@link LikenessKernels}. */
public final class VectorLikenessKernels extends LikenessKernels {
    @Override
    public void distances(float[] planes, int pixel, int other, int step, float[] target, int to, int count) {
        for (int i = 0; i < count; i += STEP) {
            FloatVector b = fromArray(FLOATS, planes, other + i).sub(fromArray(FLOATS, planes, pixel + i));
            FloatVector g =
                    fromArray(FLOATS, planes, other + step + i).sub(fromArray(FLOATS, planes, pixel + step + i));
            FloatVector r = fromArray(FLOATS, planes, other + 2 * step + i)
                    .sub(fromArray(FLOATS, planes, pixel + 2 * step + i));
            b.mul(b).add(g.mul(g)).add(r.mul(r)).intoArray(target, to + i);
        }
    }

    @Override
    public void weigh(float[] row, int at, float steepness, float lift, int count) {
        for (int i = 0; i < count; i += STEP) {
            FloatVector exponent =
                    fromArray(FLOATS, row, at + i).mul(-steepness).add(lift);
            IntVector bits = exponent.reinterpretAsInts();
            FloatVector t = bits.and(bits.lanewise(VectorOperators.ASHR, 31))
                    .or(Integer.MIN_VALUE)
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
                    .add(shifted.reinterpretAsInts().lanewise(VectorOperators.LSHL, 23))
                    .reinterpretAsFloats()
                    .intoArray(row, at + i);
        }
    }

    @Override
    public void gather(
            float[] weights, int weightA, int weightB, float[] plane, int a, int b, float[] sums, int at, int count) {
        for (int i = 0; i < count; i += STEP) {
            FloatVector first = fromArray(FLOATS, weights, weightA + i).mul(fromArray(FLOATS, plane, a + i));
            FloatVector second = fromArray(FLOATS, weights, weightB + i).mul(fromArray(FLOATS, plane, b + i));
            fromArray(FLOATS, sums, at + i).add(first.add(second)).intoArray(sums, at + i);
        }
    }

    @Override
    public void total(float[] weights, int weightA, int weightB, float[] sums, int at, int count) {
        for (int i = 0; i < count; i += STEP) {
            fromArray(FLOATS, sums, at + i)
                    .add(fromArray(FLOATS, weights, weightA + i).add(fromArray(FLOATS, weights, weightB + i)))
                    .intoArray(sums, at + i);
        }
    }
}

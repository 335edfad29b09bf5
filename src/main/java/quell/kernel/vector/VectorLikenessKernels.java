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
    public void gatherGrey(
            float[] weights, float[] plane, int at, int shift, float[] sums, int to, int sumStep, int count) {
        for (int i = 0; i < count; i += STEP) {
            FloatVector after = fromArray(FLOATS, weights, at + i);
            FloatVector before = fromArray(FLOATS, weights, at - shift + i);
            FloatVector grey = after.mul(fromArray(FLOATS, plane, at + shift + i))
                    .add(before.mul(fromArray(FLOATS, plane, at - shift + i)));
            fromArray(FLOATS, sums, to + i).add(grey).intoArray(sums, to + i);
            fromArray(FLOATS, sums, to + sumStep + i).add(after.add(before)).intoArray(sums, to + sumStep + i);
        }
    }

    @Override
    public void gatherColour(
            float[] weights,
            float[] planes,
            int at,
            int shift,
            int step,
            float[] sums,
            int to,
            int sumStep,
            int count) {
        for (int i = 0; i < count; i += STEP) {
            int later = at + shift + i;
            int earlier = at - shift + i;
            FloatVector after = fromArray(FLOATS, weights, at + i);
            FloatVector before = fromArray(FLOATS, weights, earlier);
            FloatVector b =
                    after.mul(fromArray(FLOATS, planes, later)).add(before.mul(fromArray(FLOATS, planes, earlier)));
            FloatVector g = after.mul(fromArray(FLOATS, planes, later + step))
                    .add(before.mul(fromArray(FLOATS, planes, earlier + step)));
            FloatVector r = after.mul(fromArray(FLOATS, planes, later + 2 * step))
                    .add(before.mul(fromArray(FLOATS, planes, earlier + 2 * step)));
            int put = to + i;
            fromArray(FLOATS, sums, put).add(b).intoArray(sums, put);
            fromArray(FLOATS, sums, put + sumStep).add(g).intoArray(sums, put + sumStep);
            fromArray(FLOATS, sums, put + 2 * sumStep).add(r).intoArray(sums, put + 2 * sumStep);
            fromArray(FLOATS, sums, put + 3 * sumStep).add(after.add(before)).intoArray(sums, put + 3 * sumStep);
        }
    }
}

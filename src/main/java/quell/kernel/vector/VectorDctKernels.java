package quell.kernel.vector;

import static jdk.incubator.vector.FloatVector.fromArray;
import static quell.kernel.vector.Species.FLOATS;
import static quell.kernel.vector.Species.STEP;

import jdk.incubator.vector.FloatVector;
import quell.kernel.DctKernels;

/** The vector twin of {@link DctKernels}. */
public final class VectorDctKernels extends DctKernels {
    // Each transform is two methods: the JIT stops inlining, and starts boxing vectors, in one as large as both.
    @Override
    public void forward(float[] in, int from, int inStep, float[] out, int to, int outStep, int count) {
        forwardEven(in, from, inStep, out, to, outStep, count);
        forwardOdd(in, from, inStep, out, to, outStep, count);
    }

    private static void forwardEven(float[] in, int from, int inStep, float[] out, int to, int outStep, int count) {
        for (int i = 0; i < count; i += STEP) {
            int at = from + i;
            FloatVector s0 = fromArray(FLOATS, in, at).add(fromArray(FLOATS, in, at + 7 * inStep));
            FloatVector s1 = fromArray(FLOATS, in, at + inStep).add(fromArray(FLOATS, in, at + 6 * inStep));
            FloatVector s2 = fromArray(FLOATS, in, at + 2 * inStep).add(fromArray(FLOATS, in, at + 5 * inStep));
            FloatVector s3 = fromArray(FLOATS, in, at + 3 * inStep).add(fromArray(FLOATS, in, at + 4 * inStep));
            FloatVector ends = s0.add(s3);
            FloatVector middle = s1.add(s2);
            FloatVector outer = s0.sub(s3);
            FloatVector inner = s1.sub(s2);
            ends.add(middle).mul(C4).intoArray(out, to + i);
            ends.sub(middle).mul(C4).intoArray(out, to + i + 4 * outStep);
            outer.mul(C2).add(inner.mul(C6)).intoArray(out, to + i + 2 * outStep);
            outer.mul(C6).sub(inner.mul(C2)).intoArray(out, to + i + 6 * outStep);
        }
    }

    private static void forwardOdd(float[] in, int from, int inStep, float[] out, int to, int outStep, int count) {
        for (int i = 0; i < count; i += STEP) {
            int at = from + i;
            FloatVector d0 = fromArray(FLOATS, in, at).sub(fromArray(FLOATS, in, at + 7 * inStep));
            FloatVector d1 = fromArray(FLOATS, in, at + inStep).sub(fromArray(FLOATS, in, at + 6 * inStep));
            FloatVector d2 = fromArray(FLOATS, in, at + 2 * inStep).sub(fromArray(FLOATS, in, at + 5 * inStep));
            FloatVector d3 = fromArray(FLOATS, in, at + 3 * inStep).sub(fromArray(FLOATS, in, at + 4 * inStep));
            d0.mul(C1).add(d1.mul(C3)).add(d2.mul(C5)).add(d3.mul(C7)).intoArray(out, to + i + outStep);
            d0.mul(C3).sub(d1.mul(C7)).sub(d2.mul(C1)).sub(d3.mul(C5)).intoArray(out, to + i + 3 * outStep);
            d0.mul(C5).sub(d1.mul(C1)).add(d2.mul(C7)).add(d3.mul(C3)).intoArray(out, to + i + 5 * outStep);
            d0.mul(C7).sub(d1.mul(C5)).add(d2.mul(C3)).sub(d3.mul(C1)).intoArray(out, to + i + 7 * outStep);
        }
    }

    @Override
    public void inverse(float[] rows, int from, int to, int step, int count) {
        inverseOdd(rows, from, to, step, count);
        inverseEven(rows, from, to, step, count);
    }

    /** Leaves the odd coefficients' part in the first four rows of the result. */
    private static void inverseOdd(float[] rows, int from, int to, int step, int count) {
        for (int i = 0; i < count; i += STEP) {
            FloatVector c1 = fromArray(FLOATS, rows, from + i + step);
            FloatVector c3 = fromArray(FLOATS, rows, from + i + 3 * step);
            FloatVector c5 = fromArray(FLOATS, rows, from + i + 5 * step);
            FloatVector c7 = fromArray(FLOATS, rows, from + i + 7 * step);
            c1.mul(C1).add(c3.mul(C3)).add(c5.mul(C5)).add(c7.mul(C7)).intoArray(rows, to + i);
            c1.mul(C3).sub(c3.mul(C7)).sub(c5.mul(C1)).sub(c7.mul(C5)).intoArray(rows, to + i + step);
            c1.mul(C5).sub(c3.mul(C1)).add(c5.mul(C7)).add(c7.mul(C3)).intoArray(rows, to + i + 2 * step);
            c1.mul(C7).sub(c3.mul(C5)).add(c5.mul(C3)).sub(c7.mul(C1)).intoArray(rows, to + i + 3 * step);
        }
    }

    private static void inverseEven(float[] rows, int from, int to, int step, int count) {
        for (int i = 0; i < count; i += STEP) {
            FloatVector c0 = fromArray(FLOATS, rows, from + i);
            FloatVector c2 = fromArray(FLOATS, rows, from + i + 2 * step);
            FloatVector c4 = fromArray(FLOATS, rows, from + i + 4 * step);
            FloatVector c6 = fromArray(FLOATS, rows, from + i + 6 * step);
            FloatVector plus = c0.add(c4).mul(C4);
            FloatVector minus = c0.sub(c4).mul(C4);
            FloatVector outer = c2.mul(C2).add(c6.mul(C6));
            FloatVector inner = c2.mul(C6).sub(c6.mul(C2));
            FloatVector s0 = plus.add(outer);
            FloatVector s1 = minus.add(inner);
            FloatVector s2 = minus.sub(inner);
            FloatVector s3 = plus.sub(outer);
            int put = to + i;
            FloatVector d0 = fromArray(FLOATS, rows, put);
            FloatVector d1 = fromArray(FLOATS, rows, put + step);
            FloatVector d2 = fromArray(FLOATS, rows, put + 2 * step);
            FloatVector d3 = fromArray(FLOATS, rows, put + 3 * step);
            s0.add(d0).intoArray(rows, put);
            s1.add(d1).intoArray(rows, put + step);
            s2.add(d2).intoArray(rows, put + 2 * step);
            s3.add(d3).intoArray(rows, put + 3 * step);
            s3.sub(d3).intoArray(rows, put + 4 * step);
            s2.sub(d2).intoArray(rows, put + 5 * step);
            s1.sub(d1).intoArray(rows, put + 6 * step);
            s0.sub(d0).intoArray(rows, put + 7 * step);
        }
    }

    @Override
    public void threshold(float[] rows, int at, float scale, int trust, int kept, int count) {
        for (int i = 0; i < count; i += STEP) {
            FloatVector c = fromArray(FLOATS, rows, at + i);
            FloatVector t =
                    c.mul(c).mul(scale).mul(fromArray(FLOATS, rows, trust + i)).add(FLOOR);
            FloatVector capped = t.mul(t).reinterpretAsInts().min(BITS_OF_ONE).reinterpretAsFloats();
            FloatVector share = capped.mul(capped);
            c.mul(share).intoArray(rows, at + i);
            fromArray(FLOATS, rows, kept + i).add(share.mul(share)).intoArray(rows, kept + i);
        }
    }

    @Override
    public void wiener(float[] rows, int at, int pilot, float scale, int trust, int kept, int count) {
        for (int i = 0; i < count; i += STEP) {
            FloatVector p = fromArray(FLOATS, rows, pilot + i);
            FloatVector t =
                    p.mul(p).mul(scale).mul(fromArray(FLOATS, rows, trust + i)).add(FLOOR);
            FloatVector share = t.div(t.add(1f));
            fromArray(FLOATS, rows, at + i).mul(share).intoArray(rows, at + i);
            fromArray(FLOATS, rows, kept + i).add(share.mul(share)).intoArray(rows, kept + i);
        }
    }

    @Override
    public void overlap(float[] rows, int from, int step, int weights, float[] window, int to, int count) {
        for (int i = 0; i < count; i += STEP) {
            FloatVector sum = FloatVector.zero(FLOATS);
            for (int j = 0; j < SIDE; j++) {
                int block = i + SIDE - 1 - j;
                sum = sum.add(fromArray(FLOATS, rows, from + j * step + block)
                        .mul(fromArray(FLOATS, rows, weights + block))
                        .mul(window[j]));
            }
            sum.intoArray(rows, to + i);
        }
    }
}

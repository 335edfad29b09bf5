package quell.kernel.vector;

import static jdk.incubator.vector.FloatVector.fromArray;
import static quell.kernel.vector.Species.FLOATS;
import static quell.kernel.vector.Species.STEP;

import jdk.incubator.vector.FloatVector;
import quell.kernel.VariationKernels;

/** The vector twin of {@link VariationKernels}. */
public final class VectorVariationKernels extends VariationKernels {
    @Override
    protected void ascend(float[] rows, int at, Steps steps, int count) {
        float dual = steps.dual();
        FloatVector weight = FloatVector.broadcast(FLOATS, steps.weight());
        int least = Float.floatToRawIntBits(steps.weight() * steps.weight());
        for (int i = at; i < at + count; i += STEP) {
            FloatVector here = fromArray(FLOATS, rows, i + LEAD);
            FloatVector x =
                    fromArray(FLOATS, rows, i + LEAD + 1).sub(here).mul(dual).add(fromArray(FLOATS, rows, i + FLOW_X));
            FloatVector y = fromArray(FLOATS, rows, i + LEAD + ROW)
                    .sub(here)
                    .mul(dual)
                    .add(fromArray(FLOATS, rows, i + FLOW_Y));
            FloatVector scale = weight.div(x.mul(x)
                    .add(y.mul(y))
                    .reinterpretAsInts()
                    .max(least)
                    .reinterpretAsFloats()
                    .sqrt());
            x.mul(scale).intoArray(rows, i + FLOW_X);
            y.mul(scale).intoArray(rows, i + FLOW_Y);
        }
    }

    @Override
    protected void descend(float[] rows, int at, Steps steps, int count) {
        float share = steps.share();
        float momentum = steps.momentum();
        for (int i = at; i < at + count; i += STEP) {
            FloatVector across = fromArray(FLOATS, rows, i + FLOW_X).sub(fromArray(FLOATS, rows, i + FLOW_X - 1));
            FloatVector down = fromArray(FLOATS, rows, i + FLOW_Y).sub(fromArray(FLOATS, rows, i + FLOW_Y - ROW));
            FloatVector old = fromArray(FLOATS, rows, i + ESTIMATE);
            FloatVector change =
                    across.add(down).add(fromArray(FLOATS, rows, i).sub(old)).mul(share);
            FloatVector next = old.add(change);
            next.intoArray(rows, i + ESTIMATE);
            next.add(change.mul(momentum)).intoArray(rows, i + LEAD);
        }
    }
}

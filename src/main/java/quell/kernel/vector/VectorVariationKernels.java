package quell.kernel.vector;

import static jdk.incubator.vector.FloatVector.fromArray;
import static quell.kernel.vector.Species.FLOATS;
import static quell.kernel.vector.Species.STEP;

import jdk.incubator.vector.FloatVector;
import quell.kernel.VariationKernels;

/** The vector twin of {@link VariationKernels}. */
public final class VectorVariationKernels extends VariationKernels {
    @Override
    public void ascend(float[] planes, int at, int size, int stride, float step, float weight, int count) {
        int lead = at + LEAD * size;
        int flowX = at + FLOW_X * size;
        int flowY = at + FLOW_Y * size;
        int least = Float.floatToRawIntBits(weight * weight);
        for (int i = 0; i < count; i += STEP) {
            FloatVector here = fromArray(FLOATS, planes, lead + i);
            FloatVector x = fromArray(FLOATS, planes, lead + 1 + i)
                    .sub(here)
                    .mul(step)
                    .add(fromArray(FLOATS, planes, flowX + i));
            FloatVector y = fromArray(FLOATS, planes, lead + stride + i)
                    .sub(here)
                    .mul(step)
                    .add(fromArray(FLOATS, planes, flowY + i));
            FloatVector length = x.mul(x)
                    .add(y.mul(y))
                    .reinterpretAsInts()
                    .max(least)
                    .reinterpretAsFloats()
                    .sqrt();
            FloatVector scale = FloatVector.broadcast(FLOATS, weight).div(length);
            x.mul(scale).intoArray(planes, flowX + i);
            y.mul(scale).intoArray(planes, flowY + i);
        }
    }

    @Override
    public void descend(float[] planes, int at, int size, int stride, float share, float momentum, int count) {
        int estimate = at + ESTIMATE * size;
        int lead = at + LEAD * size;
        int flowX = at + FLOW_X * size;
        int flowY = at + FLOW_Y * size;
        for (int i = 0; i < count; i += STEP) {
            FloatVector across = fromArray(FLOATS, planes, flowX + i).sub(fromArray(FLOATS, planes, flowX - 1 + i));
            FloatVector down = fromArray(FLOATS, planes, flowY + i).sub(fromArray(FLOATS, planes, flowY - stride + i));
            FloatVector old = fromArray(FLOATS, planes, estimate + i);
            FloatVector change = across.add(down)
                    .add(fromArray(FLOATS, planes, at + i).sub(old))
                    .mul(share);
            FloatVector next = old.add(change);
            next.intoArray(planes, estimate + i);
            next.add(change.mul(momentum)).intoArray(planes, lead + i);
        }
    }
}

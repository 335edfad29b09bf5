package quell.kernel;

import java.util.List;

/** The two halves of a primal–dual iteration for total variation, on five planes that lie {@code size} apart. */
public class VariationKernels {
    /** The plane after the noisy image: the result so far. */
    public static final int ESTIMATE = 1;

    /** The estimate, carried on a little in the direction that it is moving. */
    public static final int LEAD = 2;

    public static final int FLOW_X = 3;
    public static final int FLOW_Y = 4;
    public static final int PLANES = 5;

    static final Accelerated<VariationKernels> FAMILY = family();

    protected VariationKernels() {}

    public static VariationKernels get() {
        return FAMILY.get();
    }

    /** Adds {@code step} times the lead's gradient to the flow, and cuts the flow's length down to {@code weight}. */
    public void ascend(float[] planes, int at, int size, int stride, float step, float weight, int count) {
        int lead = at + LEAD * size;
        int flowX = at + FLOW_X * size;
        int flowY = at + FLOW_Y * size;
        for (int i = 0; i < count; i++) {
            float x = (planes[lead + 1 + i] - planes[lead + i]) * step + planes[flowX + i];
            float y = (planes[lead + stride + i] - planes[lead + i]) * step + planes[flowY + i];
            float scale = weight / (float) Math.sqrt(Math.max(x * x + y * y, weight * weight));
            planes[flowX + i] = x * scale;
            planes[flowY + i] = y * scale;
        }
    }

    /** Moves the estimate a share of the way to the noisy image plus the flow's divergence. */
    public void descend(float[] planes, int at, int size, int stride, float share, float momentum, int count) {
        int estimate = at + ESTIMATE * size;
        int lead = at + LEAD * size;
        int flowX = at + FLOW_X * size;
        int flowY = at + FLOW_Y * size;
        for (int i = 0; i < count; i++) {
            float divergence =
                    (planes[flowX + i] - planes[flowX - 1 + i]) + (planes[flowY + i] - planes[flowY - stride + i]);
            float change = (divergence + (planes[at + i] - planes[estimate + i])) * share;
            planes[estimate + i] += change;
            planes[lead + i] = planes[estimate + i] + change * momentum;
        }
    }

    private static Accelerated<VariationKernels> family() {
        int count = Accelerated.DRILL_LENGTH;
        float[] row = new float[count + 2];
        return new Accelerated<>(
                VariationKernels.class,
                new VariationKernels(),
                "VectorVariationKernels",
                List.of(k -> k.ascend(row, 1, 0, 0, 1, 1, count), k -> k.descend(row, 1, 0, 0, 1, 1, count)));
    }
}

package quell.kernel;

import java.util.List;

/**
 * The two halves of a primal–dual iteration for total variation. A row holds the noisy image and four more planes end
 * to end, at constant distances, which keeps the arithmetic of addresses out of the loops.
 */
public class VariationKernels {
    /** The room for one plane's row. */
    public static final int PITCH = 81 * Lanes.MAX;
    /** Where the result so far begins. */
    public static final int ESTIMATE = PITCH;
    /** The estimate, carried on a little in the direction that it is moving. */
    public static final int LEAD = 2 * PITCH;

    public static final int FLOW_X = 3 * PITCH;
    public static final int FLOW_Y = 4 * PITCH;
    public static final int ROW = 5 * PITCH;

    static final Accelerated<VariationKernels> FAMILY = family();

    /** One iteration's constants. */
    public record Steps(float dual, float weight, float share, float momentum) {}

    protected VariationKernels() {}

    public static VariationKernels get() {
        return FAMILY.get();
    }

    /** One iteration on one row. */
    public final void iterate(float[] rows, int at, Steps steps, int count) {
        ascend(rows, at, steps, count);
        descend(rows, at, steps, count);
    }

    /** Adds a step along the lead's gradient to the flow, and cuts the flow's length down to the weight. */
    protected void ascend(float[] rows, int at, Steps steps, int count) {
        for (int i = at; i < at + count; i++) {
            float x = (rows[i + LEAD + 1] - rows[i + LEAD]) * steps.dual + rows[i + FLOW_X];
            float y = (rows[i + LEAD + ROW] - rows[i + LEAD]) * steps.dual + rows[i + FLOW_Y];
            float scale = steps.weight / (float) Math.sqrt(Math.max(x * x + y * y, steps.weight * steps.weight));
            rows[i + FLOW_X] = x * scale;
            rows[i + FLOW_Y] = y * scale;
        }
    }

    /** Moves the estimate a share of the way to the noisy image plus the flow's divergence. */
    protected void descend(float[] rows, int at, Steps steps, int count) {
        for (int i = at; i < at + count; i++) {
            float divergence = (rows[i + FLOW_X] - rows[i + FLOW_X - 1]) + (rows[i + FLOW_Y] - rows[i + FLOW_Y - ROW]);
            float change = (divergence + (rows[i] - rows[i + ESTIMATE])) * steps.share;
            rows[i + ESTIMATE] += change;
            rows[i + LEAD] = rows[i + ESTIMATE] + change * steps.momentum;
        }
    }

    private static Accelerated<VariationKernels> family() {
        float[] rows = new float[3 * ROW];
        Steps steps = new Steps(1, 1, 1, 1);
        return new Accelerated<>(
                VariationKernels.class,
                new VariationKernels(),
                "VectorVariationKernels",
                List.of((k, n) -> k.iterate(rows, ROW, steps, n)));
    }
}

package quell.kernel;

import static quell.kernel.Fused.multiplyAdd;

import java.util.List;

/**
 * The arithmetic of a convolutional network on rows whose channels lie side by side: a matrix product, and the two
 * transforms of Winograd's F(2×2, 3×3), which makes four pixels from 16 products in place of 36 (Lavin and Gray, 2016).
 * Larger Winograd blocks would save more, but their rounding lets pixels outside the 3×3 window into the result.
 *
 * <p>Counts of channels are multiples of {@link Lanes#MAX}.
 */
public class NetworkKernels {
    /** How many pixels {@link #multiply} takes at once. */
    public static final int PIXELS = 6;

    /** How many outputs {@link #multiply} gives for each. */
    public static final int OUTPUTS = 2 * Lanes.MAX;

    /** The most channels that a level may have. */
    public static final int MOST_CHANNELS = 256;
    /** How many pixels a stage multiplies in one go: enough to reuse the weights, few enough to stay in the cache. */
    public static final int RUN = 8 * PIXELS;
    /**
     * The distance between the pixels that are multiplied, which has room for four sets of channels. As a constant it
     * costs the inner loop no instructions. The odd extra keeps the pixels out of each other's cache sets.
     */
    public static final int PITCH = 4 * MOST_CHANNELS + 5 * Lanes.MAX;
    /** Likewise, the distance between Winograd's sixteen planes of products. */
    public static final int PLANE_STEP = RUN * MOST_CHANNELS + 3 * Lanes.MAX;

    static final Accelerated<NetworkKernels> FAMILY = family();

    protected NetworkKernels() {}

    public static NetworkKernels get() {
        return FAMILY.get();
    }

    /**
     * Multiplies {@link #PIXELS} pixels of {@code depth} channels by a panel of weights. A panel is rows of
     * {@link #OUTPUTS} values: the biases, and then a row for each channel. It is the inner block of a matrix product
     * as Goto and van de Geijn (2008) lay one out, with all sums held in registers.
     *
     * @param source has the first pixel's channels at {@code from}, and the others' {@link #PITCH} apart
     * @param weights has the panel at {@code panel}
     * @param wanted how many of the panel's outputs are of use; the rest may be left out
     * @param target gets the first pixel's outputs at {@code to}, and the others' {@code targetStep} apart
     */
    public void multiply(
            float[] source,
            int from,
            int depth,
            float[] weights,
            int panel,
            int wanted,
            float[] target,
            int to,
            int targetStep) {
        for (int pixel = 0; pixel < PIXELS; pixel += 2) {
            for (int output = 0; output < wanted; output += 4) {
                multiplyTwoByFour(
                        source,
                        from + pixel * PITCH,
                        depth,
                        weights,
                        panel + output,
                        target,
                        to + pixel * targetStep + output,
                        targetStep);
            }
        }
    }

    private static void multiplyTwoByFour(
            float[] source, int from, int depth, float[] weights, int panel, float[] target, int to, int targetStep) {
        float a0 = weights[panel];
        float a1 = weights[panel + 1];
        float a2 = weights[panel + 2];
        float a3 = weights[panel + 3];
        float b0 = a0;
        float b1 = a1;
        float b2 = a2;
        float b3 = a3;
        for (int k = 0; k < depth; k++) {
            float a = source[from + k];
            float b = source[from + PITCH + k];
            int row = panel + OUTPUTS + k * OUTPUTS;
            a0 = multiplyAdd(a, weights[row], a0);
            b0 = multiplyAdd(b, weights[row], b0);
            a1 = multiplyAdd(a, weights[row + 1], a1);
            b1 = multiplyAdd(b, weights[row + 1], b1);
            a2 = multiplyAdd(a, weights[row + 2], a2);
            b2 = multiplyAdd(b, weights[row + 2], b2);
            a3 = multiplyAdd(a, weights[row + 3], a3);
            b3 = multiplyAdd(b, weights[row + 3], b3);
        }
        target[to] = a0;
        target[to + 1] = a1;
        target[to + 2] = a2;
        target[to + 3] = a3;
        target[to + targetStep] = b0;
        target[to + targetStep + 1] = b1;
        target[to + targetStep + 2] = b2;
        target[to + targetStep + 3] = b3;
    }

    /**
     * One row of the input transform, for {@code blocks} blocks that begin two pixels apart. The row is
     * {@code first + sign · second}, and its four results go side by side into a pixel of {@link #PITCH}.
     *
     * @param from where the first block's four pixels begin, in both rows
     */
    public void spread(float[] first, float[] second, float sign, int from, int channels, int blocks, float[] planes) {
        for (int block = 0; block < blocks; block++) {
            for (int c = 0; c < channels; c++) {
                int in = from + 2 * block * channels + c;
                int out = block * PITCH + c;
                float d0 = second[in] * sign + first[in];
                float d1 = second[in + channels] * sign + first[in + channels];
                float d2 = second[in + 2 * channels] * sign + first[in + 2 * channels];
                float d3 = second[in + 3 * channels] * sign + first[in + 3 * channels];
                planes[out] = d0 - d2;
                planes[out + channels] = d1 + d2;
                planes[out + 2 * channels] = d2 - d1;
                planes[out + 3 * channels] = d1 - d3;
            }
        }
    }

    /**
     * The output transform, which turns each block's sixteen products into two pixels of two rows.
     *
     * @param planes four rows of four, {@link #PLANE_STEP} apart, each with {@code channels} values for each block
     * @param wanted how many of the channels are of use; the rest may be left out
     * @param upper like {@code lower}, gets its pixels from {@code to} on
     */
    public void gather(float[] planes, int channels, int wanted, int blocks, float[] upper, float[] lower, int to) {
        gatherRow(planes, 0, 1, channels, wanted, blocks, upper, to);
        gatherRow(planes, 4 * PLANE_STEP, -1, channels, wanted, blocks, lower, to);
    }

    /** Takes three rows of planes from {@code from} on, and adds the second and third to the first with that sign. */
    private static void gatherRow(
            float[] planes, int from, float sign, int channels, int wanted, int blocks, float[] row, int to) {
        for (int block = 0; block < blocks; block++) {
            for (int c = 0; c < wanted; c++) {
                int in = from + block * channels + c;
                int out = to + 2 * block * channels + c;
                float m0 = column(planes, in, sign);
                float m1 = column(planes, in + PLANE_STEP, sign);
                float m2 = column(planes, in + 2 * PLANE_STEP, sign);
                float m3 = column(planes, in + 3 * PLANE_STEP, sign);
                row[out] = m0 + (m1 + m2);
                row[out + channels] = m1 - m2 - m3;
            }
        }
    }

    private static float column(float[] planes, int at, float sign) {
        return (planes[at + 4 * PLANE_STEP] + planes[at + 8 * PLANE_STEP]) * sign + planes[at];
    }

    /** Adds pairs of pixels to a row, each pair times {@code 1 + g/(1 + |g|)} of its gate. */
    public void addGated(float[] source, int from, float[] gates, int channels, int pairs, float[] row, int to) {
        for (int pair = 0; pair < pairs; pair++) {
            for (int c = 0; c < channels; c++) {
                float gate = gates[pair * channels + c];
                float gain = gate / (Math.abs(gate) + 1) + 1;
                int at = 2 * pair * channels + c;
                row[to + at] += source[from + at] * gain;
                row[to + at + channels] += source[from + at + channels] * gain;
            }
        }
    }

    /** Sets what is negative to 0. */
    public void rectify(float[] row, int at, int count) {
        for (int i = at; i < at + count; i++) {
            row[i] = (row[i] + Math.abs(row[i])) * 0.5f;
        }
    }

    private static Accelerated<NetworkKernels> family() {
        int depth = OUTPUTS;
        float[] values = new float[16 * PLANE_STEP];
        return new Accelerated<>(
                NetworkKernels.class,
                new NetworkKernels(),
                "VectorNetworkKernels",
                List.of(
                        (k, n) -> k.multiply(values, 0, depth, values, 0, OUTPUTS, values, 0, OUTPUTS),
                        (k, n) -> k.spread(values, values, 1, 0, depth, Math.min(n, 2), values),
                        (k, n) -> k.gather(values, depth, depth, Math.min(n, 2), values, values, 0),
                        (k, n) -> k.addGated(values, 0, values, depth, Math.min(n, 2), values, 0),
                        (k, n) -> k.rectify(values, 0, n)));
    }
}

package quell.kernel;

import java.util.List;

/** Weighted sums of shifted rows: the inner loop of every linear filter. */
public class TapKernels {
    /** How many pairs of taps one sweep over a row adds. */
    public static final int PAIRS_A_SWEEP = 3;

    static final Accelerated<TapKernels> FAMILY = family();

    protected TapKernels() {}

    public static TapKernels get() {
        return FAMILY.get();
    }

    /**
     * Sets {@code target[to + i]} to {@code centreWeight · source[centre + i]} plus, for each pair {@code p},
     * {@code weights[p] · (source[taps[2p] + i] + source[taps[2p + 1] + i])}. The number of pairs is a positive
     * multiple of {@link #PAIRS_A_SWEEP}.
     */
    public final void sum(
            float[] source,
            int centre,
            float centreWeight,
            int[] taps,
            float[] weights,
            float[] target,
            int to,
            int count) {
        sweep(source, centre, centreWeight, source, taps, weights, 0, target, to, count);
        for (int pair = PAIRS_A_SWEEP; pair < weights.length; pair += PAIRS_A_SWEEP) {
            sweep(target, to, 1, source, taps, weights, pair, target, to, count);
        }
    }

    /** Adds three pairs, from {@code pair} on, to a weighted base row. */
    protected void sweep(
            float[] base,
            int from,
            float baseWeight,
            float[] source,
            int[] taps,
            float[] weights,
            int pair,
            float[] target,
            int to,
            int count) {
        int a0 = taps[2 * pair];
        int a1 = taps[2 * pair + 1];
        int b0 = taps[2 * pair + 2];
        int b1 = taps[2 * pair + 3];
        int c0 = taps[2 * pair + 4];
        int c1 = taps[2 * pair + 5];
        float weightA = weights[pair];
        float weightB = weights[pair + 1];
        float weightC = weights[pair + 2];
        for (int i = 0; i < count; i++) {
            float a = (source[a0 + i] + source[a1 + i]) * weightA;
            float b = (source[b0 + i] + source[b1 + i]) * weightB;
            float c = (source[c0 + i] + source[c1 + i]) * weightC;
            target[to + i] = (base[from + i] * baseWeight + a) + (b + c);
        }
    }

    private static Accelerated<TapKernels> family() {
        int count = Accelerated.DRILL_LENGTH;
        float[] row = new float[count];
        int[] taps = new int[2 * PAIRS_A_SWEEP];
        float[] weights = new float[PAIRS_A_SWEEP];
        return new Accelerated<>(
                TapKernels.class,
                new TapKernels(),
                "VectorTapKernels",
                List.of((k, n) -> k.sweep(row, 0, 1, row, taps, weights, 0, row, 0, n)));
    }
}

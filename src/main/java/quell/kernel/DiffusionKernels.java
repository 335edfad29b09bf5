package quell.kernel;

import java.util.List;

/** Perona–Malik diffusion along rows: the flux across each link between two pixels, and what it does to them. */
public class DiffusionKernels {
    static final Accelerated<DiffusionKernels> FAMILY = family();

    protected DiffusionKernels() {}

    public static DiffusionKernels get() {
        return FAMILY.get();
    }

    /** {@code flux = rate · d · 2^(−steepness · d²)}, where {@code d} is the neighbour minus the pixel. */
    public void exponentialFlux(
            float[] plane, int pixel, int neighbour, float steepness, float rate, float[] flux, int to, int count) {
        for (int i = 0; i < count; i++) {
            float d = plane[neighbour + i] - plane[pixel + i];
            flux[to + i] = Exp2.of(d * d * -steepness) * (d * rate);
        }
    }

    /** {@code flux = rate · d / (1 + steepness · d²)}. */
    public void reciprocalFlux(
            float[] plane, int pixel, int neighbour, float steepness, float rate, float[] flux, int to, int count) {
        for (int i = 0; i < count; i++) {
            float d = plane[neighbour + i] - plane[pixel + i];
            flux[to + i] = d * rate / (d * d * steepness + 1);
        }
    }

    /** Adds to each pixel what it gains, less what it loses, along two directions. */
    public void exchange(float[] flux, int gainA, int lossA, int gainB, int lossB, float[] plane, int at, int count) {
        for (int i = 0; i < count; i++) {
            plane[at + i] += (flux[gainA + i] - flux[lossA + i]) + (flux[gainB + i] - flux[lossB + i]);
        }
    }

    private static Accelerated<DiffusionKernels> family() {
        int count = Accelerated.DRILL_LENGTH;
        float[] row = new float[count];
        return new Accelerated<>(
                DiffusionKernels.class,
                new DiffusionKernels(),
                "VectorDiffusionKernels",
                List.of(
                        (k, n) -> k.exponentialFlux(row, 0, 0, 1, 1, row, 0, n),
                        (k, n) -> k.reciprocalFlux(row, 0, 0, 1, 1, row, 0, n),
                        (k, n) -> k.exchange(row, 0, 0, 0, 0, row, 0, n)));
    }
}

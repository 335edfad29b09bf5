package quell.filter.denoise;

import java.util.stream.IntStream;
import quell.engine.Planes;
import quell.engine.Workspace;
import quell.engine.linear.PlaneBlur;
import quell.engine.linear.Taps;
import quell.image.Region;
import quell.kernel.PlaneKernels;

/**
 * Fills holes with the smoothest surface through the pixels around them: a thin plate under a little tension, which
 * carries slopes and edges into a hole without swinging far past them.
 */
final class Inpainting {
    static final int LEVELS = 0;
    /** 1 in the holes and 0 elsewhere. */
    static final int HOLES = 1;

    static final int PLANES = 5;

    private static final int FIRST = 2;
    private static final int SECOND = 3;
    private static final int SPARE = 4;
    private static final double TENSION = 0.5;
    // The greatest eigenvalue of the operator below.
    private static final double STIFFEST = 64 + 8 * TENSION;

    /** {@code ∇⁴ − TENSION·∇²}, which is 0 wherever the surface is at rest. */
    private static final Taps FORCE = new Taps(new double[][] {
        {0, 0, 1, 0, 0},
        {0, 2, -8 - TENSION, 2, 0},
        {1, -8 - TENSION, 20 + 4 * TENSION, -8 - TENSION, 1},
        {0, 2, -8 - TENSION, 2, 0},
        {0, 0, 1, 0, 0}
    });

    private final PlaneBlur nearby;
    private final int iterations;
    private final double softest;

    /** Denser noise leaves larger holes, which are softer and take longer to settle. */
    Inpainting(double density) {
        int radius = density < 0.3 ? 3 : 6;
        nearby = new PlaneBlur(IntStream.rangeClosed(-radius, radius)
                .mapToDouble(x -> StrictMath.exp(-1.5 * Math.abs(x)))
                .toArray());
        softest = Math.max(0.4, 5 * (1 - density) * (1 - density));
        iterations = (int) Math.ceil(2 * Math.sqrt(STIFFEST / softest));
    }

    int reach() {
        return nearby.radius() + 2 * iterations;
    }

    /** Fills the holes of the levels within {@code area}. The planes reach {@link #reach} beyond it. */
    void fill(Planes planes, Region area, Workspace work) {
        guess(planes);
        PlaneKernels kernels = PlaneKernels.get();
        float[] values = planes.values();
        int force = planes.start(FIRST);
        int move = planes.start(SECOND);
        planes.fill(SECOND, 0);
        // Chebyshev's iteration: unlike conjugate gradients it needs no sums over the tile, so it stays local.
        double centre = (STIFFEST + softest) / 2;
        double spread = (STIFFEST - softest) / 2 / centre;
        double weight = 2;
        for (int i = 0; i < iterations; i++) {
            work.checkCancelled();
            int margin = 2 * (iterations - 1 - i);
            weight = i == 0 ? 2 : 1 / (1 - spread * spread * weight / 4);
            FORCE.filter(planes, LEVELS, planes, FIRST, area.grow(margin, margin));
            kernels.multiply(values, force, planes.start(HOLES), force, planes.size());
            kernels.mix(
                    values,
                    force,
                    planes.size(),
                    (float) (-(i == 0 ? 1 : weight) / centre),
                    (float) (weight - 1),
                    0,
                    values,
                    move,
                    planes.size());
            kernels.addScaled(values, move, 1, values, planes.start(LEVELS), planes.size());
        }
    }

    /**
     * Starts each hole at the mean of the sound pixels, the nearest counting most. With none in reach it stays as it
     * is.
     */
    private void guess(Planes planes) {
        float[] values = planes.values();
        int size = planes.size();
        for (int i = 0; i < size; i++) {
            float sound = 1 - values[HOLES * size + i];
            values[FIRST * size + i] = sound;
            values[SECOND * size + i] = sound * values[i];
        }
        planes.fill(SPARE, 0);
        Region inner = planes.area().grow(-nearby.radius(), -nearby.radius());
        nearby.apply(planes, FIRST, SPARE, FIRST, inner);
        nearby.apply(planes, SECOND, SPARE, SECOND, inner);
        for (int i = 0; i < size; i++) {
            if (values[HOLES * size + i] != 0 && values[FIRST * size + i] > 0) {
                values[i] = values[SECOND * size + i] / values[FIRST * size + i];
            }
        }
        planes.fill(SPARE, 0);
    }
}

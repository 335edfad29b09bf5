package quell.filter.denoise;

import java.util.Arrays;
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
    private static final float OWN = (float) (20 + 4 * TENSION);
    private static final float NEXT = (float) (-8 - TENSION);
    // The greatest eigenvalue of the operator below.
    private static final double STIFFEST = 64 + 8 * TENSION;

    /** {@code ∇⁴ − TENSION·∇²}, which is 0 wherever the surface is at rest. */
    private static final Taps FORCE = new Taps(new double[][] {
        {0, 0, 1, 0, 0},
        {0, 2, NEXT, 2, 0},
        {1, NEXT, OWN, NEXT, 1},
        {0, 2, NEXT, 2, 0},
        {0, 0, 1, 0, 0}
    });

    // Up to this share of holes, going from hole to hole is quicker than vectors over the whole tile.
    private static final double MOST_SPARSE = 0.2;

    private final PlaneBlur nearby;
    private final int iterations;
    private final double softest;
    private final boolean sparse;

    /** Denser noise leaves larger holes, which are softer and take longer to settle. */
    Inpainting(double density) {
        int radius = density < 0.3 ? 3 : 6;
        nearby = new PlaneBlur(IntStream.rangeClosed(-radius, radius)
                .mapToDouble(x -> StrictMath.exp(-1.5 * Math.abs(x)))
                .toArray());
        sparse = density <= MOST_SPARSE;
        softest = Math.max(0.4, 5 * (1 - density) * (1 - density));
        iterations = (int) Math.ceil(2 * Math.sqrt(STIFFEST / softest));
    }

    int reach() {
        return nearby.radius() + 2 * iterations;
    }

    /** The holes in one tile's planes, which may serve several channels. */
    final class Holes {
        private final Planes planes;
        private final Region area;
        private final int[] places;
        private final float[] soundNearby;
        private final float[] moves;
        private int count;

        /** The planes reach {@link #reach} beyond the area. */
        Holes(Planes planes, Region area, Workspace work) {
            this.planes = planes;
            this.area = area;
            Region inner = planes.area().grow(-nearby.radius(), -nearby.radius());
            float[] values = planes.values();
            places = work.ints((int) inner.area());
            list(inner, values);
            soundNearby = work.floats(planes.size());
            moves = work.floats(planes.size());
            markSound(FIRST);
            nearby.apply(planes, FIRST, SPARE, FIRST, inner);
            System.arraycopy(values, planes.start(FIRST), soundNearby, 0, planes.size());
        }

        private void list(Region inner, float[] values) {
            int found = 0;
            int holes = planes.start(HOLES);
            for (int y = inner.y(); y < inner.bottom(); y++) {
                int first = planes.index(LEVELS, inner.x(), y);
                for (int at = first; at < first + inner.width(); at++) {
                    places[found] = at;
                    found += Float.floatToRawIntBits(values[holes + at]) >>> 29;
                }
            }
            count = found;
        }

        private void markSound(int plane) {
            planes.fill(plane, 1);
            PlaneKernels.get()
                    .addScaled(
                            planes.values(),
                            planes.start(HOLES),
                            -1,
                            planes.values(),
                            planes.start(plane),
                            planes.size());
        }

        /** Fills the holes of the levels within the area. */
        void fill(Workspace work) {
            if (count == 0) {
                return;
            }
            guess();
            if (sparse) {
                Arrays.fill(moves, 0, count, 0);
            } else {
                planes.fill(SECOND, 0);
                planes.fill(SPARE, 0);
            }
            // Chebyshev's iteration: unlike conjugate gradients it needs no sums over the tile, so it stays local.
            double centre = (STIFFEST + softest) / 2;
            double spread = (STIFFEST - softest) / 2 / centre;
            double weight = 2;
            for (int i = 0; i < iterations; i++) {
                work.checkCancelled();
                int margin = 2 * (iterations - 1 - i);
                weight = i == 0 ? 2 : 1 / (1 - spread * spread * weight / 4);
                float gain = (float) (-(i == 0 ? 1 : weight) / centre);
                if (sparse) {
                    relaxEach(area.grow(margin, margin), gain, (float) (weight - 1));
                } else {
                    relaxAll(area.grow(margin, margin), gain, (float) (weight - 1));
                }
            }
        }

        /** Starts each hole at the mean of the sound pixels, the nearest counting most. With none in reach it stays. */
        private void guess() {
            float[] values = planes.values();
            int sums = planes.start(SECOND);
            markSound(SECOND);
            PlaneKernels.get().multiply(values, sums, planes.start(LEVELS), sums, planes.size());
            nearby.apply(planes, SECOND, SPARE, SECOND, planes.area().grow(-nearby.radius(), -nearby.radius()));
            for (int i = 0; i < count; i++) {
                int at = places[i];
                if (soundNearby[at] > 0) {
                    values[at] = values[sums + at] / soundNearby[at];
                }
            }
        }

        private void relaxAll(Region region, float gain, float inertia) {
            PlaneKernels kernels = PlaneKernels.get();
            float[] values = planes.values();
            int force = planes.start(FIRST);
            int move = planes.start(SECOND);
            FORCE.filter(planes, LEVELS, planes, FIRST, region);
            kernels.multiply(values, force, planes.start(HOLES), force, planes.size());
            kernels.mix(values, force, planes.size(), gain, inertia, 0, values, move, planes.size());
            kernels.addScaled(values, move, 1, values, planes.start(LEVELS), planes.size());
        }

        /** The same sums as {@link #FORCE} makes, in the same order. */
        private void relaxEach(Region region, float gain, float inertia) {
            float[] v = planes.values();
            int row = planes.stride();
            int first = firstFrom(region.y());
            int end = firstFrom(region.bottom());
            for (int i = first; i < end; i++) {
                int at = places[i];
                float force = v[at] * OWN
                        + (v[at - 2 * row] + v[at + 2 * row])
                        + ((v[at - row - 1] + v[at + row + 1]) * 2 + (v[at - row] + v[at + row]) * NEXT)
                        + (v[at - row + 1] + v[at + row - 1]) * 2
                        + ((v[at - 2] + v[at + 2]) + (v[at - 1] + v[at + 1]) * NEXT);
                moves[i] = force * gain + moves[i] * inertia;
            }
            for (int i = first; i < end; i++) {
                v[places[i]] += moves[i];
            }
        }

        private int firstFrom(int y) {
            // No hole is listed at the very start of a row.
            return -1
                    - Arrays.binarySearch(
                            places, 0, count, planes.index(LEVELS, planes.area().x(), y));
        }
    }
}

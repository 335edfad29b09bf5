package quell.burst;

import quell.engine.Opponent;
import quell.engine.Planes;
import quell.engine.Pyramid;
import quell.engine.Workspace;
import quell.engine.linear.PlaneBlur;
import quell.engine.linear.Weights;
import quell.image.Region;
import quell.kernel.PlaneKernels;
import quell.measure.noise.NoiseCurve;

/**
 * How a resampled frame differs from the reference over an area, at half size: on each {@link Opponent} axis, and over
 * windows from a speck's size to one in which a faint ghost shows. It is in deviations of the reference's noise.
 */
final class Disagreement {
    static final int WINDOWS = 3;
    /** In pixels of half size. */
    static final int REACH = 4;

    private static final PlaneBlur NARROW = new PlaneBlur(Weights.binomial(1));
    private static final PlaneBlur WIDE = new PlaneBlur(Weights.box(REACH - 1));

    /** For each window the axes; then the brightness, and a spare. */
    final Planes planes;

    /** At full size, the frame less the reference; then a plane of 1. All are 0 where either has no value. */
    final Planes difference;

    final int axes;

    /**
     * The area's edges are even.
     */
    Disagreement(
            CompensatedFrame own,
            CompensatedFrame other,
            Region area,
            int channels,
            NoiseByLevel noise,
            Workspace work) {
        axes = channels;
        Planes reference = own.over(area, channels, work);
        Planes frame = other.over(area, channels, work);
        boolean whole = own.covers(area) && other.covers(area);
        difference = frame;
        Region half = Pyramid.within(area);
        planes = new Planes(half, WINDOWS * axes + 2, work);
        for (int c = 0; c < axes; c++) {
            frame.addScaled(c, reference, c, -1, area);
        }
        for (int y = area.y(); y < area.bottom() && !whole; y++) {
            for (int at = frame.index(0, area.x(), y), end = at + area.width(); at < end; at++) {
                boolean both =
                        frame.values()[frame.start(axes) + at] * reference.values()[frame.start(axes) + at] > 0;
                for (int c = 0; c <= axes && !both; c++) {
                    frame.values()[frame.start(c) + at] = 0;
                }
            }
        }
        work.borrowing(() ->
                normalise(Pyramid.halve(frame.first(axes), work), Pyramid.halve(reference.first(axes), work), noise));
        for (int axis = 0; axis < axes; axis++) {
            NARROW.apply(planes, axis, brightness() + 1, axes + axis, half.grow(-REACH, -REACH));
            WIDE.apply(planes, axis, brightness() + 1, 2 * axes + axis, half.grow(-REACH, -REACH));
        }
    }

    int brightness() {
        return WINDOWS * axes;
    }

    private void normalise(Planes differences, Planes levels, NoiseByLevel noise) {
        Region half = planes.area();
        int spare = brightness() + 1;
        planes.fill(brightness(), 0);
        for (int c = 0; c < axes; c++) {
            // The noise of a difference follows the mean of the two.
            planes.copyFrom(0, levels, c, half);
            planes.addScaled(0, differences, c, 0.5f, half);
            NARROW.apply(planes, 0, spare, 0, half.grow(-1, -1));
            planes.addScaled(brightness(), planes, 0, 1f / axes, half);
            divide(differences, c, noise.curve(c));
        }
        if (axes == 1) {
            planes.copyFrom(0, differences, 0, half);
        }
        for (int axis = 0; axis < axes && axes > 1; axis++) {
            planes.mix(
                    axis,
                    differences,
                    Opponent.weight(axis, 0),
                    Opponent.weight(axis, 1),
                    Opponent.weight(axis, 2),
                    half);
        }
    }

    /** By the noise at the levels in the first plane. */
    private void divide(Planes differences, int channel, NoiseCurve curve) {
        float[] values = differences.values();
        int start = differences.start(channel);
        if (Double.isInfinite(curve.knee())) {
            PlaneKernels.get().rescale(values, start, (float) (1 / curve.sigma()), 0, differences.size());
            return;
        }
        for (int at = 0; at < differences.size(); at++) {
            values[start + at] /= (float) curve.deviationAt(planes.values()[at]);
        }
    }
}

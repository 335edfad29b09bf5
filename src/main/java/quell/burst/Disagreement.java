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
    // Noise clips a frame before its level does, so it ends this share below its ceiling.
    private static final float HEADROOM = 0.04f;

    /** The planes that follow the windows'. */
    enum Part {
        /** The mean of the two frames, in grey levels. */
        BRIGHTNESS,
        /** The difference between the diagonals of each four pixels, which holds noise and next to nothing else. */
        FINEST,
        /** The mean square of that over the wide window. */
        FINEST_ENERGY,
        /** The mean square of the first plane over the wide window. */
        ENERGY,
        /** 1 where the frame is clipped. */
        CLIPPED,
        SPARE
    }

    /** For each window the axes, and then the other parts. */
    final Planes planes;
    /** At full size, the frame less the reference; then a plane of 1. All are 0 where either has no value. */
    final Planes difference;

    final int axes;

    /** The area's edges are even. */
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
        planes = new Planes(half, plane(Part.SPARE) + 1, work);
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
        takeFinest();
        work.borrowing(() -> normalise(
                Pyramid.halve(frame.first(axes), work), Pyramid.halve(reference.first(axes), work), other, noise));
        int spare = plane(Part.SPARE);
        Region known = half.grow(-REACH, -REACH);
        for (int axis = 0; axis < axes; axis++) {
            NARROW.apply(planes, axis, spare, axes + axis, known);
            WIDE.apply(planes, axis, spare, 2 * axes + axis, known);
        }
        takeEnergy(0, plane(Part.ENERGY), known);
        takeEnergy(plane(Part.FINEST), plane(Part.FINEST_ENERGY), known);
    }

    @SuppressWarnings("EnumOrdinal") // The order is private to this class.
    int plane(Part extra) {
        return WINDOWS * axes + extra.ordinal();
    }

    /** Of green. */
    private void takeFinest() {
        Region half = planes.area();
        float[] from = difference.values();
        float[] to = planes.values();
        int below = difference.stride();
        planes.fill(plane(Part.FINEST), 0);
        for (int y = half.y(); y < half.bottom(); y++) {
            int first = planes.index(plane(Part.FINEST), half.x(), y);
            for (int x = 0, at = difference.index(axes / 2, 2 * half.x(), 2 * y); x < half.width(); x++, at += 2) {
                to[first + x] = (from[at] - from[at + 1] - from[at + below] + from[at + below + 1]) / 4;
            }
        }
    }

    private void takeEnergy(int from, int to, Region known) {
        float[] values = planes.values();
        for (int i = 0, source = planes.start(from), target = planes.start(to); i < planes.size(); i++) {
            values[target + i] = values[source + i] * values[source + i];
        }
        WIDE.apply(planes, to, plane(Part.SPARE), to, known);
    }

    private void normalise(Planes differences, Planes levels, CompensatedFrame other, NoiseByLevel noise) {
        Region half = planes.area();
        planes.fill(plane(Part.BRIGHTNESS), 0);
        planes.fill(plane(Part.CLIPPED), 0);
        for (int c = 0; c < axes; c++) {
            // The noise of a difference follows the mean of the two.
            planes.copyFrom(0, levels, c, half);
            planes.addScaled(0, differences, c, 0.5f, half);
            NARROW.apply(planes, 0, plane(Part.SPARE), 0, half.grow(-1, -1));
            planes.addScaled(plane(Part.BRIGHTNESS), planes, 0, 1f / axes, half);
            markClipped(other.ceiling(c), levels, differences, c);
            divide(differences, c, noise.curve(c));
            if (c == axes / 2) {
                divide(planes, plane(Part.FINEST), noise.curve(c));
            }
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

    /** Where the levels in the first plane come near a ceiling, or a small highlight of the frame reaches it. */
    private void markClipped(float ceiling, Planes levels, Planes differences, int channel) {
        float[] values = planes.values();
        int clipped = planes.start(plane(Part.CLIPPED));
        for (int at = 0, own = levels.start(channel); at < planes.size() && Float.isFinite(ceiling); at++, own++) {
            if (values[at] > (1 - HEADROOM) * ceiling
                    || levels.values()[own] + differences.values()[own] > (1 - HEADROOM / 4) * ceiling) {
                values[clipped + at] = 1;
            }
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
        // The curve's deviation in floats, which is several times quicker.
        float[] levels = planes.values();
        float floor = (float) curve.floor();
        float perKnee = (float) (0.5 / curve.knee());
        float sigma = (float) curve.sigma();
        for (int at = 0; at < planes.size(); at++) {
            float growth = 1 + (levels[at] - floor + Math.abs(levels[at] - floor)) * perKnee;
            values[start + at] /= sigma * (curve.speckle() ? growth : (float) Math.sqrt(growth));
        }
    }
}

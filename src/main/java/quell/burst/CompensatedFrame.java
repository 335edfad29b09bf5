package quell.burst;

import static quell.kernel.InterpolationKernels.TAPS;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import quell.engine.Border;
import quell.engine.Job;
import quell.engine.Planes;
import quell.engine.Tile;
import quell.engine.Transparency;
import quell.engine.Workspace;
import quell.image.Bitmap;
import quell.image.Region;
import quell.kernel.InterpolationKernels;
import quell.kernel.Lanes;

/**
 * A frame as the reference would have seen it. Each row is interpolated down the frame's columns and then along the
 * line that it makes in the frame (Catmull and Smith, 1980), which takes 16 taps of the {@link Sinc} in place of 64.
 */
final class CompensatedFrame {
    private static final int BEFORE = TAPS / 2 - 1;
    private static final float[] POLYNOMIALS = Sinc.polynomials();
    // Positions are exact at this spacing, and interpolated between.
    private static final int SPAN = 16;
    private static final int FRACTION_BITS = 32;
    // A frame that needs a smaller gain than this had more light.
    private static final double BRIGHTER = 0.95;

    /** Where a row of pixels lie along one axis of the frame, and their weights. */
    private static final class Positions {
        private final int pitch;
        private final int[] wholes;
        private final float[] offsets;
        private final float[] weights;

        Positions(int longest, Workspace work) {
            pitch = Lanes.roundUp(longest) + Lanes.MAX;
            wholes = work.ints(pitch);
            offsets = work.floats(pitch);
            weights = work.floats(TAPS * pitch);
        }

        /** Fixed point makes each position the same wherever the row begins. */
        void follow(IntToDoubleFunction position, int from, int count) {
            long next = Math.round(Math.scalb(position.applyAsDouble(from & -SPAN), FRACTION_BITS));
            for (int left = from & -SPAN; left < from + count; left += SPAN) {
                long first = next;
                next = Math.round(Math.scalb(position.applyAsDouble(left + SPAN), FRACTION_BITS));
                long step = (next - first) / SPAN;
                for (int i = Math.max(0, left - from); i < Math.min(left + SPAN - from, count); i++) {
                    long own = first + step * (i + from - left);
                    wholes[i] = (int) (own >> FRACTION_BITS);
                    offsets[i] = ((int) own ^ Integer.MIN_VALUE) * 0x1p-32f;
                }
            }
        }

        int nearest(int i) {
            return wholes[i] + (offsets[i] < 0 ? 0 : 1);
        }

        /** Where the run of pixels ends whose first taps lie {@code advance} apart. */
        int endOfRun(int first, int advance, int count) {
            int end = first + 1;
            while (end < count && wholes[end] == wholes[end - 1] + advance) {
                end++;
            }
            return end;
        }
    }

    private final Bitmap frame;
    private final boolean hasVoids;
    private final Tile filled;
    private final Motion motion;
    private final Brightness brightness;

    CompensatedFrame(Bitmap frame, Motion motion, Brightness brightness, Job job) {
        this.frame = frame;
        this.filled = Tile.of(Transparency.opaqueStandIn(frame, job));
        this.hasVoids = frame.hasVoids();
        this.motion = motion;
        this.brightness = brightness;
    }

    /** Planes of the channels, and one more that is 1 where the frame has a value and 0 elsewhere. */
    Planes over(Region area, int channels, Workspace work) {
        Planes result = new Planes(area, channels + 1, work);
        work.borrowing(() -> {
            if (motion.movesNothing()) {
                copy(result, work);
            } else {
                interpolate(result, work);
            }
        });
        brightness.apply(result.first(channels));
        return result;
    }

    /** The level at which a channel of a brighter frame is clipped; infinity if the reference's would be first. */
    float ceiling(int channel) {
        return brightness.gain() > BRIGHTER
                ? Float.POSITIVE_INFINITY
                : (float) brightness.level(
                        channel,
                        frame.scale()
                                .levels()
                                .level(frame.isDeep() ? frame.extent().white() : 255));
    }

    private void copy(Planes result, Workspace work) {
        Region area = result.area();
        int channels = result.count() - 1;
        load(result.first(channels), work);
        result.fill(channels, 1);
        for (Region part : hasVoids ? List.of(area) : area.minus(List.of(frame.bounds()))) {
            for (int y = part.y(); y < part.bottom(); y++) {
                for (int x = part.x(), at = result.index(channels, x, y); x < part.right(); x++, at++) {
                    result.values()[at] = has(x, y) ? 1 : 0;
                }
            }
        }
    }

    private void load(Planes planes, Workspace work) {
        Tile tile = filled.padded(planes.area(), Border.REPLICATE, work);
        for (int c = 0; c < planes.count(); c++) {
            planes.load(c, tile, c);
        }
    }

    /** Whether {@link #over} has a value everywhere in an area. */
    boolean covers(Region area) {
        return isWhole(motion.movesNothing() ? area : footprint(area));
    }

    private boolean isWhole(Region part) {
        return frame.bounds().contains(part) && !hasVoids;
    }

    private boolean has(int x, int y) {
        return x >= 0 && y >= 0 && x < frame.width() && y < frame.height() && !(hasVoids && frame.isVoid(x, y));
    }

    private void interpolate(Planes result, Workspace work) {
        Region area = result.area();
        int channels = result.count() - 1;
        Region held = footprint(area);
        if (held.intersect(frame.bounds()).isEmpty()) {
            Arrays.fill(result.values(), 0);
            return;
        }
        Planes source = new Planes(held, channels, work);
        load(source, work);
        Planes line = new Planes(new Region(held.x(), 0, held.width(), 1), channels, work);
        Positions rows = new Positions(Math.max(held.width(), area.width()), work);
        Positions columns = new Positions(area.width(), work);
        result.fill(channels, 1);
        for (int y = area.y(); y < area.bottom(); y++) {
            int row = y;
            columns.follow(x -> motion.x(x, row), area.x(), area.width());
            if (motion.isSteep()) {
                rows.follow(x -> motion.y(x, row), area.x(), area.width());
                inOnePass(source, columns, rows, result, y);
            } else {
                rows.follow(x -> motion.y(motion.sourceOf(x, row), row), held.x(), held.width());
                downColumns(source, rows, line);
                alongLine(line, columns, result, y);
            }
            if (!isWhole(held)) {
                rows.follow(x -> motion.y(x, row), area.x(), area.width());
                for (int i = 0, at = result.index(channels, area.x(), y); i < area.width(); i++) {
                    result.values()[at + i] = has(columns.nearest(i), rows.nearest(i)) ? 1 : 0;
                }
            }
        }
    }

    /** All of the frame that an area's taps can reach. */
    private Region footprint(Region area) {
        Region all = new Region((int) motion.x(area.x(), area.y()), (int) motion.y(area.x(), area.y()), 1, 1);
        for (int y = area.y(); y < area.bottom() + SPAN; y += SPAN) {
            for (int x = area.x() - TAPS; x < area.right() + TAPS + SPAN; x += SPAN) {
                all = all.union(new Region((int) motion.x(x, y), (int) motion.y(x, y), 1, 1));
            }
        }
        return all.grow(TAPS, TAPS);
    }

    private static void inOnePass(Planes source, Positions columns, Positions rows, Planes result, int y) {
        Region area = result.area();
        Region held = source.area();
        for (Positions axis : List.of(columns, rows)) {
            InterpolationKernels.get().weights(POLYNOMIALS, axis.offsets, axis.weights, axis.pitch, area.width());
        }
        for (int i = 0; i < area.width(); i++) {
            int left = Math.max(held.x(), Math.min(held.right() - TAPS, columns.wholes[i] - BEFORE));
            int top = Math.max(held.y(), Math.min(held.bottom() - TAPS, rows.wholes[i] - BEFORE));
            for (int c = 0; c < source.count(); c++) {
                float sum = 0;
                for (int down = 0, at = source.index(c, left, top); down < TAPS; down++, at += source.stride()) {
                    float row = 0;
                    for (int across = 0; across < TAPS; across++) {
                        row += columns.weights[across * columns.pitch + i] * source.values()[at + across];
                    }
                    sum += rows.weights[down * rows.pitch + i] * row;
                }
                result.values()[result.index(c, area.x() + i, y)] = sum;
            }
        }
    }

    private static void downColumns(Planes source, Positions rows, Planes line) {
        InterpolationKernels kernels = InterpolationKernels.get();
        Region held = source.area();
        kernels.weights(POLYNOMIALS, rows.offsets, rows.weights, rows.pitch, held.width());
        for (int first = 0, end; first < held.width(); first = end) {
            end = rows.endOfRun(first, 0, held.width());
            int top = Math.max(held.y(), Math.min(held.bottom() - TAPS, rows.wholes[first] - BEFORE));
            int x = held.x() + first;
            for (int c = 0; c < source.count(); c++) {
                kernels.weigh(
                        source.values(),
                        source.index(c, x, top),
                        source.stride(),
                        rows.weights,
                        first,
                        rows.pitch,
                        line.values(),
                        line.index(c, x, 0),
                        end - first);
            }
        }
    }

    private static void alongLine(Planes line, Positions columns, Planes result, int y) {
        InterpolationKernels kernels = InterpolationKernels.get();
        Region area = result.area();
        Region held = line.area();
        kernels.weights(POLYNOMIALS, columns.offsets, columns.weights, columns.pitch, area.width());
        for (int first = 0, end; first < area.width(); first = end) {
            end = columns.endOfRun(first, 1, area.width());
            int left = Math.max(
                    held.x(), Math.min(held.right() - TAPS - (end - first - 1), columns.wholes[first] - BEFORE));
            for (int c = 0; c < line.count(); c++) {
                kernels.weigh(
                        line.values(),
                        line.index(c, left, 0),
                        1,
                        columns.weights,
                        first,
                        columns.pitch,
                        result.values(),
                        result.index(c, area.x() + first, y),
                        end - first);
            }
        }
    }
}

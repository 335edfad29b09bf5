package quell.filter.restore;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import quell.engine.Planes;
import quell.image.Region;
import quell.kernel.Window;

/**
 * Finds faulty photosites in a tile. Light comes through a lens, so a star or a glint is in every channel and wider
 * than a pixel. A fault is in one channel alone, where demosaicing may have smeared it, or else it is one pixel wide.
 */
final class Photosite {
    static final int REACH = 2;

    // How many times the scatter around it a fault must stand out.
    private static final float SCATTERS = 4;
    private static final float MOST_SMEAR = 0.55f;
    private static final float MOST_SPREAD = 0.08f;

    private final Planes planes;
    private final float[] values;
    private final float threshold;
    private final int[] inner;
    private final int[] outer;
    private final float[] ring = new float[16];

    Photosite(Planes planes, float threshold) {
        this.planes = planes;
        this.values = planes.values();
        this.threshold = threshold;
        int[] square = Window.square(1).offsets(planes.stride());
        this.inner = Arrays.stream(square).filter(offset -> offset != 0).toArray();
        this.outer = Arrays.stream(Window.square(2).offsets(planes.stride()))
                .filter(offset -> Arrays.stream(square).noneMatch(near -> near == offset))
                .toArray();
    }

    /** Reports each fault as its repairs, the centre's first. */
    void search(Region area, Consumer<List<HotPixels.Repair>> found) {
        int stride = planes.stride();
        for (int c = 0; c < planes.count(); c++) {
            for (int y = area.y(); y < area.bottom(); y++) {
                for (int x = area.x(), at = planes.index(c, x, y); x < area.right(); x++, at++) {
                    float excess = values[at]
                            - (values[at - stride - 1]
                                            + values[at - stride + 1]
                                            + values[at + stride - 1]
                                            + values[at + stride + 1])
                                    / 4;
                    if (Math.abs(excess) > threshold * 0.7f) {
                        List<HotPixels.Repair> repairs = examine(x, y, c, Math.signum(excess));
                        if (!repairs.isEmpty()) {
                            found.accept(repairs);
                        }
                    }
                }
            }
        }
    }

    private List<HotPixels.Repair> examine(int x, int y, int channel, float sign) {
        int at = planes.index(channel, x, y);
        for (int offset : inner) {
            if (sign * (values[at + offset] - values[at]) > threshold) {
                return List.of();
            }
        }
        List<HotPixels.Repair> repairs = planes.count() == 1 ? List.of() : inOneColour(x, y, channel, sign);
        if (!repairs.isEmpty() || !standsAlone(at, sign)) {
            return repairs;
        }
        // The first channel that shows it speaks for all.
        for (int c = 0; c < channel; c++) {
            if (standsAlone(planes.index(c, x, y), sign)) {
                return List.of();
            }
        }
        return IntStream.range(0, planes.count())
                .mapToObj(c ->
                        new HotPixels.Repair(x, y, c, median(inner, offset -> values[planes.index(c, x, y) + offset])))
                .toList();
    }

    private boolean standsAlone(int at, float sign) {
        float near = median(inner, offset -> values[at + offset]);
        float range = ring[inner.length - 1] - ring[0];
        float excess = sign * (values[at] - near);
        float sides =
                (values[at - 1] + values[at + 1] + values[at - planes.stride()] + values[at + planes.stride()]) / 4;
        return excess > threshold + 2.5f * range
                && sign * (sides - median(outer, offset -> values[at + offset])) < MOST_SPREAD * excess;
    }

    private List<HotPixels.Repair> inOneColour(int x, int y, int channel, float sign) {
        int at = planes.index(channel, x, y);
        int second = planes.index((channel + 1) % 3, x, y);
        int third = planes.index((channel + 2) % 3, x, y);
        float overSecond = sign * standingOut(at, second);
        float overThird = sign * standingOut(at, third);
        float excess = Math.min(overSecond, overThird);
        if (excess <= threshold) {
            return List.of();
        }
        IntToDoubleFunction tint =
                offset -> values[at + offset] - (values[second + offset] + values[third + offset]) / 2;
        float usual = median(outer, tint);
        float scatter = (ring[outer.length - 3] - ring[2]) / 2;
        float own = sign * (values[at] - median(outer, offset -> values[at + offset]));
        float smear = (float) Arrays.stream(inner)
                .mapToDouble(offset -> sign * (tint.applyAsDouble(offset) - usual))
                .sorted()
                .toArray()[inner.length - 2];
        if (excess < threshold / 2 + SCATTERS * scatter
                || excess < own / 2
                || smear > MOST_SMEAR * excess
                || Arrays.stream(inner)
                        .anyMatch(offset -> sign * (tint.applyAsDouble(offset) - tint.applyAsDouble(0)) > 0)) {
            return List.of();
        }
        List<HotPixels.Repair> repairs = new ArrayList<>();
        for (int i = 0; i < 9; i++) {
            int dx = (i + 4) % 3 - 1;
            int dy = (i + 4) % 9 / 3 - 1;
            int offset = dy * planes.stride() + dx;
            float fault = Math.max(0, sign * ((float) tint.applyAsDouble(offset) - usual));
            repairs.add(new HotPixels.Repair(x + dx, y + dy, channel, values[at + offset] - sign * fault));
        }
        return repairs;
    }

    /** How far one channel is above another here, beyond what it is around. */
    private float standingOut(int at, int other) {
        return values[at] - values[other] - median(outer, offset -> values[at + offset] - values[other + offset]);
    }

    /** Leaves the values sorted in the ring. */
    private float median(int[] offsets, IntToDoubleFunction value) {
        for (int i = 0; i < offsets.length; i++) {
            ring[i] = (float) value.applyAsDouble(offsets[i]);
        }
        Arrays.sort(ring, 0, offsets.length);
        return (ring[offsets.length / 2 - 1] + ring[offsets.length / 2]) / 2;
    }
}

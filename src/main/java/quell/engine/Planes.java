package quell.engine;

import java.util.Arrays;
import quell.image.Region;
import quell.kernel.Lanes;
import quell.kernel.PlaneKernels;

/** A tile as floats, one plane a channel in a single array, addressed in image coordinates. */
public final class Planes {
    private final float[] values;
    private final Region area;
    private final int count;
    private final int stride;

    /** Unfilled planes. */
    public Planes(Region area, int count, Workspace work) {
        this.area = area;
        this.count = count;
        // A kernel that starts anywhere in a row can overshoot without reaching the next one.
        this.stride = Lanes.roundUp(area.width()) + Lanes.MAX;
        this.values = work.floats(count * stride * area.height());
    }

    private Planes(Planes all, int count) {
        this.area = all.area;
        this.count = count;
        this.stride = all.stride;
        this.values = all.values;
    }

    /** A view of the first few planes. */
    public Planes first(int few) {
        return new Planes(this, few);
    }

    /** The tile's blue, green and red, or its one grey channel. */
    public static Planes of(Tile tile, Workspace work) {
        Planes planes = new Planes(tile.area(), tile.channels(), work);
        for (int c = 0; c < planes.count; c++) {
            planes.load(c, tile, c);
        }
        return planes;
    }

    /** Fills a plane from one channel of a tile that holds this area. */
    public void load(int plane, Tile tile, int channel) {
        for (int y = area.y(); y < area.bottom(); y++) {
            tile.readLevels(area.x(), y, channel, values, index(plane, area.x(), y), area.width());
        }
    }

    /** Copies a region from a plane of other planes, or of these. */
    public void copyFrom(int plane, Planes source, int sourcePlane, Region region) {
        for (int y = region.y(); y < region.bottom(); y++) {
            System.arraycopy(
                    source.values,
                    source.index(sourcePlane, region.x(), y),
                    values,
                    index(plane, region.x(), y),
                    region.width());
        }
    }

    /** Adds a multiple of a region of another plane. Up to a vector's length beyond the region is spoiled. */
    public void addScaled(int plane, Planes source, int sourcePlane, float factor, Region region) {
        PlaneKernels kernels = PlaneKernels.get();
        for (int y = region.y(); y < region.bottom(); y++) {
            kernels.addScaled(
                    source.values,
                    source.index(sourcePlane, region.x(), y),
                    factor,
                    values,
                    index(plane, region.x(), y),
                    region.width());
        }
    }

    /** Sets a region to a weighted sum of three planes. Up to a vector's length beyond the region is spoiled. */
    public void mix(int plane, Planes source, float first, float second, float third, Region region) {
        PlaneKernels kernels = PlaneKernels.get();
        for (int y = region.y(); y < region.bottom(); y++) {
            kernels.mix(
                    source.values,
                    source.index(0, region.x(), y),
                    source.size(),
                    first,
                    second,
                    third,
                    values,
                    index(plane, region.x(), y),
                    region.width());
        }
    }

    /** Holds the planes, which came from a tile, within bounds that lie beyond black and white. */
    public void clamp(Tile from, float least, float most) {
        for (int at = 0; from.isDeep() && at < count * size(); at++) {
            values[at] = Math.max(least, Math.min(most, values[at]));
        }
    }

    public void fill(int plane, float value) {
        Arrays.fill(values, start(plane), start(plane + 1), value);
    }

    /** Where a plane begins. A kernel can go over all of it in one call of {@link #size} values. */
    public int start(int plane) {
        return plane * size();
    }

    public int size() {
        return stride * area.height();
    }

    /** Rounds these planes, one or three, into the area of {@code out}. */
    public void store(Tile out) {
        Region region = out.area();
        for (int y = region.y(); y < region.bottom(); y++) {
            out.writeLevels(y, values, index(0, region.x(), y), channelStep());
        }
    }

    public float[] values() {
        return values;
    }

    public Region area() {
        return area;
    }

    public int count() {
        return count;
    }

    public int stride() {
        return stride;
    }

    /** The distance from one plane to the next, or 0 where one plane stands for all channels. */
    public int channelStep() {
        return count == 1 ? 0 : stride * area.height();
    }

    public int index(int plane, int x, int y) {
        return (plane * area.height() + y - area.y()) * stride + x - area.x();
    }

    /** Repeats the edge of {@code inside} outwards by up to {@code margin}, wherever the plane goes on beyond it. */
    public void replicateAround(int plane, Region inside, int margin) {
        Region core = inside.intersect(area);
        Region ring = core.grow(margin, margin).intersect(area);
        for (int y = core.y(); y < core.bottom() && ring.width() > core.width(); y++) {
            int first = index(plane, core.x(), y);
            int end = first + core.width();
            Arrays.fill(values, index(plane, ring.x(), y), first, values[first]);
            Arrays.fill(values, end, index(plane, ring.right(), y), values[end - 1]);
        }
        for (int y = ring.y(); y < core.y(); y++) {
            System.arraycopy(values, index(plane, ring.x(), core.y()), values, index(plane, ring.x(), y), ring.width());
        }
        for (int y = core.bottom(); y < ring.bottom(); y++) {
            System.arraycopy(
                    values, index(plane, ring.x(), core.bottom() - 1), values, index(plane, ring.x(), y), ring.width());
        }
    }
}

package quell.engine;

import quell.image.Region;
import quell.kernel.Lanes;
import quell.kernel.PixelKernels;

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

    /** The tile's blue, green and red, or its one grey channel. */
    public static Planes of(Tile tile, Workspace work) {
        Region area = tile.area();
        Planes planes = new Planes(area, tile.channels(), work);
        PixelKernels kernels = PixelKernels.get();
        for (int y = area.y(); y < area.bottom(); y++) {
            for (int c = 0; c < planes.count; c++) {
                kernels.unpack(
                        tile.pixels(), tile.rowStart(y), c, planes.values, planes.index(c, area.x(), y), area.width());
            }
        }
        return planes;
    }

    /** Rounds these planes, one or three, into the area of {@code out}. */
    public void store(Tile out) {
        Region region = out.area();
        PixelKernels kernels = PixelKernels.get();
        for (int y = region.y(); y < region.bottom(); y++) {
            kernels.pack(values, index(0, region.x(), y), channelStep(), out.pixels(), out.rowStart(y), region.width());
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

    /** Repeats the edge of {@code inside} one pixel outwards, on each side where the plane goes on beyond it. */
    public void replicateAround(int plane, Region inside) {
        Region core = inside.intersect(area);
        Region ring = core.grow(1, 1).intersect(area);
        for (int y = core.y(); y < core.bottom(); y++) {
            values[index(plane, ring.x(), y)] = values[index(plane, core.x(), y)];
            values[index(plane, ring.right() - 1, y)] = values[index(plane, core.right() - 1, y)];
        }
        System.arraycopy(
                values, index(plane, ring.x(), core.y()), values, index(plane, ring.x(), ring.y()), ring.width());
        System.arraycopy(
                values,
                index(plane, ring.x(), core.bottom() - 1),
                values,
                index(plane, ring.x(), ring.bottom() - 1),
                ring.width());
    }
}

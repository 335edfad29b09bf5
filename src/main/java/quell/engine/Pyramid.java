package quell.engine;

import quell.image.Region;
import quell.kernel.PlaneKernels;

/** Moves between a scale and the one of half its size, in which a pixel is the mean of four. */
public final class Pyramid {
    private Pyramid() {}

    /** The pixels of the coarser scale that lie wholly within {@code fine}. */
    public static Region within(Region fine) {
        return Region.between((fine.x() + 1) >> 1, (fine.y() + 1) >> 1, fine.right() >> 1, fine.bottom() >> 1);
    }

    /** The pixels of the coarser scale that {@link #addDoubled} reads for {@code fine}. */
    public static Region around(Region fine) {
        return within(fine.grow(3, 3));
    }

    public static Region doubled(Region coarse) {
        return new Region(2 * coarse.x(), 2 * coarse.y(), 2 * coarse.width(), 2 * coarse.height());
    }

    public static Planes halve(Planes fine, Workspace work) {
        return halve(fine, within(fine.area()), work);
    }

    /** A region of the coarser scale. White noise stays white in it, at half the deviation. */
    public static Planes halve(Planes fine, Region region, Workspace work) {
        Planes coarse = new Planes(region, fine.count(), work);
        for (int c = 0; c < fine.count(); c++) {
            for (int y = region.y(); y < region.bottom(); y++) {
                halveRow(
                        fine.values(),
                        fine.index(c, 2 * region.x(), 2 * y),
                        fine.stride(),
                        coarse.values(),
                        coarse.index(c, region.x(), y),
                        region.width());
            }
        }
        return coarse;
    }

    private static void halveRow(float[] in, int from, int stride, float[] out, int to, int count) {
        for (int x = 0; x < count; x++) {
            int at = from + 2 * x;
            out[to + x] = (in[at] + in[at + 1] + (in[at + stride] + in[at + stride + 1])) * 0.25f;
        }
    }

    /** Adds a plane of the coarser scale, interpolated linearly, to a region of the same plane of the finer. */
    public static void addDoubled(Planes coarse, Planes fine, int plane, Region region, Workspace work) {
        Region source = around(region);
        float[] row = work.floats(2 * source.width());
        int skipped = region.x() - (2 * source.x() + 1);
        for (int y = source.y(); y < source.bottom(); y++) {
            doubleRow(coarse.values(), coarse.index(plane, source.x(), y), row, source.width() - 1);
            for (int fineY = Math.max(2 * y - 1, region.y()); fineY < Math.min(2 * y + 3, region.bottom()); fineY++) {
                PlaneKernels.get()
                        .addScaled(
                                row,
                                skipped,
                                fineY >> 1 == y ? 0.75f : 0.25f,
                                fine.values(),
                                fine.index(plane, region.x(), fineY),
                                region.width());
            }
        }
    }

    private static void doubleRow(float[] in, int from, float[] out, int gaps) {
        for (int x = 0; x < gaps; x++) {
            out[2 * x] = in[from + x] * 0.75f + in[from + x + 1] * 0.25f;
            out[2 * x + 1] = in[from + x] * 0.25f + in[from + x + 1] * 0.75f;
        }
    }
}

package quell.engine.linear;

import quell.engine.Border;
import quell.engine.Pass;
import quell.engine.Tile;
import quell.engine.TileFilter;
import quell.engine.Workspace;
import quell.image.Argb;
import quell.image.Region;
import quell.kernel.BoxKernels;
import quell.kernel.Lanes;
import quell.kernel.PixelKernels;

/** The plain average of a square, from running sums, at a cost that does not grow with the square. */
public final class BoxBlur implements TileFilter {
    private final int radius;
    private final Border border;

    public BoxBlur(int radius, Border border) {
        this.radius = radius;
        this.border = border;
    }

    public Pass pass() {
        return Pass.overRows(radius, radius, border, this);
    }

    @Override
    public void apply(Tile in, Tile out, Workspace work) {
        if (in.isDeep()) {
            DeepBox.apply(in, out, radius, work);
            return;
        }
        Region area = out.area();
        int size = 2 * radius + 1;
        int inWidth = in.area().width();
        int pitch = Lanes.roundUp(inWidth);
        int[] columnSums = work.ints(3 * pitch);
        int[] totals = work.ints(pitch + 1);
        float[] means = work.floats(3 * pitch);
        BoxKernels boxes = BoxKernels.get();
        PixelKernels pixels = PixelKernels.get();
        boolean shrinks = border == Border.SHRINK && !in.image().contains(in.area());

        // The box starts as `size` copies of the top row, which slide out as the real rows slide in.
        int top = in.area().y();
        for (int c = 0; c < in.channels(); c++) {
            for (int x = 0; x < inWidth; x++) {
                columnSums[c * pitch + x] = size * Argb.channel(in.pixels()[in.rowStart(top) + x], c);
            }
        }
        for (int entering = top; entering < in.area().bottom(); entering++) {
            int leaving = Math.max(top, entering - size);
            int y = entering - radius;
            for (int c = 0; c < in.channels(); c++) {
                boxes.slideChannel(
                        in.pixels(), in.rowStart(entering), in.rowStart(leaving), c, columnSums, c * pitch, inWidth);
                if (y >= area.y()) {
                    BoxKernels.runningTotals(columnSums, c * pitch, totals, inWidth);
                    boxes.windowSums(totals, size, 1f / (size * size), means, c * pitch, area.width());
                    if (shrinks) {
                        renormalise(means, c * pitch, out, y);
                    }
                }
            }
            if (y >= area.y()) {
                pixels.pack(means, 0, in.isGrey() ? 0 : pitch, out.pixels(), out.rowStart(y), area.width());
            }
        }
    }

    private void renormalise(float[] means, int from, Tile out, int y) {
        int size = 2 * radius + 1;
        int rows = inside(y, out.image().height());
        for (int i = 0; i < out.area().width(); i++) {
            means[from + i] *= (float) (size * size)
                    / (rows * inside(out.area().x() + i, out.image().width()));
        }
    }

    private int inside(int centre, int length) {
        return Math.min(length - 1, centre + radius) - Math.max(0, centre - radius) + 1;
    }
}

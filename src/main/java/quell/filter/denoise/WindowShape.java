package quell.filter.denoise;

import static quell.filter.ChoiceSetting.option;

import java.util.List;
import quell.engine.Tile;
import quell.engine.TileFilter;
import quell.engine.Workspace;
import quell.filter.ChoiceSetting;
import quell.image.Region;
import quell.kernel.MedianKernel;
import quell.kernel.Window;

/** The shapes of a median's window, and the medians over them. */
enum WindowShape {
    SQUARE,
    CROSS,
    SEPARABLE;

    static final ChoiceSetting<WindowShape> SETTING = new ChoiceSetting<>(
            "shape",
            "Shape",
            "A cross keeps thin lines and corners. Separable goes along rows, then along columns.",
            List.of(option(SQUARE, "Square"), option(CROSS, "Cross"), option(SEPARABLE, "Separable")));

    private static final int ROWS_A_CALL = 4;

    /** One kind of median over a single window. */
    interface Selector {
        void select(Window window, Tile in, Tile out, Workspace work);
    }

    /** The per-channel median. */
    TileFilter median(int radius) {
        return median(radius, DeepMedian::select).orPacked(median(radius, WindowShape::packedMedian));
    }

    TileFilter median(int radius, Selector selector) {
        if (this != SEPARABLE) {
            return (in, out, work) -> selector.select(new Window(radius, radius, this == CROSS), in, out, work);
        }
        return (in, out, work) -> {
            Region area = out.area();
            Tile alongRows = in.blank(area.grow(0, radius), work);
            selector.select(new Window(radius, 0, false), in, alongRows, work);
            // Rows that a shrinking border leaves out of the first sweep stay out of the second.
            for (int y = area.y() - radius; y < area.bottom() + radius; y++) {
                if (in.leavesOut(area.x(), y)) {
                    alongRows.copyFrom(in, new Region(area.x(), y, area.width(), 1));
                }
            }
            selector.select(new Window(0, radius, false), alongRows, out, work);
        };
    }

    private static void packedMedian(Window window, Tile in, Tile out, Workspace work) {
        Region area = out.area();
        Region read = area.grow(window.radiusX(), window.radiusY());
        // If any of a rectangle is outside the image, one of these two corners is.
        boolean withGaps = in.get(read.x(), read.y()) == 0 || in.get(read.right() - 1, read.bottom() - 1) == 0;
        MedianKernel kernel = MedianKernel.get(window, withGaps);
        MedianKernel.Layout layout =
                new MedianKernel.Layout(window, in.stride(), in.isGrey(), area.width(), work::bytes);
        for (int y = area.y(); y < area.bottom(); y += ROWS_A_CALL) {
            work.checkCancelled();
            kernel.rows(
                    layout,
                    in.pixels(),
                    in.index(area.x(), y),
                    out.pixels(),
                    out.rowStart(y),
                    out.stride(),
                    area.width(),
                    Math.min(ROWS_A_CALL, area.bottom() - y));
        }
    }
}

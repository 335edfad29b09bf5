package quell.engine;

import quell.image.Region;
import quell.kernel.NeighbourKernels.Row;

/** A filter of the 3×3 square on a tile of 8 bits, given as a kernel for one row. */
@FunctionalInterface
public interface NeighbourRows {
    void row(Row row);

    default void apply(Tile in, Tile out, Workspace work) {
        Region area = out.area();
        for (int y = area.y(); y < area.bottom(); y++) {
            row(new Row(in.pixels(), in.index(area.x(), y), in.stride(), out.pixels(), out.rowStart(y), area.width()));
        }
    }

    default Pass pass(Border border) {
        return Pass.overLongRows(1, border, this::apply);
    }
}

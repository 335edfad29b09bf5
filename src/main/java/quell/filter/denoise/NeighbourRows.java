package quell.filter.denoise;

import quell.engine.TileFilter;
import quell.image.Region;
import quell.kernel.NeighbourKernels;

/** Runs one of the {@link NeighbourKernels} over a tile of 8 bits. */
interface NeighbourRows {
    void row(NeighbourKernels kernels, NeighbourKernels.Row row);

    static TileFilter of(NeighbourRows kernel) {
        return (in, out, work) -> {
            Region area = out.area();
            for (int y = area.y(); y < area.bottom(); y++) {
                kernel.row(
                        NeighbourKernels.get(),
                        new NeighbourKernels.Row(
                                in.pixels(),
                                in.index(area.x(), y),
                                in.stride(),
                                out.pixels(),
                                out.rowStart(y),
                                area.width()));
            }
        };
    }
}

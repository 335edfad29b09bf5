package quell.measure.page;

import quell.engine.Plane;
import quell.engine.Planes;
import quell.engine.Workspace;
import quell.image.Region;
import quell.kernel.PlaneKernels;

/**
 * Flat-field correction: each channel is multiplied by a smooth gain that makes the paper white under uneven light. A
 * negative is inverted first.
 */
public final class FlatFieldGain {
    private final Plane[] gains;
    private final boolean negative;

    FlatFieldGain(Plane[] gains, boolean negative) {
        this.gains = gains;
        this.negative = negative;
    }

    /** Corrects planes of the page in place. They are in grey levels, and are clipped at 255. */
    public void apply(Planes levels, Workspace work) {
        Region area = levels.area();
        float[] values = levels.values();
        float[] row = work.floats(area.width());
        for (int c = 0; c < levels.count(); c++) {
            if (negative) {
                PlaneKernels.get().rescale(values, levels.start(c), -1, 255, levels.size());
            }
            for (int y = area.y(); y < area.bottom(); y++) {
                gains[c].interpolate(area.x(), y, row, area.width());
                for (int x = 0, at = levels.index(c, area.x(), y); x < area.width(); x++) {
                    row[x] = Math.min(255, row[x] * values[at + x]);
                }
                System.arraycopy(row, 0, values, levels.index(c, area.x(), y), area.width());
            }
        }
    }
}

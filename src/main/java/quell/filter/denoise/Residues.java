package quell.filter.denoise;

import org.jspecify.annotations.Nullable;
import quell.engine.PixelRule;
import quell.engine.Tile;
import quell.engine.TileFilter;
import quell.engine.Workspace;
import quell.image.Region;
import quell.kernel.ByteKernels;

/** What a median removed, taken apart and put back for {@link DoubleMedian}. */
final class Residues {
    /** Where the image lies relative to its median. */
    enum Part {
        ABOVE,
        BELOW,
        BOTH
    }

    private Residues() {}

    /** The size of the difference over the median's area, and 0 outside the part. */
    static Tile of(Tile image, Tile median, Part part, Workspace work) {
        Region area = median.area();
        Tile residue = image.blank(area, work);
        PixelRule rule = (in, x, y, c) -> {
            double z = in.value(x, y, c) - median.value(x, y, c);
            return part == Part.BOTH ? Math.abs(z) : Math.max(0, part == Part.ABOVE ? z : -z);
        };
        TileFilter anyDepth = rule::apply;
        anyDepth.orPacked((in, out, unused) -> distance(in, median, part, out)).apply(image, residue, work);
        return residue;
    }

    private static void distance(Tile image, Tile median, Part part, Tile residue) {
        Region area = residue.area();
        for (int y = area.y(); y < area.bottom(); y++) {
            ByteKernels.get()
                    .distance(
                            image.pixels(),
                            image.index(area.x(), y),
                            median.pixels(),
                            median.rowStart(y),
                            part != Part.BELOW,
                            part != Part.ABOVE,
                            residue.pixels(),
                            residue.rowStart(y),
                            area.width());
        }
    }

    /** The median plus the gains less the losses. Without losses, the gains go the way that the image lies. */
    static void giveBack(Tile image, Tile median, Tile gains, @Nullable Tile losses, Tile out, Workspace work) {
        PixelRule rule = (in, x, y, c) -> {
            double base = median.value(x, y, c);
            double gain = gains.value(x, y, c);
            return base
                    + (losses == null ? gain * Math.signum(in.value(x, y, c) - base) : gain - losses.value(x, y, c));
        };
        TileFilter anyDepth = rule::apply;
        TileFilter packed = (in, result, unused) -> moveTowards(in, median, gains, result);
        (losses == null ? anyDepth.orPacked(packed) : anyDepth).apply(image, out, work);
    }

    private static void moveTowards(Tile image, Tile median, Tile gains, Tile out) {
        Region area = out.area();
        for (int y = area.y(); y < area.bottom(); y++) {
            ByteKernels.get()
                    .moveTowards(
                            median.pixels(),
                            median.index(area.x(), y),
                            image.pixels(),
                            image.index(area.x(), y),
                            gains.pixels(),
                            gains.rowStart(y),
                            out.pixels(),
                            out.rowStart(y),
                            area.width());
        }
    }
}

package quell.filter.restore;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import quell.engine.Planes;
import quell.image.Region;

/**
 * Finds faulty photosites in a tile. Light comes through a lens, so a star or a glint is in every channel and has soft
 * edges. A fault has hard ones, as {@link StuckCluster} finds, or one pure colour, as {@link ColourSpot} does.
 */
final class Photosites {
    static final int REACH = Rings.WIDEST;

    /** A value to put in place of a faulty one. */
    record Repair(int x, int y, int channel, float level) {}

    /** How clear a peak is. */
    enum Verdict {
        FAULT,
        /** A few pixels with a hard edge: a fault, unless the picture has stars as sharp. */
        CLUSTER,
        /** Sharper than most lenses draw, and right on a pixel: a fault whose colour a JPEG has lost, or a star. */
        CENTRED,
        /** With what a JPEG may have left of one colour: a fault, if the picture has clearer ones. */
        TINTED,
        /** Sharper than most lenses draw, and between pixels, so a star. */
        OFF_CENTRE
    }

    /** A peak, with what would repair it. */
    record Site(int x, int y, Verdict verdict, List<Repair> repairs) {}

    private final Planes planes;
    private final float[] values;
    private final float threshold;
    private final Rings rings;
    private final StuckCluster clusters;
    private final ColourSpot spots;

    /** {@code threshold} is how many grey levels a fault must stand out. */
    Photosites(Planes planes, float threshold) {
        this.planes = planes;
        this.values = planes.values();
        this.threshold = threshold;
        this.rings = new Rings(planes.stride());
        this.clusters = new StuckCluster(planes, rings, threshold);
        this.spots = new ColourSpot(planes, rings, threshold);
    }

    void search(Region area, Consumer<Site> found) {
        int stride = planes.stride();
        float least = 0.55f * threshold;
        for (int y = area.y(); y < area.bottom(); y++) {
            for (int x = area.x(); x < area.right(); x++) {
                int channel = 0;
                float most = 0;
                for (int c = 0; c < planes.count(); c++) {
                    int at = planes.index(c, x, y);
                    float corners = values[at - stride - 1]
                            + values[at - stride + 1]
                            + values[at + stride - 1]
                            + values[at + stride + 1];
                    float excess = values[at] - corners / 4;
                    if (Math.abs(excess) > Math.abs(most)) {
                        channel = c;
                        most = excess;
                    }
                }
                if (Math.abs(most) > least && Math.abs(most) > least + 1.5f * roughness(x, y, channel)) {
                    examine(x, y, channel, Math.signum(most)).ifPresent(found);
                }
            }
        }
    }

    /** How much the pixels around differ, in this channel or in colour. It spares grain and screens a closer look. */
    private float roughness(int x, int y, int channel) {
        int at = planes.index(channel, x, y);
        int other = planes.index((channel + 1) % planes.count(), x, y);
        int[] ring = rings.at(2);
        float own = 0;
        float colour = 0;
        for (int i = 1; i < ring.length; i++) {
            float step = values[at + ring[i]] - values[at + ring[i - 1]];
            own += Math.abs(step);
            colour += Math.abs(step - values[other + ring[i]] + values[other + ring[i - 1]]);
        }
        return (planes.count() == 1 || own < colour ? own : colour) / ring.length;
    }

    private Optional<Site> examine(int x, int y, int channel, float sign) {
        int at = planes.index(channel, x, y);
        boolean highest = true;
        for (int offset : rings.at(1)) {
            float above = sign * (values[at + offset] - values[at]);
            if (above > threshold) {
                return Optional.empty();
            }
            // Of equals, the first speaks for all.
            highest &= offset < 0 ? above < 0 : above <= 0;
        }
        Optional<Site> coloured = planes.count() == 1 ? Optional.empty() : spots.around(x, y, channel, sign, highest);
        if (!highest || coloured.filter(site -> site.verdict == Verdict.FAULT).isPresent()) {
            return coloured;
        }
        Optional<Site> sharp = clusters.around(x, y, channel, sign);
        return coloured.isPresent()
                        && sharp.filter(site -> site.verdict != Verdict.OFF_CENTRE)
                                .isEmpty()
                ? coloured
                : sharp;
    }
}

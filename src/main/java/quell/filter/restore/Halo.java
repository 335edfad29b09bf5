package quell.filter.restore;

import java.util.Arrays;
import java.util.List;
import quell.engine.Quantiles;
import quell.image.Bitmap;
import quell.image.Region;
import quell.measure.BitMask;
import quell.measure.Mark;

/**
 * The rim of the opposite tone that sharpening, or the shadow of lifted emulsion, leaves around a mark. A fill that
 * started from it would leave a grey spot.
 */
final class Halo {
    private static final int WIDEST = 3;
    // In its own widths.
    private static final int LONGEST = 5;
    // A halo differs from the ground by this many grey levels, on this share of the way round.
    private static final double FAINTEST = 2;
    private static final double ALL_ROUND = 0.7;

    private Halo() {}

    /** The mark with its halo, if it has one. */
    static Mark around(Mark mark, Bitmap image) {
        // Along a crack the picture itself changes too much to tell, and a wider fill could take an eye.
        if (mark.size() > LONGEST * mark.thickness()) {
            return mark;
        }
        Region box = mark.bounds().grow(WIDEST + 1, WIDEST + 1).intersect(image.bounds());
        List<Mark> own = List.of(mark.translate(-box.x(), -box.y()));
        Mark[] grown = new Mark[WIDEST + 2];
        Arrays.setAll(
                grown,
                ring -> BitMask.of(Region.ofSize(box.width(), box.height()), own, ring)
                        .marks()
                        .get(0));
        Mark.Plane levels = (x, y) -> image.scale().levels().level(image.luma(box.x() + x, box.y() + y));
        double[][] rings = new double[grown.length][];
        for (int ring = 0; ring < grown.length; ring++) {
            BitMask inner = BitMask.of(
                    Region.ofSize(box.width(), box.height()), ring == 0 ? List.of() : List.of(grown[ring - 1]), 0);
            rings[ring] = grown[ring]
                    .values((x, y) -> inner.contains(x, y) ? Double.NaN : levels.at(x, y))
                    .filter(level -> !Double.isNaN(level))
                    .toArray();
        }
        if (rings[WIDEST + 1].length == 0) {
            return mark;
        }
        double ground = Quantiles.median(rings[WIDEST + 1]);
        double sign = Math.signum(Arrays.stream(rings[0]).average().orElseThrow() - ground);
        int width = 0;
        while (width < WIDEST
                && sign * (ground - Quantiles.of(rings[width + 1], sign > 0 ? ALL_ROUND : 1 - ALL_ROUND)) > FAINTEST) {
            width++;
        }
        return grown[width].translate(box.x(), box.y());
    }
}

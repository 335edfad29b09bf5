package quell.filter.restore;

import java.util.List;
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
    // In grey levels, and as a share of the mark's own contrast.
    private static final double FAINTEST = 3;
    private static final double LEAST_SHARE = 0.06;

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
        double[] rings = new double[grown.length];
        double inside = 0;
        for (int ring = 0; ring < grown.length; ring++) {
            grown[ring] = BitMask.of(Region.ofSize(box.width(), box.height()), own, ring)
                    .marks()
                    .get(0)
                    .translate(box.x(), box.y());
            double sum = grown[ring]
                    .values((x, y) -> image.scale().levels().level(image.luma(x, y)))
                    .sum();
            rings[ring] = (sum - inside) / (grown[ring].area() - (ring == 0 ? 0 : grown[ring - 1].area()));
            inside = sum;
        }
        double ground = rings[WIDEST + 1];
        double contrast = rings[0] - ground;
        int width = 0;
        while (width < WIDEST
                && (ground - rings[width + 1]) * Math.signum(contrast)
                        > Math.max(FAINTEST, LEAST_SHARE * Math.abs(contrast))) {
            width++;
        }
        return grown[width];
    }
}

package quell.filter.page.sheet;

import quell.image.Mapping;
import quell.image.Point;
import quell.image.Quad;
import quell.image.Region;

/**
 * The shape of a rectangle that a camera has seen as a quad, as in Zhang and He's "Whiteboard Scanning and Image
 * Enhancement" (2007). Its right angles tell the focal length only if it leans both ways, so a phone's is preferred.
 */
public final class Proportions {
    // As a share of the picture's diagonal: about 30 mm on full frame.
    private static final double USUAL_FOCUS = 0.7;
    // A focal length that is e times the usual one is as unlikely as a corner whose cosine is this.
    private static final double DOUBT = 0.03;

    private Proportions() {}

    /** The sheet's width for its height. */
    public static double of(Quad sheet, Region picture) {
        Point middle = new Point(picture.width() / 2.0, picture.height() / 2.0);
        Mapping seen = Mapping.projecting(Region.ofSize(1, 1), picture, sheet.map(corner -> corner.minus(middle)));
        Point across = new Point(seen.xx(), seen.yx());
        Point down = new Point(seen.xy(), seen.yy());
        double best = 1;
        double least = Double.POSITIVE_INFINITY;
        for (int step = -25; step <= 75; step++) {
            double unusual = step / 50.0;
            double focus = USUAL_FOCUS * 2 * middle.length() * StrictMath.exp(unusual);
            double width = Math.hypot(across.length(), focus * seen.wx());
            double height = Math.hypot(down.length(), focus * seen.wy());
            double cosine = (across.dot(down) + focus * focus * seen.wx() * seen.wy()) / (width * height);
            double cost = Math.hypot(cosine, DOUBT * unusual);
            if (cost < least) {
                least = cost;
                best = width / height;
            }
        }
        return best;
    }
}

package quell.filter.page.sheet;

import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Point;
import quell.image.Quad;

/**
 * A folded or curled sheet reaches beyond its straight sides. Where that part holds print, the side makes room for it.
 */
final class Overhang {
    private static final int STATIONS = 40;
    private static final int SAMPLES = 12;
    // In pixels of a picture about 1000 across. Paper that goes on beyond the furthest is a white table.
    private static final int FURTHEST = 45;
    private static final int WELL_INSIDE = 14;
    private static final int EDGE = 4;
    // As shares of the paper's light.
    private static final double LIKE = 0.16;
    private static final double INK = 0.65;

    private final Bitmap image;

    private Overhang(Bitmap image) {
        this.image = image;
    }

    /** The image has 8 bits. */
    static Quad enclosed(Quad sheet, Bitmap image) {
        Overhang overhang = new Overhang(image);
        return Line.enclosing(IntStream.range(0, 4)
                .mapToObj(i -> overhang.side(sheet.corner(i), sheet.side(i)))
                .toList());
    }

    /** Moves its two ends outwards by as little as will do. */
    private Line side(Point start, Point along) {
        Point out = along.unit().left();
        int[] needs = IntStream.range(0, STATIONS)
                .map(station ->
                        need(start.plus(along.times((double) station / STATIONS)), along.times(1.0 / STATIONS), out))
                .toArray();
        double[] best = {2 * FURTHEST, 2 * FURTHEST};
        for (int first = 0; first <= 2 * FURTHEST; first++) {
            double last = 0;
            for (int station = 0; station < STATIONS; station++) {
                double share = (station + 0.5) / STATIONS;
                last = Math.max(last, (needs[station] - first * (1 - share)) / share);
            }
            best = first + last < best[0] + best[1] ? new double[] {first, last} : best;
        }
        return Line.through(start.plus(out.times(best[0])), start.plus(along).plus(out.times(best[1])));
    }

    /** How far the paper goes on beyond a stretch of the side, if it has print there or just inside. */
    private int need(Point start, Point along, Point out) {
        int paper = across(start.plus(out.times(-WELL_INSIDE)), along)
                .max(Comparator.comparingInt(Argb::luma))
                .orElseThrow();
        int end = 0;
        for (int offset = 0; offset <= end + EDGE && offset <= FURTHEST; offset++) {
            end = across(start.plus(out.times(offset)), along)
                                    .filter(pixel -> isLike(pixel, paper))
                                    .count()
                            > SAMPLES / 3
                    ? offset
                    : end;
        }
        // The paper's own edge is slanted, so print must have paper beyond it.
        int outermost = end;
        boolean printed = end > EDGE
                && end < FURTHEST
                && IntStream.range(-EDGE, outermost - EDGE)
                        .anyMatch(offset -> across(start.plus(out.times(offset)), along)
                                .anyMatch(pixel -> Argb.luma(pixel) < INK * Argb.luma(paper)));
        return printed ? end : 0;
    }

    private static boolean isLike(int pixel, int paper) {
        return IntStream.range(0, 3)
                .allMatch(c -> Math.abs(Argb.channel(pixel, c) - Argb.channel(paper, c)) < LIKE * Argb.luma(paper));
    }

    private Stream<Integer> across(Point start, Point along) {
        return IntStream.range(0, SAMPLES)
                .mapToObj(i -> start.plus(along.times((i + 0.5) / SAMPLES)))
                .map(place -> image.pixel((int) Math.max(0, Math.min(image.width() - 1, place.x())), (int)
                        Math.max(0, Math.min(image.height() - 1, place.y()))));
    }
}

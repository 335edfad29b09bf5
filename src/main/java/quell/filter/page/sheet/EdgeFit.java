package quell.filter.page.sheet;

import java.util.List;
import java.util.stream.IntStream;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Point;
import quell.image.Quad;

/** Moves each side of a rough quad to the straight line nearby across which the picture changes most. */
final class EdgeFit {
    private static final int STATIONS = 48;
    private static final int STEPS = 14;
    // In grey levels across two steps. The cap keeps a short, bold rule from outweighing a long, faint edge.
    private static final double STRONGEST = 14;
    private static final double FAINTEST = 1.5;

    // An edge is probed this many insets to each side, and must show at this share of the stations.
    private static final int PROBE = 3;
    private static final double STEADY = 0.62;
    private static final double STRONG = 0.8;

    private final Bitmap image;

    private EdgeFit(Bitmap image) {
        this.image = image;
    }

    /**
     * {@code reach} and {@code inset} are in pixels. The inset keeps the desk out where an edge is not quite straight.
     */
    static Quad of(Quad rough, Bitmap image, double reach, double inset) {
        EdgeFit fit = new EdgeFit(image);
        return Line.enclosing(IntStream.range(0, 4)
                .mapToObj(i -> fit.side(rough.corner(i), rough.corner(i + 1), reach, inset))
                .toList());
    }

    /**
     * Whether the picture changes in one way along most of each side that lies in it, as it does not along a line
     * through print.
     */
    static boolean bearsOut(Quad quad, Bitmap image, double inset) {
        EdgeFit fit = new EdgeFit(image);
        return IntStream.range(0, 4).allMatch(i -> fit.isEdge(quad.corner(i), quad.side(i), PROBE * inset));
    }

    private boolean isEdge(Point start, Point along, double step) {
        Point across = along.unit().left().times(step);
        Point half = along.times(0.5 / STATIONS);
        Quad picture = Quad.of(image.bounds());
        List<Point> seen = IntStream.range(0, STATIONS)
                .mapToObj(station -> start.plus(along.times((station + 0.5) / STATIONS)))
                .filter(place -> picture.beyond(place) < -2 * step)
                .toList();
        // What lies beyond a side may be lighter in one part and darker in another, as a hand and a wall are.
        return seen.size() < STATIONS / 4
                || seen.stream()
                                .filter(place -> change(place, half, across) > STRONGEST / 2)
                                .count()
                        > STRONG * seen.size()
                || IntStream.range(0, 2 * image.channels())
                        .anyMatch(way -> seen.stream()
                                        .filter(place ->
                                                (way % 2 * 2 - 1) * change(place, half, across, way / 2) > FAINTEST)
                                        .count()
                                > STEADY * seen.size());
    }

    /** Where no edge is near, the network may have stopped at the print, so the search goes further out. */
    private Line side(Point start, Point end, double reach, double inset) {
        Line near = strongest(start, end, reach / STEPS, inset);
        Point out = near.way().left().times(2 * reach);
        double length = end.minus(start).length();
        if (isBroadEdge(near, length, inset)) {
            return near;
        }
        Line far = strongest(start.plus(out), end.plus(out), 2 * reach / STEPS, inset);
        return isBroadEdge(far, length, inset) ? far : near;
    }

    /** A line of print, or a sheet's shadow on a white table, is only a narrow one. */
    private boolean isBroadEdge(Line line, double length, double inset) {
        return IntStream.of(1, 3)
                .allMatch(times -> isEdge(line.place(), line.way().times(length), times * PROBE * inset));
    }

    private Line strongest(Point start, Point end, double step, double inset) {
        Point along = end.minus(start);
        Point across = along.unit().left().times(step);
        double[][] changes = new double[STATIONS][2 * STEPS + 1];
        for (int station = 0; station < STATIONS; station++) {
            for (int offset = -STEPS; offset <= STEPS; offset++) {
                Point place =
                        start.plus(along.times((station + 0.5) / STATIONS)).plus(across.times(offset));
                changes[station][offset + STEPS] = change(place, along.times(0.5 / STATIONS), across);
            }
        }
        Line best = Line.through(start, end);
        double most = FAINTEST;
        for (int first = -STEPS; first <= STEPS; first++) {
            for (int last = -STEPS; last <= STEPS; last++) {
                double sum = 0;
                for (int station = 0; station < STATIONS; station++) {
                    sum += changes[station][
                            (int) Math.round(STEPS + first + (last - first) * (station + 0.5) / STATIONS)];
                }
                // Of two edges, such as the sheet's and its shadow's, the network has mostly chosen well.
                double score = sum / STATIONS * (1 - 0.2 * (first * first + last * last) / (STEPS * STEPS));
                if (score > most) {
                    most = score;
                    best = Line.through(start.plus(across.times(first)), end.plus(across.times(last)))
                            .shifted(-inset);
                }
            }
        }
        return best;
    }

    /** How the two sides of a short stretch differ, in the channel where that is most. */
    private double change(Point middle, Point half, Point across) {
        double most = 0;
        for (int c = 0; c < image.channels(); c++) {
            most = Math.max(most, Math.abs(change(middle, half, across, c)));
        }
        return most / (1 + most / STRONGEST);
    }

    private double change(Point middle, Point half, Point across, int channel) {
        int samples = 5;
        double sum = 0;
        for (int i = 0; i < samples; i++) {
            Point place = middle.plus(half.times((2.0 * i + 1) / samples - 1));
            sum += level(place.plus(across), channel) - level(place.minus(across), channel);
        }
        return sum / samples;
    }

    private int level(Point place, int channel) {
        return Argb.channel(
                image.pixel((int) Math.max(0, Math.min(image.width() - 1, place.x())), (int)
                        Math.max(0, Math.min(image.height() - 1, place.y()))),
                channel);
    }
}

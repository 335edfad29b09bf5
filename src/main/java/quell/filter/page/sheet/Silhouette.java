package quell.filter.page.sheet;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import quell.engine.Border;
import quell.engine.Engine;
import quell.engine.Job;
import quell.engine.Pass;
import quell.engine.Plane;
import quell.engine.Planes;
import quell.engine.TileFilter;
import quell.image.Bitmap;
import quell.image.Point;
import quell.image.Quad;
import quell.image.Region;
import quell.measure.BitMask;
import quell.measure.Mark;
import quell.network.Model;
import quell.network.Network;

/** Where a trained network sees a sheet in a square thumbnail, and the straight sides of that shape. */
final class Silhouette {
    /** Of the thumbnail, as in the network's training. */
    static final int SIDE = 160;

    static final Region BOUNDS = Region.ofSize(SIDE, SIDE);
    // In the thumbnail's pixels.
    private static final double ON_LINE = 1.3;
    private static final int SHORTEST_SIDE = 12;
    // Cosines: of the most that an outline may stray from its side, and of the least turn between two sides.
    private static final double ALONG = 0.85;
    private static final double TURN = 0.75;

    private final Plane odds;
    private final List<Mark> shapes;

    private Silhouette(Plane odds, Job job) {
        this.odds = odds;
        shapes = BitMask.of(BOUNDS, BOUNDS, (x, y) -> odds.at(x, y) > 0, job).marks().stream()
                .sorted(Comparator.comparingInt(Mark::area).reversed())
                .toList();
    }

    /** A second look, at the picture upside down, steadies what the first has found. */
    static Silhouette in(Bitmap thumbnail, Job job) {
        Plane first = look(thumbnail, job);
        if (first.quantile(0.03) > 0 || first.quantile(0.98) < 0) {
            return new Silhouette(first, job);
        }
        int last = SIDE * SIDE - 1;
        Plane second = look(thumbnail.gather(BOUNDS, (x, y) -> last - y * SIDE - x), job);
        return new Silhouette(first.map(i -> (first.values()[i] + second.values()[last - i]) / 2), job);
    }

    private static Plane look(Bitmap thumbnail, Job job) {
        Network network = Model.SHEET.network();
        Plane odds = new Plane(SIDE, SIDE);
        TileFilter whole = (in, out, work) -> {
            Planes found = network.run(Planes.of(in, work), in.image(), BOUNDS, work);
            for (int i = 0; i < SIDE * SIDE; i++) {
                odds.values()[i] = found.values()[found.index(0, i % SIDE, i / SIDE)] * Network.LOGIT_GAIN;
            }
        };
        Engine.survey(new Pass(network.reach(), network.reach(), Border.MIRROR, SIDE, SIDE, whole), thumbnail, job);
        return odds;
    }

    /** The share of the picture that the largest sheet takes. */
    double share() {
        return shapes.isEmpty() ? 0 : shapes.get(0).area() / (double) BOUNDS.area();
    }

    /** Whether another is large enough to matter. */
    boolean hasRival() {
        return shapes.size() > 1 && shapes.get(1).area() > 0.3 * shapes.get(0).area();
    }

    /** What the sheet and a quad have in common, as a share of what either has. */
    double overlap(Quad quad) {
        long inside = IntStream.range(0, SIDE * SIDE)
                .filter(i -> quad.beyond(middle(i % SIDE, i / SIDE)) < 0)
                .count();
        double both = shapes.get(0)
                .values((x, y) -> quad.beyond(middle(x, y)) < 0 ? 1 : 0)
                .sum();
        return both / (inside + shapes.get(0).area() - both);
    }

    private static Point middle(int x, int y) {
        return new Point(x + 0.5, y + 0.5);
    }

    /** Empty unless three sides show. One that lies outside the picture is put where nothing is cut off. */
    Optional<Quad> quad() {
        List<Line> sides = sides();
        if (sides.size() < 3) {
            return Optional.empty();
        }
        if (sides.size() == 3) {
            Point inwards = sides.stream().map(Line::way).reduce(new Point(0, 0), Point::plus);
            Line opposite = Collections.max(
                    sides, Comparator.comparingDouble(side -> side.way().dot(inwards)));
            double depth = shapes.get(0)
                    .values((x, y) -> opposite.distance(middle(x, y)))
                    .min()
                    .orElseThrow();
            sides.add(new Line(
                    opposite.shifted(depth - 0.5).place(), opposite.way().times(-1)));
        }
        sides.sort(Comparator.comparingDouble(
                side -> StrictMath.atan2(side.way().y(), side.way().x())));
        Line top = Collections.max(
                sides, Comparator.comparingDouble(side -> side.way().x()));
        Collections.rotate(sides, -sides.indexOf(top));
        return Optional.of(Line.enclosing(sides)).filter(Quad::isConvex);
    }

    /** The longest straight stretches of the outline, up to four. */
    private List<Line> sides() {
        List<Line> rest = outline();
        List<Line> sides = new ArrayList<>();
        while (sides.size() < 4 && !rest.isEmpty()) {
            Line side = rest.get(0);
            int most = 0;
            for (int i = 0; i < rest.size(); i += 3) {
                Line tried = rest.get(i).fittedTo(on(rest.get(i), rest));
                int count = on(tried, rest).size();
                if (count > most) {
                    most = count;
                    side = tried;
                }
            }
            if (most < SHORTEST_SIDE) {
                break;
            }
            Line found = side.fittedTo(on(side, rest));
            sides.add(found);
            rest.removeIf(piece -> piece.way().dot(found.way()) > TURN);
        }
        return sides;
    }

    private static List<Point> on(Line line, List<Line> pieces) {
        List<Point> near = new ArrayList<>();
        for (Line piece : pieces) {
            if (Math.abs(line.distance(piece.place())) < ON_LINE && piece.way().dot(line.way()) > ALONG) {
                near.add(piece.place());
            }
        }
        return near;
    }

    /** The places where the odds are even, each with the way that the outline runs there, clockwise. */
    private List<Line> outline() {
        Plane soft = odds.map(i -> odds.values()[i] > 0 ? 1 : 0).blurred(2);
        List<Line> pieces = new ArrayList<>();
        for (Region run : shapes.get(0).runs()) {
            for (int x = run.x(), y = run.y(); x < run.right(); x++) {
                for (int way = 0; way < 4; way++) {
                    int dx = way < 2 ? 2 * way - 1 : 0;
                    int dy = way < 2 ? 0 : 2 * way - 5;
                    if (BOUNDS.contains(x + dx, y + dy) && odds.at(x + dx, y + dy) <= 0) {
                        double share = odds.at(x, y) / (odds.at(x, y) - odds.at(x + dx, y + dy));
                        Point inwards = new Point(
                                soft.between(x + 1, y) - soft.between(x - 1, y),
                                soft.between(x, y + 1) - soft.between(x, y - 1));
                        if (inwards.length() > 0) {
                            pieces.add(new Line(
                                    middle(x, y).plus(new Point(dx, dy).times(share)),
                                    inwards.unit().left()));
                        }
                    }
                }
            }
        }
        return pieces;
    }
}

package quell.filter.page.sheet;

import java.util.List;
import quell.image.Point;
import quell.image.Quad;

/** A straight line through a place, along a step of length 1. */
record Line(Point place, Point way) {
    static Line through(Point first, Point second) {
        return new Line(first, second.minus(first).unit());
    }

    /** Positive to the left of its way. */
    double distance(Point position) {
        return way.left().dot(position.minus(place));
    }

    Line shifted(double leftwards) {
        return new Line(place.plus(way.left().times(leftwards)), way);
    }

    Point meeting(Line other) {
        return place.plus(way.times(other.place.minus(place).cross(other.way) / way.cross(other.way)));
    }

    /** The line nearest to some places, by total least squares, that runs the same way as this one. */
    Line fittedTo(List<Point> places) {
        Point middle = places.stream().reduce(new Point(0, 0), Point::plus).times(1.0 / places.size());
        double along = 0;
        double both = 0;
        for (Point each : places) {
            Point offset = each.minus(middle);
            along += offset.x() * offset.x() - offset.y() * offset.y();
            both += 2 * offset.x() * offset.y();
        }
        double angle = StrictMath.atan2(both, along) / 2;
        Point fitted = new Point(StrictMath.cos(angle), StrictMath.sin(angle));
        return new Line(middle, fitted.dot(way) < 0 ? fitted.times(-1) : fitted);
    }

    /** Four sides, clockwise from the top. */
    static Quad enclosing(List<Line> sides) {
        return Quad.of(i -> sides.get((i + 3) % 4).meeting(sides.get(i)));
    }
}

package quell.image;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Four corners, clockwise from the top left. Side n runs from corner n to the next. */
public record Quad(List<Point> corners) {
    public Quad {
        corners = List.copyOf(corners);
    }

    public static Quad of(IntFunction<Point> corner) {
        return new Quad(IntStream.range(0, 4).mapToObj(corner).toList());
    }

    public static Quad of(Region area) {
        return of(i -> new Point(i % 3 == 0 ? area.x() : area.right(), i < 2 ? area.y() : area.bottom()));
    }

    /** The numbers go round and round. */
    public Point corner(int number) {
        return corners.get(Math.floorMod(number, 4));
    }

    public Point side(int number) {
        return corner(number + 1).minus(corner(number));
    }

    public Quad map(UnaryOperator<Point> move) {
        return of(i -> move.apply(corner(i)));
    }

    public double area() {
        return corner(2).minus(corner(0)).cross(corner(3).minus(corner(1))) / 2;
    }

    /** Whether it turns clockwise at every corner. */
    public boolean isConvex() {
        return IntStream.range(0, 4).allMatch(i -> side(i).cross(side(i + 1)) > 0);
    }

    /** How far its most crooked corner is from a right angle, in degrees. */
    public double skew() {
        return IntStream.range(0, 4)
                .mapToDouble(i -> Math.toDegrees(StrictMath.asin(
                        Math.min(1, Math.abs(side(i).unit().dot(side(i + 1).unit()))))))
                .max()
                .orElseThrow();
    }

    /** How far a position lies beyond the side that it is furthest beyond; negative inside. */
    public double beyond(Point position) {
        double most = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < 4; i++) {
            most = Math.max(most, side(i).unit().left().dot(position.minus(corner(i))));
        }
        return most;
    }

    /** The least whole pixels that hold it. */
    public Region bounds() {
        return corners.stream()
                .map(corner -> new Region((int) Math.floor(corner.x()), (int) Math.floor(corner.y()), 1, 1))
                .reduce(Region::union)
                .orElseThrow();
    }
}

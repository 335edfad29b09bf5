package quell.image;

/** A position or a step in an image, with 0 at the outer edge of the first pixel. */
public record Point(double x, double y) {
    public Point plus(Point other) {
        return new Point(x + other.x, y + other.y);
    }

    public Point minus(Point other) {
        return new Point(x - other.x, y - other.y);
    }

    public Point times(double factor) {
        return new Point(x * factor, y * factor);
    }

    public double dot(Point other) {
        return x * other.x + y * other.y;
    }

    /** Positive if the other step turns clockwise from this one, as the image is seen. */
    public double cross(Point other) {
        return x * other.y - y * other.x;
    }

    public double length() {
        return Math.sqrt(dot(this));
    }

    public Point unit() {
        return times(1 / length());
    }

    /** Turned by a right angle, anticlockwise. That is outwards from an outline that runs clockwise. */
    public Point left() {
        return new Point(y, -x);
    }
}

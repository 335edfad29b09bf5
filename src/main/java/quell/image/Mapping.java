package quell.image;

/**
 * Where a step takes each position: {@code x' = xx·x + xy·y + dx} and {@code y' = yx·x + yy·y + dy}. Positions are
 * continuous, with 0 at the outer edge of the first pixel.
 *
 * @param from the bounds before the step
 * @param to the bounds after it
 */
public record Mapping(Region from, Region to, double xx, double xy, double dx, double yx, double yy, double dy) {
    /** Keeps a part. All of the image is the mapping that moves nothing. */
    public static Mapping cropping(Region from, Region kept) {
        return new Mapping(from, Region.ofSize(kept.width(), kept.height()), 1, 0, -kept.x(), 0, 1, -kept.y());
    }

    public static Mapping stretching(Region from, Region to) {
        return new Mapping(
                from, to, (double) to.width() / from.width(), 0, 0, 0, (double) to.height() / from.height(), 0);
    }

    /** About the middle, in degrees clockwise, keeping the size. */
    public static Mapping turning(Region image, double degrees) {
        double cos = StrictMath.cos(Math.toRadians(degrees));
        double sin = StrictMath.sin(Math.toRadians(degrees));
        double x = image.width() / 2.0;
        double y = image.height() / 2.0;
        return new Mapping(image, image, cos, -sin, x - cos * x + sin * y, sin, cos, y - sin * x - cos * y);
    }

    public boolean movesNothing() {
        return from.equals(to) && xx == 1 && yy == 1 && xy == 0 && yx == 0 && dx == 0 && dy == 0;
    }

    public double x(double x, double y) {
        return xx * x + xy * y + dx;
    }

    public double y(double x, double y) {
        return yx * x + yy * y + dy;
    }

    /** This, and then another. */
    public Mapping then(Mapping next) {
        return new Mapping(
                from,
                next.to,
                next.xx * xx + next.xy * yx,
                next.xx * xy + next.xy * yy,
                next.x(dx, dy),
                next.yx * xx + next.yy * yx,
                next.yx * xy + next.yy * yy,
                next.y(dx, dy));
    }

    public Mapping inverse() {
        double scale = 1 / (xx * yy - xy * yx);
        return new Mapping(
                to,
                from,
                yy * scale,
                -xy * scale,
                (xy * dy - yy * dx) * scale,
                -yx * scale,
                xx * scale,
                (yx * dx - xx * dy) * scale);
    }

    /** How long a step of one pixel to the right is afterwards, if the old pixels have the given sides. */
    public double pixelWidth(double oldWidth, double oldHeight) {
        Mapping back = inverse();
        return Math.hypot(back.xx * oldWidth, back.yx * oldHeight);
    }

    public double pixelHeight(double oldWidth, double oldHeight) {
        Mapping back = inverse();
        return Math.hypot(back.xy * oldWidth, back.yy * oldHeight);
    }
}

package quell.image;

/**
 * Where a step takes each position, as a homography: {@code x' = (xx·x + xy·y + dx) / w} and
 * {@code y' = (yx·x + yy·y + dy) / w}, with {@code w = wx·x + wy·y + 1}. It is affine if wx and wy are 0. Positions are
 * continuous, with 0 at the outer edge of the first pixel.
 *
 * @param from the bounds before the step
 * @param to the bounds after it
 */
public record Mapping(
        Region from,
        Region to,
        double xx,
        double xy,
        double dx,
        double yx,
        double yy,
        double dy,
        double wx,
        double wy) {
    /** An affine one. */
    public Mapping(Region from, Region to, double xx, double xy, double dx, double yx, double yy, double dy) {
        this(from, to, xx, xy, dx, yx, yy, dy, 0, 0);
    }

    /** Keeps a part. All of the image is the mapping that moves nothing. */
    public static Mapping cropping(Region from, Region kept) {
        return new Mapping(from, Region.ofSize(kept.width(), kept.height()), 1, 0, -kept.x(), 0, 1, -kept.y());
    }

    public static Mapping stretching(Region from, Region to) {
        return new Mapping(
                from, to, (double) to.width() / from.width(), 0, 0, 0, (double) to.height() / from.height(), 0);
    }

    /** About the middle, in degrees clockwise, keeping the size. {@code aspect} is a pixel's height for its width. */
    public static Mapping turning(Region image, double degrees, double aspect) {
        double cos = StrictMath.cos(Math.toRadians(degrees));
        double sin = StrictMath.sin(Math.toRadians(degrees));
        double x = image.width() / 2.0;
        double y = image.height() / 2.0;
        double across = -sin * aspect;
        double down = sin / aspect;
        return new Mapping(image, image, cos, across, x - cos * x - across * y, down, cos, y - down * x - cos * y);
    }

    /** Takes the corners of one image to a convex quad in another, as in Heckbert's thesis (1989). */
    public static Mapping projecting(Region from, Region to, Quad quad) {
        Point origin = quad.corner(0);
        Point across = quad.corner(1).minus(quad.corner(2));
        Point down = quad.corner(3).minus(quad.corner(2));
        Point excess = quad.side(0).plus(quad.side(2)).times(-1);
        double wx = excess.cross(down) / across.cross(down);
        double wy = across.cross(excess) / across.cross(down);
        Point x = quad.corner(1).times(1 + wx).minus(origin).times(1.0 / from.width());
        Point y = quad.corner(3).times(1 + wy).minus(origin).times(1.0 / from.height());
        return new Mapping(
                from, to, x.x(), y.x(), origin.x(), x.y(), y.y(), origin.y(), wx / from.width(), wy / from.height());
    }

    public boolean movesNothing() {
        return isAffine() && from.equals(to) && xx == 1 && yy == 1 && xy == 0 && yx == 0 && dx == 0 && dy == 0;
    }

    public double x(double x, double y) {
        return (xx * x + xy * y + dx) / w(x, y);
    }

    public double y(double x, double y) {
        return (yx * x + yy * y + dy) / w(x, y);
    }

    public Point apply(Point position) {
        return new Point(x(position.x(), position.y()), y(position.x(), position.y()));
    }

    private double w(double x, double y) {
        return wx * x + wy * y + 1;
    }

    public boolean isAffine() {
        return wx == 0 && wy == 0;
    }

    /** The affine mapping that agrees with this one at and around a position. */
    public Mapping tangentAt(double x, double y) {
        if (isAffine()) {
            return this;
        }
        double a = (xx - wx * x(x, y)) / w(x, y);
        double b = (xy - wy * x(x, y)) / w(x, y);
        double c = (yx - wx * y(x, y)) / w(x, y);
        double d = (yy - wy * y(x, y)) / w(x, y);
        return new Mapping(from, to, a, b, x(x, y) - a * x - b * y, c, d, y(x, y) - c * x - d * y);
    }

    /** This, and then another. */
    public Mapping then(Mapping next) {
        double w = next.w(dx, dy);
        return new Mapping(
                from,
                next.to,
                (next.xx * xx + next.xy * yx + next.dx * wx) / w,
                (next.xx * xy + next.xy * yy + next.dx * wy) / w,
                next.x(dx, dy),
                (next.yx * xx + next.yy * yx + next.dy * wx) / w,
                (next.yx * xy + next.yy * yy + next.dy * wy) / w,
                next.y(dx, dy),
                (next.wx * xx + next.wy * yx + wx) / w,
                (next.wx * xy + next.wy * yy + wy) / w);
    }

    public Mapping inverse() {
        double scale = 1 / (xx * yy - xy * yx);
        return new Mapping(
                to,
                from,
                (yy - dy * wy) * scale,
                -(xy - dx * wy) * scale,
                (xy * dy - yy * dx) * scale,
                -(yx - dy * wx) * scale,
                (xx - dx * wx) * scale,
                (yx * dx - xx * dy) * scale,
                (yx * wy - yy * wx) * scale,
                (xy * wx - xx * wy) * scale);
    }

    /** The way back, as it is in the middle of the result. */
    public Mapping backFromMiddle() {
        return inverse().tangentAt(to.width() / 2.0, to.height() / 2.0);
    }

    /**
     * How long a step of one pixel to the right is afterwards, if the old pixels have the given sides. Undoing a
     * perspective gives things their true shape, so there the sides stay.
     */
    public double pixelWidth(double oldWidth, double oldHeight) {
        Mapping back = backFromMiddle();
        return isAffine() ? Math.hypot(back.xx * oldWidth, back.yx * oldHeight) : oldWidth;
    }

    public double pixelHeight(double oldWidth, double oldHeight) {
        Mapping back = backFromMiddle();
        return isAffine() ? Math.hypot(back.xy * oldWidth, back.yy * oldHeight) : oldHeight;
    }
}

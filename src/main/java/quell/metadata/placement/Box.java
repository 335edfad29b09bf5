package quell.metadata.placement;

import java.util.Optional;
import quell.image.Mapping;
import quell.image.Region;

/** An upright rectangle, which may be a point. */
record Box(double left, double top, double right, double bottom) {
    static Box around(double x, double y, double width, double height) {
        return new Box(x - width / 2, y - height / 2, x + width / 2, y + height / 2);
    }

    /** What is left of it in the result; empty if its centre has gone. */
    Optional<Box> following(Mapping mapping) {
        double x = mapping.x(centreX(), centreY());
        double y = mapping.y(centreX(), centreY());
        Region to = mapping.to();
        if (!(x >= 0 && y >= 0 && x <= to.width() && y <= to.height())) {
            return Optional.empty();
        }
        Mapping local = mapping.tangentAt(centreX(), centreY());
        Box moved = around(
                x,
                y,
                Math.abs(local.xx()) * width() + Math.abs(local.xy()) * height(),
                Math.abs(local.yx()) * width() + Math.abs(local.yy()) * height());
        return Optional.of(new Box(
                Math.max(0, moved.left),
                Math.max(0, moved.top),
                Math.min(to.width(), moved.right),
                Math.min(to.height(), moved.bottom)));
    }

    /** The same for a box that is given as shares of the image's sides. */
    Optional<Box> followingAsShares(Mapping mapping) {
        return scaled(mapping.from().width(), mapping.from().height())
                .following(mapping)
                .map(box -> box.scaled(
                        1.0 / mapping.to().width(), 1.0 / mapping.to().height()));
    }

    private Box scaled(double across, double down) {
        return new Box(left * across, top * down, right * across, bottom * down);
    }

    double centreX() {
        return (left + right) / 2;
    }

    double centreY() {
        return (top + bottom) / 2;
    }

    double width() {
        return right - left;
    }

    double height() {
        return bottom - top;
    }
}

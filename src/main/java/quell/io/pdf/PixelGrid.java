package quell.io.pdf;

import java.awt.geom.AffineTransform;
import java.util.Arrays;
import java.util.Optional;
import org.apache.pdfbox.pdmodel.PDPage;
import org.jspecify.annotations.Nullable;
import quell.image.Mapping;
import quell.image.Orientation;
import quell.image.Region;
import quell.metadata.Resolution;

/** A grid of pixels laid on a page. {@code toPage} takes a position in pixels, from the top left, to the page's. */
record PixelGrid(int width, int height, AffineTransform toPage) {
    static final double POINTS_AN_INCH = 72;
    private static final double STRAIGHT = 1e-4;

    Region bounds() {
        return Region.ofSize(width, height);
    }

    /** The length of a pixel on the page. */
    double pixelWidth() {
        return Math.hypot(toPage.getScaleX(), toPage.getShearY());
    }

    double pixelHeight() {
        return Math.hypot(toPage.getShearX(), toPage.getScaleY());
    }

    /** The matrix that paints a picture on this grid. */
    AffineTransform placement() {
        return Geometry.chain(new AffineTransform(width, 0, 0, -height, 0, height), toPage);
    }

    /** The same place, for pixels that have been turned. */
    PixelGrid turned(Orientation turn) {
        Mapping back = turn.mapping(bounds()).inverse();
        return new PixelGrid(back.from().width(), back.from().height(), Geometry.chain(Geometry.of(back), toPage));
    }

    /** What makes the pixels stand as a reader shows them. Empty if they lie askew. */
    Optional<Orientation> uprightOn(PDPage page) {
        return Arrays.stream(Orientation.values())
                .filter(turn -> {
                    AffineTransform shown = Geometry.chain(turned(turn).toPage, Geometry.display(page));
                    return Math.abs(shown.getShearY()) < STRAIGHT * shown.getScaleX()
                            && Math.abs(shown.getShearX()) < STRAIGHT * shown.getScaleY();
                })
                .findFirst();
    }

    @Nullable
    Resolution resolutionOn(PDPage page) {
        double inch = POINTS_AN_INCH / page.getUserUnit();
        return Resolution.of(
                tidy(inch / pixelWidth(), width), tidy(inch / pixelHeight(), height), Resolution.Unit.INCH);
    }

    /** Page sizes are rounded, so a whole number is taken where it is less than half a pixel off over the side. */
    private static double tidy(double dpi, int side) {
        return Math.abs(Math.rint(dpi) / dpi - 1) * side < 0.5 ? Math.rint(dpi) : dpi;
    }

    /** Where these pixels lie on another grid; empty unless they are of the same size and direction. */
    Optional<Region> within(PixelGrid other) {
        AffineTransform across = Geometry.chain(toPage, Geometry.inverse(other.toPage));
        return Math.abs(across.getScaleX() - 1) < STRAIGHT && Math.abs(across.getScaleY() - 1) < STRAIGHT
                ? Optional.of(bounds().translate(
                                (int) Math.rint(across.getTranslateX()), (int) Math.rint(across.getTranslateY())))
                : Optional.empty();
    }
}

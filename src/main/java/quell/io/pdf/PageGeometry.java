package quell.io.pdf;

import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.stream.Stream;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDPage;
import quell.image.Mapping;
import quell.image.Region;

/**
 * How a page follows steps that moved its scan's pixels. A quarter turn becomes the page's rotation, a crop its new
 * edges, and a new size only changes the resolution; none of these moves anything on the page. What remains is a tilt,
 * a perspective or a mirroring, which text and annotations get too.
 *
 * @param old where the opened pixels lay
 * @param grid where the new pixels lie
 * @param quarterTurns clockwise
 */
record PageGeometry(PixelGrid old, Mapping moved, PixelGrid grid, int quarterTurns, boolean crops) {
    private static final double EXACT = 1e-7;

    static PageGeometry of(PixelGrid old, Mapping moved) {
        Mapping back = moved.backFromMiddle();
        Mapping forth = back.inverse();
        int turns = Geometry.of(forth).getDeterminant() > 0
                ? Math.floorMod(Math.round(Math.atan2(forth.yx(), forth.xx()) / (Math.PI / 2)), 4)
                : Math.abs(forth.xx()) < Math.abs(forth.yx()) ? 1 : 0;
        Region size = moved.to();
        double middleX = size.width() / 2.0;
        double middleY = size.height() / 2.0;
        AffineTransform toOld = Geometry.chain(
                AffineTransform.getTranslateInstance(-middleX, -middleY),
                AffineTransform.getScaleInstance(moved.pixelWidth(1, 1), moved.pixelHeight(1, 1)),
                AffineTransform.getQuadrantRotateInstance(-turns),
                AffineTransform.getTranslateInstance(back.x(middleX, middleY), back.y(middleX, middleY)));
        Rectangle2D kept = toOld.createTransformedShape(new Rectangle(size.width(), size.height()))
                .getBounds2D();
        PixelGrid grid = new PixelGrid(size.width(), size.height(), Geometry.chain(toOld, old.toPage()));
        return new PageGeometry(
                old, moved, grid, turns, kept.getWidth() < old.width() - 0.5 || kept.getHeight() < old.height() - 0.5);
    }

    /** What happens on the page to whatever lies around a point of it. */
    AffineTransform overlayAt(Point2D point) {
        AffineTransform toOld = Geometry.inverse(old.toPage());
        Point2D pixel = toOld.transform(point, null);
        return Geometry.chain(toOld, Geometry.of(moved.tangentAt(pixel.getX(), pixel.getY())), grid.toPage());
    }

    Point2D follow(Point2D point) {
        return overlayAt(point).transform(point, null);
    }

    boolean movesOverlay() {
        AffineTransform overlay = overlayAt(new Point2D.Double());
        return Math.abs(overlay.getScaleX() - 1)
                        + Math.abs(overlay.getScaleY() - 1)
                        + Math.abs(overlay.getShearX())
                        + Math.abs(overlay.getShearY())
                > EXACT;
    }

    /** Changes a page's rotation and edges. */
    void applyTo(PDPage page) {
        if (quarterTurns != 0) {
            page.setRotation((page.getRotation() + 90 * quarterTurns) % 360);
        }
        if (crops) {
            Rectangle2D area =
                    grid.placement().createTransformedShape(PlacedImage.UNIT).getBounds2D();
            page.setMediaBox(Geometry.box(area));
            page.setCropBox(Geometry.box(area));
            Stream.of(COSName.BLEED_BOX, COSName.TRIM_BOX, COSName.ART_BOX).forEach(page.getCOSObject()::removeItem);
        }
    }
}

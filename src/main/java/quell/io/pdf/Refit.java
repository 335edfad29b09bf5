package quell.io.pdf;

import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotation;
import quell.image.Mapping;
import quell.image.Region;

/**
 * How a page follows steps that moved its scan's pixels. A quarter turn becomes the page's rotation, a crop its new
 * edges, and a new size only changes the resolution; none of these moves anything on the page. What remains is a tilt
 * or a mirroring, and all that lies over the scan gets that too.
 *
 * @param frame where the new pixels lie
 * @param overlay what happens to text, drawings and annotations
 * @param quarterTurns clockwise
 */
record Refit(Frame frame, AffineTransform overlay, int quarterTurns, boolean crops) {
    private static final double EXACT = 1e-7;
    private static final List<COSName> POINT_LISTS =
            List.of(COSName.QUADPOINTS, COSName.VERTICES, COSName.L, COSName.CL, COSName.INKLIST);

    static Refit of(Frame old, Mapping moved) {
        AffineTransform forth = Geometry.of(moved);
        int turns = forth.getDeterminant() > 0
                ? Math.floorMod(Math.round(Math.atan2(moved.yx(), moved.xx()) / (Math.PI / 2)), 4)
                : Math.abs(moved.xx()) < Math.abs(moved.yx()) ? 1 : 0;
        Region size = moved.to();
        double middleX = size.width() / 2.0;
        double middleY = size.height() / 2.0;
        Mapping back = moved.inverse();
        AffineTransform toOld = Geometry.chain(
                AffineTransform.getTranslateInstance(-middleX, -middleY),
                AffineTransform.getScaleInstance(moved.pixelWidth(1, 1), moved.pixelHeight(1, 1)),
                AffineTransform.getQuadrantRotateInstance(-turns),
                AffineTransform.getTranslateInstance(back.x(middleX, middleY), back.y(middleX, middleY)));
        Rectangle2D kept = toOld.createTransformedShape(new Rectangle(size.width(), size.height()))
                .getBounds2D();
        Frame frame = new Frame(size.width(), size.height(), Geometry.chain(toOld, old.toPage()));
        return new Refit(
                frame,
                Geometry.chain(Geometry.inverse(old.toPage()), forth, frame.toPage()),
                turns,
                kept.getWidth() < old.width() - 0.5 || kept.getHeight() < old.height() - 0.5);
    }

    boolean movesOverlay() {
        return Math.abs(overlay.getScaleX() - 1)
                        + Math.abs(overlay.getScaleY() - 1)
                        + Math.abs(overlay.getShearX())
                        + Math.abs(overlay.getShearY())
                > EXACT;
    }

    /** Changes all of a page but its content. */
    void applyTo(PDPage page) throws IOException {
        if (quarterTurns != 0) {
            page.setRotation((page.getRotation() + 90 * quarterTurns) % 360);
        }
        if (crops) {
            Rectangle2D area =
                    frame.placement().createTransformedShape(Placed.UNIT).getBounds2D();
            page.setMediaBox(Geometry.box(area));
            page.setCropBox(Geometry.box(area));
            Stream.of(COSName.BLEED_BOX, COSName.TRIM_BOX, COSName.ART_BOX).forEach(page.getCOSObject()::removeItem);
        }
        if (movesOverlay()) {
            page.getAnnotations().forEach(this::move);
        }
    }

    /** An annotation's box cannot tilt, so it keeps its size and its middle moves. */
    private void move(PDAnnotation annotation) {
        if (annotation.getRectangle() != null) {
            Rectangle2D box = Geometry.of(annotation.getRectangle());
            Point2D middle = overlay.transform(new Point2D.Double(box.getCenterX(), box.getCenterY()), null);
            box.setRect(
                    middle.getX() - box.getWidth() / 2,
                    middle.getY() - box.getHeight() / 2,
                    box.getWidth(),
                    box.getHeight());
            annotation.setRectangle(Geometry.box(box));
        }
        for (COSName key : POINT_LISTS) {
            if (annotation.getCOSObject().getDictionaryObject(key) instanceof COSArray points) {
                annotation.getCOSObject().setItem(key, moved(points));
            }
        }
    }

    /** Pairs of coordinates, or lists of them. */
    private COSArray moved(COSArray points) {
        COSArray result = new COSArray();
        for (int i = 0; i < points.size(); i++) {
            if (points.getObject(i) instanceof COSArray stroke) {
                result.add(moved(stroke));
            }
        }
        if (result.size() == 0) {
            float[] values = points.toFloatArray();
            overlay.transform(values, 0, values, 0, values.length / 2);
            result.setFloatArray(values);
        }
        return result;
    }
}

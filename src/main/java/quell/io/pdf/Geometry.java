package quell.io.pdf;

import java.awt.geom.AffineTransform;
import java.awt.geom.NoninvertibleTransformException;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import quell.image.Mapping;

/** Between the rectangles and matrices of PDFBox, of Java 2D and of Quell. */
final class Geometry {
    private Geometry() {}

    static Rectangle2D of(PDRectangle box) {
        return new Rectangle2D.Double(box.getLowerLeftX(), box.getLowerLeftY(), box.getWidth(), box.getHeight());
    }

    static PDRectangle box(Rectangle2D area) {
        return new PDRectangle(
                (float) area.getX(), (float) area.getY(), (float) area.getWidth(), (float) area.getHeight());
    }

    static AffineTransform of(Mapping map) {
        return new AffineTransform(map.xx(), map.yx(), map.xy(), map.yy(), map.dx(), map.dy());
    }

    /** One after another, the first first. */
    static AffineTransform chain(AffineTransform... steps) {
        AffineTransform all = new AffineTransform();
        Arrays.stream(steps).forEach(all::preConcatenate);
        return all;
    }

    static AffineTransform inverse(AffineTransform matrix) {
        try {
            return matrix.createInverse();
        } catch (NoninvertibleTransformException flat) {
            throw new IllegalArgumentException("a picture has no area", flat);
        }
    }

    /** How much of a box an area covers, from 0 to 1. */
    static double share(Rectangle2D area, Rectangle2D box) {
        Rectangle2D both = area.createIntersection(box);
        return both.isEmpty() ? 0 : both.getWidth() * both.getHeight() / (box.getWidth() * box.getHeight());
    }

    /** From a page's own space to the page as a reader shows it, in points from the top left. */
    static AffineTransform display(PDPage page) {
        Rectangle2D box = of(page.getCropBox());
        return switch (page.getRotation()) {
            case 90 -> new AffineTransform(0, 1, 1, 0, -box.getMinY(), -box.getMinX());
            case 180 -> new AffineTransform(-1, 0, 0, 1, box.getMaxX(), -box.getMinY());
            case 270 -> new AffineTransform(0, -1, -1, 0, box.getMaxY(), box.getMaxX());
            default -> new AffineTransform(1, 0, 0, -1, -box.getMinX(), box.getMaxY());
        };
    }
}

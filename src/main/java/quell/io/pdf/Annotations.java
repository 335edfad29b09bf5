package quell.io.pdf;

import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.graphics.form.PDFormXObject;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotation;

/** A page's notes, links and form fields, as they follow the steps. */
final class Annotations {
    private static final List<COSName> POINT_LISTS =
            List.of(COSName.QUADPOINTS, COSName.VERTICES, COSName.L, COSName.CL, COSName.INKLIST);
    private static final int SAMPLES = 100;

    private Annotations() {}

    /** Whether it is part of how the page looks. A link's frame and an open note belong to the reader's controls. */
    static boolean isDrawn(PDAnnotation annotation) {
        String kind = String.valueOf(annotation.getSubtype());
        return !annotation.isHidden()
                && !annotation.isNoView()
                && !kind.matches("Link|Popup")
                && (!kind.equals("Widget") || annotation.getNormalAppearanceStream() != null);
    }

    /** Whether a form field has a value, but no drawing of it. */
    static boolean hasUndrawnValue(PDPage page) throws IOException {
        return page.getAnnotations().stream()
                .anyMatch(annotation -> annotation.getAppearance() == null
                        && field(annotation.getCOSObject()).containsKey(COSName.V));
    }

    private static COSDictionary field(COSDictionary widget) {
        COSDictionary parent = widget.getCOSDictionary(COSName.PARENT);
        return parent == null || widget.containsKey(COSName.T) ? widget : parent;
    }

    /** Whether any that can be seen has been cropped or painted over, if only in part. */
    static boolean isAnyCut(PDPage page, Removal removal) throws IOException {
        return page.getAnnotations().stream()
                .anyMatch(annotation -> isDrawn(annotation) && share(annotation, removal) > 0);
    }

    private static double share(PDAnnotation annotation, Removal removal) {
        PDRectangle box = annotation.getRectangle();
        return box == null ? 0 : removal.shareOf(Geometry.of(box), new AffineTransform(), SAMPLES);
    }

    /**
     * Takes off the page those that are mostly gone, with their replies, and those that hold the very words that they
     * show if any part is gone. Returns them and their fields, to which other parts of the file may still refer.
     */
    static Set<COSDictionary> remove(PDPage page, Removal removal) throws IOException {
        Set<COSDictionary> gone = new HashSet<>();
        List<PDAnnotation> all = page.getAnnotations();
        for (PDAnnotation annotation : all) {
            String kind = String.valueOf(annotation.getSubtype());
            if (!kind.equals("Popup") && share(annotation, removal) > (kind.matches("Link|Text") ? 0.5 : 0)) {
                gone.add(annotation.getCOSObject());
            }
        }
        for (int before = 0; gone.size() > before; ) {
            before = gone.size();
            for (PDAnnotation annotation : all) {
                COSDictionary own = annotation.getCOSObject();
                COSDictionary parent = own.getCOSDictionary(COSName.PARENT);
                if (gone.contains(own.getCOSDictionary(COSName.IRT)) || gone.contains(parent)) {
                    gone.add(own);
                }
                // A field holds the value for all of its boxes.
                if (gone.contains(own)
                        && parent != null
                        && parent.getDictionaryObject(COSName.KIDS) instanceof COSArray kids
                        && IntStream.range(0, kids.size())
                                .allMatch(i -> kids.getObject(i) instanceof COSDictionary kid && gone.contains(kid))) {
                    gone.add(parent);
                }
            }
        }
        if (!gone.isEmpty()) {
            page.setAnnotations(all.stream()
                    .filter(annotation -> !gone.contains(annotation.getCOSObject()))
                    .toList());
        }
        return gone;
    }

    /** For when the picture shows them. They keep their words and values, and are drawn no second time. */
    static void blank(PDDocument document, PDPage page) throws IOException {
        for (PDAnnotation annotation : page.getAnnotations()) {
            if (isDrawn(annotation)) {
                PDFormXObject nothing = new PDFormXObject(
                        ImageStreams.fill(document.getDocument().createCOSStream(), new byte[] {' '}));
                nothing.setBBox(new PDRectangle(1, 1));
                COSDictionary appearances = new COSDictionary();
                appearances.setItem(COSName.N, nothing);
                annotation.getCOSObject().setItem(COSName.AP, appearances);
                // Some readers draw highlights by themselves.
                annotation.getCOSObject().setFloat(COSName.CA, 0);
            }
        }
    }

    /** An annotation's box cannot tilt, so it keeps its size and its middle moves. */
    static void move(PDPage page, PageGeometry geometry) throws IOException {
        for (PDAnnotation annotation : page.getAnnotations()) {
            if (annotation.getRectangle() != null) {
                Rectangle2D box = Geometry.of(annotation.getRectangle());
                Point2D middle = geometry.follow(new Point2D.Double(box.getCenterX(), box.getCenterY()));
                box.setRect(
                        middle.getX() - box.getWidth() / 2,
                        middle.getY() - box.getHeight() / 2,
                        box.getWidth(),
                        box.getHeight());
                annotation.setRectangle(Geometry.box(box));
            }
            for (COSName key : POINT_LISTS) {
                if (annotation.getCOSObject().getDictionaryObject(key) instanceof COSArray points) {
                    annotation.getCOSObject().setItem(key, moved(points, geometry));
                }
            }
        }
    }

    /** Pairs of coordinates, or lists of them. */
    private static COSArray moved(COSArray points, PageGeometry geometry) {
        COSArray result = new COSArray();
        for (int i = 0; i < points.size(); i++) {
            if (points.getObject(i) instanceof COSArray stroke) {
                result.add(moved(stroke, geometry));
            }
        }
        if (result.size() == 0) {
            float[] values = points.toFloatArray();
            for (int i = 0; i + 1 < values.length; i += 2) {
                Point2D point = geometry.follow(new Point2D.Double(values[i], values[i + 1]));
                values[i] = (float) point.getX();
                values[i + 1] = (float) point.getY();
            }
            result.setFloatArray(values);
        }
        return result;
    }
}

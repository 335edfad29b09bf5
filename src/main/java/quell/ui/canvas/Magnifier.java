package quell.ui.canvas;

import com.formdev.flatlaf.util.UIScale;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.image.BufferedImage;
import quell.image.Region;
import quell.ui.theme.Theme;

/**
 * A round, enlarged view of one place, with cross hairs. It stands beside the place, so that the pointer hides nothing.
 */
public final class Magnifier {
    private static final int SIDE = 140;
    private static final int GAP = 24;

    private Magnifier() {}

    /** {@code place} is in image pixels. */
    public static void paint(Graphics2D graphics, Drawable picture, Point2D place, AffineTransform toScreen) {
        int side = UIScale.scale(SIDE);
        int gap = UIScale.scale(GAP);
        double zoom = Math.max(1, Math.rint(4 * toScreen.getScaleX()));
        Point2D at = toScreen.transform(place, null);
        Rectangle clip = graphics.getClipBounds();
        int left = (int) at.getX() + (at.getX() < clip.getCenterX() ? gap : -gap - side);
        int top = (int) at.getY() + (at.getY() < clip.getCenterY() ? gap : -gap - side);
        Region seen =
                new Region((int) (place.getX() * zoom) - side / 2, (int) (place.getY() * zoom) - side / 2, side, side);
        Region shown = seen.intersect(Layer.zoomed(picture.area(), zoom));
        Shape lens = new Ellipse2D.Double(left, top, side, side);
        Graphics2D inside = (Graphics2D) graphics.create();
        inside.clip(lens);
        inside.setColor(Theme.backdrop());
        inside.fill(lens);
        if (!shown.isEmpty()) {
            BufferedImage pixels = new BufferedImage(shown.width(), shown.height(), BufferedImage.TYPE_INT_ARGB_PRE);
            pixels.getRaster().setDataElements(0, 0, shown.width(), shown.height(), picture.draw(zoom, shown));
            inside.drawImage(pixels, left + shown.x() - seen.x(), top + shown.y() - seen.y(), null);
        }
        CanvasTool.outline(inside, new Line2D.Double(left, top + side / 2.0, left + side, top + side / 2.0));
        CanvasTool.outline(inside, new Line2D.Double(left + side / 2.0, top, left + side / 2.0, top + side));
        inside.dispose();
        CanvasTool.outline(graphics, lens);
    }
}

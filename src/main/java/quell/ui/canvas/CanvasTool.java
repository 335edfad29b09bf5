package quell.ui.canvas;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.event.MouseEvent;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import org.jspecify.annotations.Nullable;
import quell.image.Quad;

/** What a drag on a canvas does instead of panning. Positions are in image pixels. */
public interface CanvasTool {
    void press(Point2D at, MouseEvent event);

    void drag(Point2D at, MouseEvent event);

    void release(Point2D at, MouseEvent event);

    /** Draws its marks; {@code toScreen} maps image positions to the graphics'. The pointer may be off the canvas. */
    void paint(Graphics2D graphics, AffineTransform toScreen, @Nullable Point2D pointer);

    static Shape shape(Quad quad, AffineTransform toScreen) {
        Path2D path = new Path2D.Double();
        path.moveTo(quad.corner(3).x(), quad.corner(3).y());
        quad.corners().forEach(corner -> path.lineTo(corner.x(), corner.y()));
        return path.createTransformedShape(toScreen);
    }

    /** Draws a shape so that it shows on light and on dark. */
    static void outline(Graphics2D graphics, Shape shape) {
        graphics.setColor(new Color(0, 0, 0, 150));
        graphics.setStroke(new BasicStroke(3));
        graphics.draw(shape);
        graphics.setColor(Color.WHITE);
        graphics.setStroke(new BasicStroke(1));
        graphics.draw(shape);
    }
}

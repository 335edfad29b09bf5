package quell.ui.select;

import java.awt.Graphics2D;
import java.awt.event.MouseEvent;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import quell.image.Region;
import quell.ui.canvas.CanvasTool;

/** Drags out the line whose profile is plotted. */
public final class LineTool implements CanvasTool {
    private final Consumer<Line2D> listener;
    private final Region image;
    private @Nullable Line2D line;

    public LineTool(Region image, Consumer<Line2D> listener) {
        this.image = image;
        this.listener = listener;
    }

    @Override
    public void press(Point2D at, MouseEvent event) {
        line = new Line2D.Double(inside(at), inside(at));
    }

    @Override
    public void drag(Point2D at, MouseEvent event) {
        line = new Line2D.Double(line == null ? inside(at) : line.getP1(), inside(at));
        listener.accept(line);
    }

    private Point2D inside(Point2D at) {
        return new Point2D.Double(
                Math.max(0, Math.min(image.width() - 0.5, at.getX())),
                Math.max(0, Math.min(image.height() - 0.5, at.getY())));
    }

    @Override
    public void release(Point2D at, MouseEvent event) {
        drag(at, event);
    }

    @Override
    public void paint(Graphics2D graphics, AffineTransform toScreen, @Nullable Point2D pointer) {
        if (line != null) {
            CanvasTool.outline(graphics, toScreen.createTransformedShape(line));
            Point2D start = toScreen.transform(line.getP1(), null);
            graphics.fill(new Ellipse2D.Double(start.getX() - 3, start.getY() - 3, 6, 6));
        }
    }
}

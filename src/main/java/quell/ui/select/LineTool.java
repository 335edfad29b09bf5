package quell.ui.select;

import java.awt.Graphics2D;
import java.awt.event.MouseEvent;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import quell.ui.canvas.CanvasTool;

/** Drags out the line whose profile is plotted. */
public final class LineTool implements CanvasTool {
    private final Consumer<Line2D> listener;
    private @Nullable Line2D line;

    public LineTool(Consumer<Line2D> listener) {
        this.listener = listener;
    }

    @Override
    public void press(Point2D at, MouseEvent event) {
        line = new Line2D.Double(at, at);
    }

    @Override
    public void drag(Point2D at, MouseEvent event) {
        line = new Line2D.Double(line == null ? at : line.getP1(), at);
        listener.accept(line);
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

package quell.ui.select;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.event.MouseEvent;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import quell.document.Selections;
import quell.ui.canvas.CanvasTool;

/** Paints the selection with a soft round brush. Strokes add up. */
public final class BrushTool implements CanvasTool {
    private static final Color TRAIL = new Color(255, 255, 255, 70);

    private final ToolOptions options;
    private final Consumer<Gesture> listener;
    private final List<Selections.Spot> path = new ArrayList<>();

    public BrushTool(ToolOptions options, Consumer<Gesture> listener) {
        this.options = options;
        this.listener = listener;
    }

    @Override
    public void press(Point2D at, MouseEvent event) {
        path.clear();
        drag(at, event);
    }

    @Override
    public void drag(Point2D at, MouseEvent event) {
        // Closer spots would cost time and change nothing that shows.
        if (path.isEmpty() || at.distance(last().x(), last().y()) > options.radius() / 8) {
            path.add(new Selections.Spot(at.getX(), at.getY()));
        }
    }

    private Selections.Spot last() {
        return path.get(path.size() - 1);
    }

    @Override
    public void release(Point2D at, MouseEvent event) {
        path.add(new Selections.Spot(at.getX(), at.getY()));
        List<Selections.Spot> drawn = List.copyOf(path);
        path.clear();
        double radius = options.radius();
        double softness = options.softness();
        Gesture.Mode mode = options.mode().heldBy(event);
        listener.accept(new Gesture(
                mode == Gesture.Mode.NEW ? Gesture.Mode.ADD : mode,
                image -> Selections.stroke(image, drawn, radius, softness)));
    }

    @Override
    public void paint(Graphics2D graphics, AffineTransform toScreen, @Nullable Point2D pointer) {
        double radius = options.radius();
        if (!path.isEmpty()) {
            Path2D line = new Path2D.Double();
            line.moveTo(path.get(0).x(), path.get(0).y());
            path.forEach(spot -> line.lineTo(spot.x(), spot.y()));
            graphics.setColor(TRAIL);
            graphics.setStroke(new BasicStroke(
                    (float) (2 * radius * toScreen.getScaleX()), BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
            graphics.draw(toScreen.createTransformedShape(line));
        }
        if (pointer != null) {
            CanvasTool.outline(
                    graphics,
                    toScreen.createTransformedShape(new Ellipse2D.Double(
                            pointer.getX() - radius, pointer.getY() - radius, 2 * radius, 2 * radius)));
        }
    }
}

package quell.ui.select;

import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.Shape;
import java.awt.event.MouseEvent;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Point2D;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import quell.document.Selections;
import quell.image.Region;
import quell.ui.canvas.CanvasTool;

/** Selects a rectangle or an ellipse. A click without a drag deselects. */
public final class BoxTool implements CanvasTool {
    private final boolean round;
    private final ToolOptions options;
    private final Consumer<Gesture> listener;
    private @Nullable Point2D start;
    private Region box = Region.ofSize(0, 0);

    public BoxTool(boolean round, ToolOptions options, Consumer<Gesture> listener) {
        this.round = round;
        this.options = options;
        this.listener = listener;
    }

    @Override
    public void press(Point2D at, MouseEvent event) {
        start = at;
        drag(at, event);
    }

    @Override
    public void drag(Point2D at, MouseEvent event) {
        Point2D from = Objects.requireNonNullElse(start, at);
        box = Region.between(
                (int) Math.round(Math.min(from.getX(), at.getX())),
                (int) Math.round(Math.min(from.getY(), at.getY())),
                (int) Math.round(Math.max(from.getX(), at.getX())),
                (int) Math.round(Math.max(from.getY(), at.getY())));
    }

    @Override
    public void release(Point2D at, MouseEvent event) {
        drag(at, event);
        start = null;
        Region drawn = box;
        listener.accept(new Gesture(
                options.mode().heldBy(event),
                image -> round ? Selections.ellipse(image, drawn) : Selections.rectangle(image, drawn)));
    }

    @Override
    public void paint(Graphics2D graphics, AffineTransform toScreen, @Nullable Point2D pointer) {
        if (start != null) {
            Shape shape = round
                    ? new Ellipse2D.Double(box.x(), box.y(), box.width(), box.height())
                    : new Rectangle(box.x(), box.y(), box.width(), box.height());
            CanvasTool.outline(graphics, toScreen.createTransformedShape(shape));
        }
    }
}

package quell.ui.canvas;

import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.util.Optional;

/** Marks on a canvas that take a click, and leave dragging as it is. {@code toScreen} maps image positions. */
public interface Pins {
    void paint(Graphics2D graphics, AffineTransform toScreen);

    /** What a click at a position on the canvas would do. */
    Optional<Runnable> at(Point2D position, AffineTransform toScreen);
}

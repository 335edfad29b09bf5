package quell.ui.dialog;

import com.formdev.flatlaf.util.UIScale;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.event.MouseEvent;
import java.awt.geom.AffineTransform;
import java.awt.geom.Area;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Point2D;
import java.util.Collections;
import java.util.Comparator;
import java.util.Optional;
import javax.swing.UIManager;
import org.jspecify.annotations.Nullable;
import quell.filter.CornersSetting;
import quell.image.Point;
import quell.image.Quad;
import quell.ui.canvas.CanvasTool;
import quell.ui.canvas.ImageCanvas;
import quell.ui.canvas.Magnifier;
import quell.ui.canvas.ScreenImage;
import quell.ui.form.SettingsForm;

/** A sheet's outline on the photograph. A drag moves the nearest corner, under a magnifier. */
final class CornerDrag implements CanvasTool {
    private static final Color OUTSIDE = new Color(0, 0, 0, 90);
    private static final int HANDLE = 7;

    private final SettingsForm form;
    private final ImageCanvas canvas;
    private @Nullable ScreenImage picture;
    private @Nullable Quad found;
    private @Nullable Quad dragged;
    private int held;
    private Point grip = new Point(0, 0);

    CornerDrag(SettingsForm form, ImageCanvas canvas) {
        this.form = form;
        this.canvas = canvas;
    }

    /** {@code guess} is shown for as long as the corners are on Auto. */
    void show(ScreenImage photograph, Quad guess) {
        picture = photograph;
        found = guess;
        canvas.repaint();
    }

    private Optional<Quad> corners() {
        return Optional.ofNullable(dragged)
                .or(() -> form.lastValid().get(CornersSetting.CORNERS))
                .or(() -> Optional.ofNullable(found));
    }

    @Override
    public void press(Point2D at, MouseEvent event) {
        Point place = new Point(at.getX(), at.getY());
        corners().ifPresent(quad -> {
            held = quad.corners()
                    .indexOf(Collections.min(
                            quad.corners(),
                            Comparator.comparingDouble(
                                    corner -> corner.minus(place).length())));
            grip = quad.corner(held).minus(place);
            dragged = quad;
        });
    }

    @Override
    public void drag(Point2D at, MouseEvent event) {
        Quad old = dragged;
        if (old != null) {
            Point place = new Point(Math.rint(at.getX() + grip.x()), Math.rint(at.getY() + grip.y()));
            Quad moved = Quad.of(i -> i == held ? place : old.corner(i));
            dragged = moved.isConvex() ? moved : old;
        }
    }

    @Override
    public void release(Point2D at, MouseEvent event) {
        Optional<Quad> chosen = corners();
        dragged = null;
        form.show(form.lastValid().with(CornersSetting.CORNERS, chosen));
    }

    @Override
    public void paint(Graphics2D graphics, AffineTransform toScreen, @Nullable Point2D pointer) {
        Quad quad = corners().orElse(null);
        if (quad == null || picture == null) {
            return;
        }
        Shape sheet = CanvasTool.shape(quad, toScreen);
        Area outside = new Area(CanvasTool.shape(Quad.of(picture.area()), toScreen));
        outside.subtract(new Area(sheet));
        graphics.setColor(OUTSIDE);
        graphics.fill(outside);
        CanvasTool.outline(graphics, sheet);
        int radius = UIScale.scale(HANDLE);
        for (Point corner : quad.corners()) {
            Point2D at = toScreen.transform(new Point2D.Double(corner.x(), corner.y()), null);
            Shape handle = new Ellipse2D.Double(at.getX() - radius, at.getY() - radius, 2 * radius, 2 * radius);
            graphics.setColor(UIManager.getColor("Component.accentColor"));
            graphics.fill(handle);
            CanvasTool.outline(graphics, handle);
        }
        if (dragged != null) {
            Magnifier.paint(
                    graphics,
                    picture,
                    new Point2D.Double(quad.corner(held).x(), quad.corner(held).y()),
                    toScreen);
        }
    }
}

package quell.ui.dialog;

import java.awt.Color;
import java.awt.Cursor;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import javax.swing.JPanel;
import org.jspecify.annotations.Nullable;
import quell.image.Region;
import quell.ui.canvas.CanvasTool;
import quell.ui.canvas.ScreenImage;
import quell.ui.canvas.Thumbnail;
import quell.ui.canvas.Viewport;
import quell.ui.theme.Theme;
import quell.ui.widget.Widgets;

/** A small picture of the whole image, with a frame around each view. A click or a drag moves the close-up. */
final class Navigator extends JPanel {
    private final Viewport closeUp;
    private final Viewport wide;
    private ScreenImage picture;
    private @Nullable BufferedImage small;

    Navigator(ScreenImage picture, Viewport closeUp, Viewport wide) {
        this.picture = picture;
        this.closeUp = closeUp;
        this.wide = wide;
        Widgets.named("Navigator", this);
        setToolTipText("Click to look at another part. The arrow keys do that in the close-up.");
        setCursor(Cursor.getPredefinedCursor(Cursor.HAND_CURSOR));
        MouseAdapter mouse = new MouseAdapter() {
            @Override
            public void mousePressed(MouseEvent event) {
                Rectangle box = box();
                Region image = closeUp.image();
                closeUp.centreOn(new Region(
                        (int) ((event.getX() - box.x) / box.getWidth() * image.width()),
                        (int) ((event.getY() - box.y) / box.getHeight() * image.height()),
                        0,
                        0));
            }

            @Override
            public void mouseDragged(MouseEvent event) {
                mousePressed(event);
            }
        };
        addMouseListener(mouse);
        addMouseMotionListener(mouse);
    }

    void setPicture(ScreenImage other) {
        picture = other;
        small = null;
        repaint();
    }

    private Rectangle box() {
        Region image = picture.area();
        double zoom = Math.min((double) getWidth() / image.width(), (double) getHeight() / image.height());
        int width = Math.max(1, (int) (zoom * image.width()));
        int height = Math.max(1, (int) (zoom * image.height()));
        return new Rectangle((getWidth() - width) / 2, (getHeight() - height) / 2, width, height);
    }

    @Override
    protected void paintComponent(Graphics original) {
        Graphics2D graphics = (Graphics2D) original.create();
        graphics.setColor(Theme.backdrop());
        graphics.fillRect(0, 0, getWidth(), getHeight());
        Rectangle box = box();
        double density = graphics.getTransform().getScaleX();
        if (small == null) {
            small = Thumbnail.of(picture, (int) (density * getWidth()), (int) (density * getHeight()));
        }
        graphics.drawImage(small, box.x, box.y, box.width, box.height, null);
        if (!wide.visible().equals(wide.image())) {
            graphics.setColor(new Color(255, 255, 255, 150));
            graphics.draw(frame(wide, box));
        }
        CanvasTool.outline(graphics, frame(closeUp, box));
        graphics.dispose();
    }

    private static Rectangle2D frame(Viewport view, Rectangle box) {
        double across = (box.getWidth() - 1) / view.image().width();
        double down = (box.getHeight() - 1) / view.image().height();
        Region part = view.visible();
        return new Rectangle2D.Double(
                box.x + across * part.x(), box.y + down * part.y(), across * part.width(), down * part.height());
    }
}

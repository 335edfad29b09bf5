package quell.ui.canvas;

import com.formdev.flatlaf.ui.FlatUIUtils;
import com.formdev.flatlaf.util.UIScale;
import java.awt.Color;
import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import javax.swing.JComponent;

/** The line on a canvas between before and after. */
final class Split {
    private static final int REACH = 10;
    private static final Color SHADE = new Color(0, 0, 0, 160);

    private double share = 0.5;

    int position(JComponent canvas) {
        return (int) Math.round(share * canvas.getWidth());
    }

    boolean isAt(JComponent canvas, int x) {
        return Math.abs(x - position(canvas)) <= UIScale.scale(REACH);
    }

    void moveTo(JComponent canvas, int x) {
        share = Math.max(0, Math.min(1, (double) x / canvas.getWidth()));
        canvas.repaint();
    }

    void paint(Graphics2D graphics, JComponent canvas) {
        int x = position(canvas);
        double middle = canvas.getHeight() / 2.0;
        double radius = UIScale.scale(REACH + 2);
        CanvasTool.outline(graphics, new Line2D.Double(x, 0, x, canvas.getHeight()));
        Shape handle = new Ellipse2D.Double(x - radius, middle - radius, 2 * radius, 2 * radius);
        graphics.fill(handle);
        graphics.setColor(SHADE);
        graphics.draw(handle);
        for (int side = -1; side <= 1; side += 2) {
            double base = x + side * radius * 0.2;
            graphics.fill(FlatUIUtils.createPath(
                    base, middle - radius * 0.35, x + side * radius * 0.65, middle, base, middle + radius * 0.35));
        }
        paintTag(graphics, canvas, "Before", x - UIScale.scale(8), true);
        paintTag(graphics, canvas, "After", x + UIScale.scale(8), false);
    }

    /** A word on a dark ground near the top, starting at {@code x} or ending there. */
    static void paintTag(Graphics2D graphics, JComponent canvas, String text, int x, boolean endsThere) {
        FontMetrics metrics = canvas.getFontMetrics(canvas.getFont());
        int padding = UIScale.scale(7);
        int width = metrics.stringWidth(text) + 2 * padding;
        int left = endsThere ? x - width : x;
        graphics.setColor(SHADE);
        graphics.fillRoundRect(left, padding, width, metrics.getHeight() + padding, padding, padding);
        graphics.setColor(Color.WHITE);
        FlatUIUtils.drawString(canvas, graphics, text, left + padding, padding * 3 / 2 + metrics.getAscent());
    }
}

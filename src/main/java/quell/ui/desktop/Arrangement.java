package quell.ui.desktop;

import com.formdev.flatlaf.util.UIScale;
import java.awt.Dimension;
import java.awt.Rectangle;

/** The ways to lay out document windows. */
enum Arrangement {
    CASCADED,
    TILED;

    private static final int CASCADE_STEP = 28;

    Rectangle place(int index, int count, Dimension desktop) {
        return this == TILED ? tile(index, count, desktop) : cascade(index, count, desktop);
    }

    /** Where a window goes when the desktop changes size: it keeps to an arrangement, or else stays within reach. */
    static Rectangle follow(Rectangle window, int index, int count, Dimension before, Dimension after) {
        for (Arrangement arrangement : values()) {
            if (arrangement.place(index, count, before).equals(window)) {
                return arrangement.place(index, count, after);
            }
        }
        int width = Math.min(window.width, after.width);
        int height = Math.min(window.height, after.height);
        return new Rectangle(
                Math.min(window.x, after.width - width), Math.min(window.y, after.height - height), width, height);
    }

    private static Rectangle tile(int index, int count, Dimension desktop) {
        int columns = (int) Math.ceil(Math.sqrt(count));
        int rows = (count + columns - 1) / columns;
        int row = index / columns;
        int inRow = Math.min(columns, count - row * columns);
        return new Rectangle(
                index % columns * desktop.width / inRow,
                row * desktop.height / rows,
                desktop.width / inRow,
                desktop.height / rows);
    }

    /** Many windows get smaller, and then closer, so that none covers another's title. */
    private static Rectangle cascade(int index, int count, Dimension desktop) {
        int steps = Math.max(1, count - 1);
        int spread = Math.min(steps * UIScale.scale(CASCADE_STEP), Math.min(desktop.width, desktop.height) / 2);
        int offset = index * spread / steps;
        return new Rectangle(
                offset,
                offset,
                Math.min(desktop.width * 3 / 4, desktop.width - spread),
                Math.min(desktop.height * 3 / 4, desktop.height - spread));
    }
}

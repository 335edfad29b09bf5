package quell.ui.dialog;

import java.util.Map;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.SwingConstants;
import net.miginfocom.swing.MigLayout;
import quell.ui.canvas.Viewport;
import quell.ui.text.Texts;
import quell.ui.widget.Widgets;

/** Zoom buttons for a preview, with the zoom between them. */
public final class ZoomBar extends JPanel {
    private final Viewport viewport;
    private final Runnable follow;

    public ZoomBar(Viewport viewport) {
        super(new MigLayout("insets 0, gapx 2"));
        JLabel zoom = new JLabel(Texts.percent(viewport.zoom()), SwingConstants.CENTER);
        this.viewport = viewport;
        follow = () -> zoom.setText(Texts.percent(viewport.zoom()));
        viewport.onChange(follow);
        add(Widgets.iconButton("zoom-out", "Zoom out", viewport::zoomOut));
        add(zoom, "w 54!");
        add(Widgets.iconButton("zoom-in", "Zoom in", viewport::zoomIn));
        add(Widgets.iconButton("fit", "Fit", viewport::fit));
        add(Widgets.iconButton("actual-size", "100 %", () -> viewport.zoomTo(1)));
        Map.<String, Runnable>of(
                        "menu 0",
                        viewport::fit,
                        "menu 1",
                        () -> viewport.zoomTo(1),
                        "menu EQUALS",
                        viewport::zoomIn,
                        "menu PLUS",
                        viewport::zoomIn,
                        "menu MINUS",
                        viewport::zoomOut)
                .forEach((keys, action) -> Widgets.bind(this, WHEN_IN_FOCUSED_WINDOW, keys, action));
    }

    /** For a viewport that outlives it. */
    void release() {
        viewport.removeListener(follow);
    }
}

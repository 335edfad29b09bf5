package quell.ui.frame;

import java.awt.geom.Point2D;
import java.util.Optional;
import java.util.function.IntFunction;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.SwingConstants;
import net.miginfocom.swing.MigLayout;
import org.jspecify.annotations.Nullable;
import quell.filter.Numbers;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.metadata.Calibration;
import quell.ui.desktop.DocumentWindow;
import quell.ui.text.Texts;
import quell.ui.widget.Widgets;

/** The active image's size and zoom, the pixel under the pointer, and the last thing that was done. */
final class StatusBar extends JPanel {
    private final JLabel size = Widgets.named("Size", new JLabel(" "));
    private final JLabel zoom = Widgets.named("Zoom", new JLabel());
    private final JLabel pixel = Widgets.named("Pixel", new JLabel());
    private final JLabel event = Widgets.named("Last step", new JLabel("", SwingConstants.RIGHT));

    StatusBar() {
        super(new MigLayout("insets 4 10 4 10", "[150::,fill]12[56::,fill]12[270::,fill]12[grow,fill]"));
        add(size);
        add(zoom);
        add(pixel);
        add(event, "wmin 0");
    }

    void show(Optional<DocumentWindow> active) {
        size.setText(active.map(window -> describe(window.document().image())).orElse(" "));
        zoom.setText(
                active.map(window -> Texts.percent(window.viewport().zoom())).orElse(""));
        pixel.setText(active.map(window ->
                        describe(window.document().image(), window.canvas().pointer(), window.calibration()))
                .orElse(""));
        event.setText(active.map(DocumentWindow::lastEvent).orElse(""));
    }

    private static String describe(Bitmap image) {
        return image.describe()
                + (image.isDeep() ? ", white " + Numbers.brief(image.scale().white()) : "");
    }

    private static String describe(Bitmap image, @Nullable Point2D pointer, Calibration calibration) {
        int x = pointer == null ? -1 : (int) Math.floor(pointer.getX());
        int y = pointer == null ? -1 : (int) Math.floor(pointer.getY());
        if (!image.bounds().contains(x, y)) {
            return "";
        }
        IntFunction<String> value = channel -> Numbers.brief(image.value(x, y, channel));
        String colour = image.isGrey()
                ? "grey " + value.apply(0)
                : Texts.format("R %s  G %s  B %s", value.apply(2), value.apply(1), value.apply(0));
        return Texts.format(
                "x %s  y %s     %s%s",
                place(x, calibration.across()),
                place(y, calibration.down()),
                colour,
                image.isOpaque() ? "" : "  A " + Argb.alpha(image.pixel(x, y)));
    }

    private static String place(int pixels, Optional<Calibration.Spacing> spacing) {
        return pixels
                + spacing.map(own -> " (" + Texts.measure(pixels * own.size()) + " " + own.unit() + ")")
                        .orElse("");
    }
}

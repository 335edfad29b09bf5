package quell.ui.frame;

import com.formdev.flatlaf.util.UIScale;
import java.awt.Dimension;
import java.awt.GraphicsEnvironment;
import java.awt.Rectangle;
import java.awt.event.ComponentAdapter;
import java.awt.event.ComponentEvent;
import java.util.Arrays;
import java.util.Optional;
import javax.swing.JFrame;
import quell.ui.preferences.Preferences;
import quell.ui.widget.ModalDialog;

/** Puts the main window where it was last time, as long as that is still on a screen. */
final class WindowPlacement extends ComponentAdapter {
    private static final Dimension FIRST_SIZE = new Dimension(1280, 840);
    private static final Dimension LEAST_SIZE = new Dimension(900, 600);

    private final JFrame frame;
    private final Preferences preferences;
    private Rectangle restored;

    WindowPlacement(JFrame frame, Preferences preferences) {
        this.frame = frame;
        this.preferences = preferences;
        this.restored =
                preferences.window().flatMap(WindowPlacement::onSomeScreen).orElseGet(() -> centred(frame));
        Rectangle screen = ModalDialog.usableScreen(frame.getGraphicsConfiguration());
        Dimension least = UIScale.scale(LEAST_SIZE);
        frame.setMinimumSize(new Dimension(Math.min(least.width, screen.width), Math.min(least.height, screen.height)));
        frame.setBounds(restored);
        frame.setExtendedState(preferences.isMaximised() ? JFrame.MAXIMIZED_BOTH : JFrame.NORMAL);
        frame.addComponentListener(this);
    }

    private static Optional<Rectangle> onSomeScreen(Rectangle bounds) {
        return Arrays.stream(GraphicsEnvironment.getLocalGraphicsEnvironment().getScreenDevices())
                .map(device -> ModalDialog.usableScreen(device.getDefaultConfiguration()))
                .filter(screen -> screen.contains(bounds.getCenterX(), bounds.getCenterY()))
                .map(bounds::intersection)
                .findFirst();
    }

    private static Rectangle centred(JFrame frame) {
        Rectangle screen = ModalDialog.usableScreen(frame.getGraphicsConfiguration());
        int width = Math.min(UIScale.scale(FIRST_SIZE.width), screen.width * 15 / 16);
        int height = Math.min(UIScale.scale(FIRST_SIZE.height), screen.height * 15 / 16);
        return new Rectangle(
                screen.x + (screen.width - width) / 2, screen.y + (screen.height - height) / 2, width, height);
    }

    @Override
    public void componentResized(ComponentEvent event) {
        if (frame.getExtendedState() == JFrame.NORMAL) {
            restored = frame.getBounds();
        }
    }

    @Override
    public void componentMoved(ComponentEvent event) {
        componentResized(event);
    }

    void remember() {
        preferences.setWindow(restored, (frame.getExtendedState() & JFrame.MAXIMIZED_BOTH) == JFrame.MAXIMIZED_BOTH);
    }
}

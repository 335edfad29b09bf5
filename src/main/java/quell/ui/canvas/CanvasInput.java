package quell.ui.canvas;

import java.awt.Cursor;
import java.awt.Point;
import java.awt.event.FocusAdapter;
import java.awt.event.FocusEvent;
import java.awt.event.KeyAdapter;
import java.awt.event.KeyEvent;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.event.MouseWheelEvent;
import java.util.function.Consumer;
import javax.swing.JComponent;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import quell.ui.widget.Widgets;

/** The mouse and keys on a canvas. The wheel zooms. A drag moves the split, works the tool, or pans. */
final class CanvasInput extends MouseAdapter {
    private static final double ZOOM_A_NOTCH = 1.25;
    private static final int PAN_A_KEY = 60;

    private enum Gesture {
        NONE,
        PAN,
        SPLIT,
        TOOL
    }

    private final ImageCanvas canvas;
    private final Split split;
    private Runnable pointerListener = () -> {};
    private Gesture gesture = Gesture.NONE;
    private @Nullable Point position;
    private boolean spaceHeld;
    private boolean draggedWithAlt;

    CanvasInput(ImageCanvas canvas, Split split) {
        this.canvas = canvas;
        this.split = split;
        canvas.addMouseListener(this);
        canvas.addMouseMotionListener(this);
        canvas.addMouseWheelListener(this);
        canvas.addFocusListener(new FocusAdapter() {
            @Override
            public void focusLost(FocusEvent event) {
                holdSpace(false);
            }
        });
        canvas.addKeyListener(new KeyAdapter() {
            @Override
            public void keyReleased(KeyEvent event) {
                // On Windows, FlatLaf would take this for a tap on Alt, and move into the menus.
                if (event.getKeyCode() == KeyEvent.VK_ALT && draggedWithAlt) {
                    event.consume();
                }
                draggedWithAlt = false;
            }
        });
        bind("pressed SPACE", () -> holdSpace(true));
        bind("released SPACE", () -> holdSpace(false));
        bind("LEFT", () -> canvas.viewport().pan(PAN_A_KEY, 0));
        bind("RIGHT", () -> canvas.viewport().pan(-PAN_A_KEY, 0));
        bind("UP", () -> canvas.viewport().pan(0, PAN_A_KEY));
        bind("DOWN", () -> canvas.viewport().pan(0, -PAN_A_KEY));
        bind("shift LEFT", () -> split.moveTo(canvas, split.position(canvas) - PAN_A_KEY));
        bind("shift RIGHT", () -> split.moveTo(canvas, split.position(canvas) + PAN_A_KEY));
    }

    private void bind(String keys, Runnable action) {
        Widgets.bind(canvas, JComponent.WHEN_FOCUSED, keys, action);
    }

    private void holdSpace(boolean held) {
        spaceHeld = held;
        updateCursor();
    }

    @Nullable
    Point position() {
        return position;
    }

    void onPointerMoved(Runnable listener) {
        pointerListener = listener;
    }

    void updateCursor() {
        int cursor = switch (gesture == Gesture.NONE ? gestureHere() : gesture) {
            case SPLIT -> Cursor.E_RESIZE_CURSOR;
            case TOOL -> Cursor.CROSSHAIR_CURSOR;
            case PAN, NONE ->
                gesture == Gesture.PAN ? Cursor.MOVE_CURSOR : isAtPin() ? Cursor.HAND_CURSOR : Cursor.DEFAULT_CURSOR;
        };
        canvas.setCursor(Cursor.getPredefinedCursor(cursor));
    }

    private boolean isAtPin() {
        return position != null && canvas.pinAt(position).isPresent();
    }

    private Gesture gestureHere() {
        if (canvas.isSplit() && position != null && split.isAt(canvas, position.x) && !isAtPin()) {
            return Gesture.SPLIT;
        }
        return canvas.tool() == null || spaceHeld ? Gesture.PAN : Gesture.TOOL;
    }

    @Override
    public void mousePressed(MouseEvent event) {
        canvas.requestFocusInWindow();
        position = event.getPoint();
        if (gesture == Gesture.NONE) {
            gesture = SwingUtilities.isLeftMouseButton(event) ? gestureHere() : Gesture.PAN;
            withTool(tool -> tool.press(canvas.toImage(event.getPoint()), event));
        }
        moveTo(event.getPoint());
    }

    @Override
    public void mouseDragged(MouseEvent event) {
        draggedWithAlt |= event.isAltDown();
        if (gesture == Gesture.PAN && position != null) {
            canvas.viewport()
                    .pan(
                            (event.getX() - position.x) * canvas.density(),
                            (event.getY() - position.y) * canvas.density());
        } else if (gesture == Gesture.SPLIT) {
            split.moveTo(canvas, event.getX());
        }
        withTool(tool -> tool.drag(canvas.toImage(event.getPoint()), event));
        moveTo(event.getPoint());
    }

    @Override
    public void mouseReleased(MouseEvent event) {
        withTool(tool -> tool.release(canvas.toImage(event.getPoint()), event));
        gesture = Gesture.NONE;
        moveTo(event.getPoint());
    }

    @Override
    public void mouseClicked(MouseEvent event) {
        if (SwingUtilities.isLeftMouseButton(event)) {
            canvas.pinAt(event.getPoint()).ifPresent(Runnable::run);
        }
    }

    @Override
    public void mouseMoved(MouseEvent event) {
        gesture = Gesture.NONE;
        moveTo(event.getPoint());
    }

    @Override
    public void mouseExited(MouseEvent event) {
        if (gesture == Gesture.NONE) {
            moveTo(null);
        }
    }

    @Override
    public void mouseWheelMoved(MouseWheelEvent event) {
        double zoom = canvas.viewport().zoom();
        double wanted = zoom * Math.pow(ZOOM_A_NOTCH, -event.getPreciseWheelRotation());
        // Noise is judged at 100 %, so the wheel never skips it.
        boolean crossesActualSize = (zoom - 1) * (wanted - 1) < 0;
        canvas.viewport()
                .zoomAbout(
                        crossesActualSize ? 1 : wanted,
                        event.getX() * canvas.density(),
                        event.getY() * canvas.density());
        moveTo(event.getPoint());
    }

    private void withTool(Consumer<CanvasTool> use) {
        CanvasTool tool = canvas.tool();
        if (gesture == Gesture.TOOL && tool != null) {
            use.accept(tool);
        }
    }

    private void moveTo(@Nullable Point point) {
        position = point;
        updateCursor();
        pointerListener.run();
        if (canvas.tool() != null) {
            canvas.repaint();
        }
    }
}

package quell.ui.widget;

import com.formdev.flatlaf.util.UIScale;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.GraphicsConfiguration;
import java.awt.Insets;
import java.awt.Rectangle;
import java.awt.Toolkit;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JDialog;
import javax.swing.JPanel;
import javax.swing.LayoutFocusTraversalPolicy;
import javax.swing.SwingUtilities;

/** A modal dialog that Esc closes, that fits the screen, and that is disposed of when it closes. */
public class ModalDialog extends JDialog {
    public ModalDialog(Component parent, String title) {
        super(
                parent instanceof java.awt.Window window ? window : SwingUtilities.getWindowAncestor(parent),
                title,
                ModalityType.APPLICATION_MODAL);
        setName(title);
        setDefaultCloseOperation(DO_NOTHING_ON_CLOSE);
        addWindowListener(new WindowAdapter() {
            @Override
            public void windowClosing(WindowEvent event) {
                dismiss();
            }
        });
        Widgets.bind(getRootPane(), JComponent.WHEN_IN_FOCUSED_WINDOW, "ESCAPE", this::dismiss);
    }

    /** What Esc and the window's close button do. */
    protected void dismiss() {
        dispose();
    }

    /**
     * Swing holds back all keys until the control that it expects has had the focus, so asking for another once the
     * dialog is open can leave the keyboard dead.
     */
    protected final void startIn(Component control) {
        setFocusTraversalPolicy(new LayoutFocusTraversalPolicy() {
            @Override
            public Component getInitialComponent(java.awt.Window window) {
                return control;
            }
        });
    }

    /** For when a message has grown by a line. */
    protected final void growToFit() {
        if (isShowing() && getPreferredSize().height > getHeight()) {
            setSize(getWidth(), getPreferredSize().height);
        }
    }

    /** Shows the dialog over its owner, and returns when it has closed. */
    public final void open() {
        pack();
        Rectangle screen = usableScreen(getGraphicsConfiguration());
        // Room for a title bar that the window manager has yet to add.
        int height = screen.height - UIScale.scale(40);
        setSize(Math.min(getWidth(), screen.width), Math.min(getHeight(), height));
        Dimension least = getMinimumSize();
        setMinimumSize(new Dimension(Math.min(least.width, getWidth()), Math.min(least.height, getHeight())));
        place(screen);
        setVisible(true);
    }

    protected void place(Rectangle screen) {
        setLocationRelativeTo(getOwner());
    }

    /** The screen without its task bars. */
    public static Rectangle usableScreen(GraphicsConfiguration screen) {
        Rectangle bounds = screen.getBounds();
        Insets taken = Toolkit.getDefaultToolkit().getScreenInsets(screen);
        return new Rectangle(
                bounds.x + taken.left,
                bounds.y + taken.top,
                bounds.width - taken.left - taken.right,
                bounds.height - taken.top - taken.bottom);
    }

    /** The given button and Cancel, in the order that this system has them. */
    protected final JPanel buttonRow(JButton ok) {
        JPanel row = Widgets.panel("insets 0, nogrid, fillx", "", "");
        row.add(ok, "tag ok");
        row.add(Widgets.button("Cancel", this::dispose), "tag cancel");
        return row;
    }

    /** A button that Enter presses. */
    protected final JButton defaultButton(String marked, Runnable action) {
        JButton button = Widgets.button(marked, action);
        getRootPane().setDefaultButton(button);
        return button;
    }
}

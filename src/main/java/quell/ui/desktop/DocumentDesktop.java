package quell.ui.desktop;

import java.awt.Dimension;
import java.beans.PropertyVetoException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javax.swing.JDesktopPane;
import javax.swing.JInternalFrame;
import javax.swing.SwingUtilities;
import javax.swing.event.InternalFrameAdapter;
import javax.swing.event.InternalFrameEvent;
import quell.document.Document;
import quell.ui.canvas.ScreenImage;

/** The document windows: which there are, which is active, and how they are laid out. */
public final class DocumentDesktop extends JDesktopPane {

    private final List<DocumentWindow> windows = new ArrayList<>();
    private final List<Runnable> listeners = new ArrayList<>();
    private Consumer<Document> opened = document -> {};
    private Consumer<DocumentWindow> closer = DocumentWindow::dispose;

    @Override
    public void updateUI() {
        super.updateUI();
        // Swing's own keys for inner windows would shadow the menus'.
        SwingUtilities.replaceUIInputMap(this, WHEN_ANCESTOR_OF_FOCUSED_COMPONENT, null);
    }

    /** {@code listener} hears of every change to any window, and of another becoming active. */
    public void onChange(Runnable listener) {
        listeners.add(listener);
    }

    public void announce() {
        listeners.forEach(Runnable::run);
    }

    public void onOpen(Consumer<Document> listener) {
        opened = opened.andThen(listener);
    }

    /** Sets what a window's close button does. */
    public void onCloseRequest(Consumer<DocumentWindow> action) {
        closer = action;
    }

    /** In the order they were opened. */
    public List<DocumentWindow> windows() {
        return List.copyOf(windows);
    }

    public Optional<DocumentWindow> active() {
        return getSelectedFrame() instanceof DocumentWindow window && windows.contains(window)
                ? Optional.of(window)
                : Optional.empty();
    }

    /** The window fills the desktop, unless the user has chosen to see several. */
    public DocumentWindow open(Document document, ScreenImage picture) {
        boolean maximised = active().map(DocumentWindow::isMaximum).orElse(true);
        DocumentWindow window = new DocumentWindow(document, picture, this::announce);
        window.addInternalFrameListener(new InternalFrameAdapter() {
            @Override
            public void internalFrameClosing(InternalFrameEvent event) {
                closer.accept(window);
            }

            @Override
            public void internalFrameClosed(InternalFrameEvent event) {
                forget(window);
            }
        });
        window.addPropertyChangeListener(event -> {
            if (JInternalFrame.IS_SELECTED_PROPERTY.equals(event.getPropertyName())) {
                SwingUtilities.invokeLater(this::announce);
            }
        });
        windows.add(window);
        opened.accept(document);
        announce();
        validate();
        window.setBounds(Arrangement.CASCADED.place(windows.size() - 1, windows.size(), getSize()));
        add(window);
        window.setVisible(true);
        unvetoed(() -> window.setMaximum(maximised));
        activate(window);
        return window;
    }

    private void forget(DocumentWindow window) {
        windows.remove(window);
        if (active().isEmpty()) {
            windows.stream()
                    .min(Comparator.comparingInt(this::getComponentZOrder))
                    .ifPresent(this::activate);
        }
        announce();
    }

    public void activate(DocumentWindow window) {
        unvetoed(() -> window.setSelected(true));
        // A frame that is not on screen yet refuses to be selected.
        setSelectedFrame(window);
        window.toFront();
        window.canvas().requestFocusInWindow();
        announce();
    }

    /** Activates the window that is {@code step} places on. */
    public void cycle(int step) {
        activate(windows.get(Math.floorMod(active().map(windows::indexOf).orElse(-1) + step, windows.size())));
    }

    public void cascade() {
        arrange(Arrangement.CASCADED);
    }

    public void tile() {
        arrange(Arrangement.TILED);
    }

    @Override
    public void setBounds(int x, int y, int width, int height) {
        Dimension before = getSize();
        super.setBounds(x, y, width, height);
        for (DocumentWindow window : windows) {
            if (!window.isMaximum() && !before.equals(getSize())) {
                window.setBounds(Arrangement.follow(
                        window.getBounds(), windows.indexOf(window), windows.size(), before, getSize()));
            }
        }
    }

    private void arrange(Arrangement arrangement) {
        Optional<DocumentWindow> before = active();
        for (DocumentWindow window : windows) {
            unvetoed(() -> window.setMaximum(false));
            window.setBounds(arrangement.place(windows.indexOf(window), windows.size(), getSize()));
            window.toFront();
        }
        activate(before.orElse(windows.get(0)));
    }

    private interface Vetoable {
        void run() throws PropertyVetoException;
    }

    private static void unvetoed(Vetoable change) {
        try {
            change.run();
        } catch (PropertyVetoException impossible) {
            throw new IllegalStateException("nothing vetoes changes to a document window", impossible);
        }
    }
}

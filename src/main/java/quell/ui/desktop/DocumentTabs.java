package quell.ui.desktop;

import com.formdev.flatlaf.FlatClientProperties;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import javax.swing.JTabbedPane;
import quell.ui.widget.Widgets;

/** A tab for each open document, so that none hides behind another. The desktop below shows them. */
public final class DocumentTabs extends JTabbedPane {
    private final DocumentDesktop desktop;
    private List<DocumentWindow> windows = List.of();
    private boolean following;

    public DocumentTabs(DocumentDesktop desktop, Consumer<DocumentWindow> close) {
        super(TOP, SCROLL_TAB_LAYOUT);
        this.desktop = desktop;
        Widgets.named("Documents", this);
        // The Window menu does the same by keys.
        setFocusable(false);
        putClientProperty(FlatClientProperties.TABBED_PANE_TAB_CLOSABLE, true);
        putClientProperty(FlatClientProperties.TABBED_PANE_TAB_CLOSE_TOOLTIPTEXT, "Close");
        putClientProperty(FlatClientProperties.TABBED_PANE_TAB_HEIGHT, 28);
        putClientProperty(FlatClientProperties.TABBED_PANE_MAXIMUM_TAB_WIDTH, 260);
        putClientProperty(FlatClientProperties.TABBED_PANE_TAB_CLOSE_CALLBACK, (IntConsumer)
                index -> close.accept(windows.get(index)));
        addChangeListener(event -> {
            if (!following && getSelectedIndex() >= 0) {
                desktop.activate(windows.get(getSelectedIndex()));
            }
        });
        desktop.onChange(this::refresh);
        refresh();
    }

    private void refresh() {
        following = true;
        if (!desktop.windows().equals(windows)) {
            windows = desktop.windows();
            removeAll();
            windows.forEach(window -> addTab(window.getTitle(), null));
        }
        for (int i = 0; i < windows.size(); i++) {
            if (!windows.get(i).getTitle().equals(getTitleAt(i))) {
                setTitleAt(i, windows.get(i).getTitle());
            }
        }
        desktop.active().ifPresent(window -> setSelectedIndex(windows.indexOf(window)));
        setVisible(!windows.isEmpty());
        following = false;
    }
}

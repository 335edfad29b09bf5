package quell.ui.panel;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.swing.JComponent;
import javax.swing.JPanel;
import net.miginfocom.swing.MigLayout;
import quell.ui.action.Context;
import quell.ui.command.Command;
import quell.ui.desktop.DocumentWindow;
import quell.ui.text.Texts;
import quell.ui.widget.Widgets;

/** The panels beside the desktop. Each comes when it is asked for, and follows the active document. */
public final class SidePanels extends JPanel {
    private record Panel(JComponent content, Consumer<Optional<DocumentWindow>> follower) {}

    private final Context context;
    private final List<Panel> open = new ArrayList<>();

    public SidePanels(Context context) {
        super(new MigLayout("insets 4 10 6 8, flowy, gapy 8", "[300!,fill]"));
        this.context = context;
        setVisible(false);
    }

    /** The command that shows and hides a panel. The content is made when it is first shown. */
    public <C extends JComponent> Command toggle(
            String marked, Supplier<C> making, BiConsumer<C, Optional<DocumentWindow>> follow) {
        String title = Texts.withoutMnemonic(marked);
        Runnable action = () -> find(title).ifPresentOrElse(this::close, () -> {
            C content = making.get();
            JPanel framed = Widgets.named(title, Widgets.panel("insets 0, fill, gapy 0", "[grow][]", "[][grow]"));
            Panel panel = new Panel(framed, active -> follow.accept(content, active));
            framed.add(Widgets.styled(title, "h4"));
            framed.add(Widgets.iconButton("close", "Close " + title, () -> close(panel)), "wrap");
            framed.add(content, "span, grow, w 0:0:, h 0:0:");
            open.add(panel);
            // A list is the better for more height, and a plot is not.
            add(framed, content instanceof HistoryPanel ? "h 0:380:, pushy, growy" : "h 0:380:");
            changed();
        });
        return context.commands()
                .general(marked, action)
                .checkedWhen(() -> isOpen(title))
                .when(() -> isOpen(title) || context.desktop().active().isPresent());
    }

    private boolean isOpen(String title) {
        return find(title).isPresent();
    }

    public void show(Optional<DocumentWindow> active) {
        setVisible(!open.isEmpty() && !context.desktop().windows().isEmpty());
        open.forEach(panel -> panel.follower.accept(active));
    }

    private Optional<Panel> find(String title) {
        return open.stream()
                .filter(panel -> title.equals(panel.content.getName()))
                .findFirst();
    }

    private void close(Panel panel) {
        panel.follower.accept(Optional.empty());
        open.remove(panel);
        remove(panel.content);
        changed();
    }

    private void changed() {
        revalidate();
        repaint();
        context.desktop().announce();
    }
}

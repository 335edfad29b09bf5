package quell.ui.panel;

import com.formdev.flatlaf.ui.FlatEmptyBorder;
import java.awt.GridLayout;
import java.awt.datatransfer.StringSelection;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import javax.swing.DefaultListModel;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.ListSelectionModel;
import net.miginfocom.swing.MigLayout;
import org.jspecify.annotations.Nullable;
import quell.document.History;
import quell.document.Revision;
import quell.recipe.Edit;
import quell.recipe.MethodsText;
import quell.ui.action.Filtering;
import quell.ui.clipboard.Clipboards;
import quell.ui.desktop.DocumentDesktop;
import quell.ui.desktop.DocumentWindow;
import quell.ui.text.Texts;
import quell.ui.theme.Theme;
import quell.ui.widget.Widgets;

/** The active document's steps. A click goes back to one, a double click changes it, and Delete removes it. */
public final class HistoryPanel extends JPanel {
    private final DocumentDesktop desktop;
    private final Filtering filtering;
    private final DefaultListModel<Revision> steps = new DefaultListModel<>();
    private final JList<Revision> list = Widgets.named("Steps", new JList<>(steps));
    private final JButton change = Widgets.iconButton("edit", "Change Step…", () -> change(null));
    private final JButton remove = Widgets.iconButton("remove", "Remove Step", this::remove);
    private final JButton methods = Widgets.iconButton("copy", "Copy as Methods Text", this::copyMethods);
    private List<Revision> timeline = List.of();
    private @Nullable Revision current;
    private @Nullable Revision beforeClick;
    private boolean showing;

    public HistoryPanel(DocumentDesktop desktop, Filtering filtering) {
        super(new MigLayout("insets 0, fill, gap 2", "[grow][][][]", "[grow][]"));
        this.desktop = desktop;
        this.filtering = filtering;
        list.setSelectionMode(ListSelectionModel.SINGLE_SELECTION);
        list.setFixedCellWidth(1);
        list.setCellRenderer((owner, revision, index, selected, focused) -> row(revision, index, selected));
        list.addListSelectionListener(event -> visit());
        list.addMouseListener(new MouseAdapter() {
            @Override
            public void mouseClicked(MouseEvent event) {
                if (event.getClickCount() == 2) {
                    change(beforeClick);
                }
                beforeClick = event.getClickCount() == 2 ? null : beforeClick;
            }
        });
        Widgets.bind(list, WHEN_FOCUSED, "ENTER", () -> change(null));
        Widgets.bind(list, WHEN_FOCUSED, "DELETE", this::remove);
        // A Mac's Delete key.
        Widgets.bind(list, WHEN_FOCUSED, "BACK_SPACE", this::remove);
        add(new JScrollPane(list), "span, grow, h 0:0:, wrap");
        add(Widgets.styled("Double-click to change", "muted"), "wmin 0");
        add(methods);
        add(change);
        add(remove);
    }

    public void show(Optional<DocumentWindow> active) {
        Optional<History> history = active.map(window -> window.document().history());
        current = history.map(History::current).orElse(null);
        List<Revision> wanted = rows(history.map(History::timeline).orElse(List.of()));
        boolean idle = active.map(window -> window.work().isIdle()).orElse(true);
        showing = true;
        if (!wanted.equals(timeline)) {
            timeline = wanted;
            steps.clear();
            steps.addAll(wanted);
        }
        if (idle && !Objects.equals(list.getSelectedValue(), current)) {
            list.setSelectedValue(current, true);
            list.repaint();
        }
        showing = false;
        methods.setEnabled(current != null && current.edit().isPresent());
        remove.setEnabled(list.getSelectedIndex() > 0);
        change.setEnabled(selected()
                .flatMap(Revision::edit)
                .filter(edit -> !edit.step().filter().settings().isEmpty() && !isStroke(edit))
                .isPresent());
    }

    /** Strokes of the healing brush that follow one another share a row, which is their last one's. */
    private List<Revision> rows(List<Revision> revisions) {
        return IntStream.range(0, revisions.size())
                .filter(i -> i + 1 == revisions.size()
                        || revisions.get(i).equals(current)
                        || !isStroke(revisions.get(i))
                        || !isStroke(revisions.get(i + 1)))
                .mapToObj(revisions::get)
                .toList();
    }

    private static boolean isStroke(Revision revision) {
        return revision.edit().filter(HistoryPanel::isStroke).isPresent();
    }

    private static boolean isStroke(Edit edit) {
        return edit.step().filter().isBrush() && edit.mask() != null;
    }

    /** The revisions that a row stands for. */
    private List<Revision> members(Revision row) {
        List<Revision> lineage = row.lineage();
        int index = timeline.indexOf(row);
        return index < 1
                ? List.of(row)
                : lineage.subList(timeline.get(index - 1).lineage().size(), lineage.size());
    }

    private Optional<Revision> selected() {
        return Optional.ofNullable(list.getSelectedValue());
    }

    private JComponent row(Revision revision, int index, boolean selected) {
        JLabel title = new JLabel(revision.title());
        String settings = isStroke(revision)
                ? Texts.count(members(revision).size(), "stroke")
                : revision.edit().map(HistoryPanel::describe).orElse("Before any step");
        JLabel detail = Widgets.styled(settings, "small");
        boolean undone = index > list.getSelectedIndex();
        title.setForeground(selected ? list.getSelectionForeground() : undone ? Theme.mutedText() : Theme.text());
        detail.setForeground(selected ? list.getSelectionForeground() : Theme.mutedText());
        JPanel row = Widgets.named(revision.title() + ", " + settings, new JPanel(new GridLayout(2, 1)));
        row.setBorder(new FlatEmptyBorder(3, 8, 3, 8));
        row.setBackground(selected ? list.getSelectionBackground() : list.getBackground());
        row.setToolTipText(settings);
        row.add(title);
        row.add(detail);
        return row;
    }

    private static String describe(Edit edit) {
        String changed = Texts.settings(edit.step());
        String defaults = edit.step().filter().settings().isEmpty() ? "No settings" : "Default settings";
        String pages = switch (edit.reach().kind()) {
            case ALL -> "";
            case CHANNEL -> "On one channel. ";
            case PAGE -> "On page " + (edit.reach().page() + 1) + ". ";
        };
        return pages + (edit.mask() == null ? "" : "In a selection. ") + (changed.isEmpty() ? defaults : changed);
    }

    private void visit() {
        if (!showing && selected().isPresent() && !selected().equals(Optional.ofNullable(current))) {
            beforeClick = current;
            list.repaint();
            withSelected((window, revision) ->
                    window.perform(window.document().history().visit(revision)));
        }
    }

    /** If the dialog is cancelled, goes back to where the first click of a double click came from. */
    private void change(@Nullable Revision cameFrom) {
        if (change.isEnabled()) {
            withSelected((window, revision) -> filtering.change(window, revision, () -> {
                History history = window.document().history();
                if (cameFrom != null && history.timeline().contains(cameFrom)) {
                    window.perform(history.visit(cameFrom));
                }
            }));
        }
    }

    private void copyMethods() {
        desktop.active()
                .ifPresent(window -> window.report(
                        Clipboards.put(new StringSelection(MethodsText.of(
                                        window.document().history().current().edits())))
                                ? "Copied a sentence that names the version and the steps"
                                : "Another program is holding the clipboard"));
    }

    private void remove() {
        if (remove.isEnabled()) {
            withSelected((window, revision) -> window.perform(
                    window.document().history().remove(members(revision).get(0), revision)));
        }
    }

    private void withSelected(BiConsumer<DocumentWindow, Revision> action) {
        selected()
                .ifPresent(revision -> desktop.active()
                        .ifPresent(window -> window.whenIdle(() -> {
                            if (window.document().history().timeline().contains(revision)) {
                                action.accept(window, revision);
                            }
                        })));
    }
}

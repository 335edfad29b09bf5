package quell.ui.merge;

import com.formdev.flatlaf.util.UIScale;
import java.awt.Component;
import java.awt.Image;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.swing.DefaultListCellRenderer;
import javax.swing.DefaultListModel;
import javax.swing.ImageIcon;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.ListSelectionModel;
import javax.swing.SwingConstants;
import org.jspecify.annotations.Nullable;
import quell.disk.FileNames;
import quell.disk.FileProblem;
import quell.engine.Job;
import quell.io.Folder;
import quell.io.ImageLoader;
import quell.io.LoadedImage;
import quell.picture.Picture;
import quell.ui.canvas.Thumbnail;
import quell.ui.chooser.Choosers;
import quell.ui.help.GuideWindow;
import quell.ui.help.Manual;
import quell.ui.text.Texts;
import quell.ui.widget.Messages;
import quell.ui.widget.ModalDialog;
import quell.ui.widget.Note;
import quell.ui.widget.Widgets;
import quell.ui.work.Latest;

/** Puts the files that are to be joined in order, and shows the first page of the one that is selected. */
public final class JoinDialog extends ModalDialog {
    public static final String TITLE = "Join Pages";
    private static final int PREVIEW_WIDTH = 220;
    private static final int PREVIEW_HEIGHT = 280;

    private record Glimpse(Image firstPage, int pages) {}

    private final Choosers choosers;
    private final DefaultListModel<Path> files = new DefaultListModel<>();
    private final JList<Path> list = new JList<>(files);
    private final JLabel preview = new JLabel("", SwingConstants.CENTER);
    private final Note about = Widgets.named("About", new Note("", "muted", PREVIEW_WIDTH));
    private final JButton up = Widgets.button("Move &Up", () -> move(-1));
    private final JButton down = Widgets.button("Move &Down", () -> move(1));
    private final JButton remove = Widgets.button("&Remove", this::removeSelected);
    private final JButton join = defaultButton("Join…", this::confirm);
    private final Latest work = new Latest(this::failed);
    private @Nullable Path previewed;
    private boolean confirmed;

    private JoinDialog(Component parent, Choosers choosers, List<Path> given) {
        super(parent, TITLE);
        this.choosers = choosers;
        files.addAll(given);
        DefaultListCellRenderer cells = new DefaultListCellRenderer();
        list.setCellRenderer((owner, file, row, selected, focused) -> cells.getListCellRendererComponent(
                owner, (row + 1) + ".  " + FileNames.name(file), row, selected, focused));
        list.setSelectionMode(ListSelectionModel.SINGLE_INTERVAL_SELECTION);
        list.addListSelectionListener(event -> update());
        Widgets.bind(list, JComponent.WHEN_FOCUSED, "DELETE", this::removeSelected);

        preview.setVerticalAlignment(SwingConstants.TOP);

        JPanel buttons = Widgets.panel("insets 0, wrap", "[fill]", "[][]16[][]16[][]");
        Stream.of(
                        Widgets.button("&Add…", this::addFiles),
                        remove,
                        up,
                        down,
                        Widgets.button("&Sort by Name", () -> reorder(order -> order.sort(Folder.BY_NAME))),
                        Widgets.button("Re&verse", () -> reorder(Collections::reverse)))
                .forEach(buttons::add);
        JPanel content = Widgets.panel(
                "insets dialog, fill, gap 12 8",
                "[grow,fill][][" + PREVIEW_WIDTH + "!,fill]",
                "[][grow,fill][48!,top][]");
        content.add(Widgets.labelFor("&Files, in the order of their pages", list), "wrap");
        content.add(new JScrollPane(list), "w 200:300:, spany 2, growy");
        content.add(buttons, "spany 2, top");
        content.add(preview, "h " + PREVIEW_HEIGHT + "::, wrap");
        content.add(about, "wrap");
        content.add(buttonRow(join), "span, growx");
        setContentPane(content);
        GuideWindow.bind(this, Manual.GUIDE + "#a-scanned-pdf");
        startIn(list);
        list.setSelectedIndex(0);
    }

    /** The files in their order; empty if the user cancels. */
    public static Optional<List<Path>> ask(Component parent, Choosers choosers, List<Path> files) {
        JoinDialog dialog = new JoinDialog(parent, choosers, files);
        dialog.open();
        dialog.work.cancel();
        return dialog.confirmed ? Optional.of(dialog.order()) : Optional.empty();
    }

    private List<Path> order() {
        return Collections.list(files.elements());
    }

    private void addFiles() {
        List<Path> more = choosers.open(this, "Add Pages", Choosers.Kind.IMAGES, true);
        if (!more.isEmpty()) {
            files.addAll(more.stream().sorted(Folder.BY_NAME).toList());
            select(files.size() - more.size(), files.size() - 1);
        }
    }

    private void removeSelected() {
        if (!list.isSelectionEmpty()) {
            int first = list.getMinSelectionIndex();
            files.removeRange(first, list.getMaxSelectionIndex());
            int next = Math.min(first, files.size() - 1);
            select(next, next);
        }
    }

    private void move(int by) {
        int first = list.getMinSelectionIndex();
        int last = list.getMaxSelectionIndex();
        List<Path> order = order();
        Collections.rotate(order.subList(first + Math.min(by, 0), last + 1 + Math.max(by, 0)), by);
        show(order);
        select(first + by, last + by);
    }

    private void reorder(Consumer<List<Path>> change) {
        Path selected = list.getSelectedValue();
        List<Path> order = order();
        change.accept(order);
        show(order);
        select(order.indexOf(selected), order.indexOf(selected));
    }

    private void show(List<Path> order) {
        for (int row = 0; row < order.size(); row++) {
            files.set(row, order.get(row));
        }
    }

    private void select(int first, int last) {
        if (first >= 0) {
            list.setSelectionInterval(first, last);
            list.ensureIndexIsVisible(first);
        }
        list.requestFocusInWindow();
        update();
    }

    private void update() {
        boolean any = !list.isSelectionEmpty() && list.getMaxSelectionIndex() < files.size();
        up.setEnabled(any && list.getMinSelectionIndex() > 0);
        down.setEnabled(any && list.getMaxSelectionIndex() < files.size() - 1);
        remove.setEnabled(any);
        join.setEnabled(!files.isEmpty());
        Path file = any ? list.getSelectedValue() : null;
        if (Objects.equals(file, previewed)) {
            return;
        }
        previewed = file;
        work.cancel();
        preview.setIcon(null);
        about.show("", "muted");
        if (file != null) {
            work.submit(job -> glimpse(file, job), glimpse -> {
                preview.setIcon(new ImageIcon(glimpse.firstPage));
                about.show(Texts.count(glimpse.pages, "page"), "muted");
            });
        }
    }

    private static Glimpse glimpse(Path file, Job job) throws FileProblem {
        try (LoadedImage loaded = ImageLoader.open(file, job, pixels -> {})) {
            Picture first = loaded.stack().page(0, job);
            return new Glimpse(
                    Thumbnail.of(first, UIScale.scale(PREVIEW_WIDTH), UIScale.scale(PREVIEW_HEIGHT), job),
                    loaded.stack().size());
        }
    }

    private void failed(Throwable failure) {
        about.show(
                failure instanceof FileProblem problem ? Texts.sentence(problem.reason()) : Messages.explain(failure),
                "problem");
    }

    private void confirm() {
        confirmed = true;
        dispose();
    }
}

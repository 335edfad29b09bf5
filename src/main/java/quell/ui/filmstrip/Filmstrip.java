package quell.ui.filmstrip;

import java.awt.Insets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JComboBox;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.ScrollPaneConstants;
import javax.swing.SwingUtilities;
import net.miginfocom.swing.MigLayout;
import quell.document.Document;
import quell.document.FileLink;
import quell.document.Revision;
import quell.engine.Job;
import quell.ui.desktop.DocumentDesktop;
import quell.ui.desktop.DocumentWindow;
import quell.ui.preferences.Preferences;
import quell.ui.text.Texts;
import quell.ui.widget.Messages;
import quell.ui.widget.ModalDialog;
import quell.ui.widget.Widgets;
import quell.ui.work.Background;
import quell.ui.work.Latest;

/** The pictures of the active document's folder, or that document's pages, under the desktop. */
public final class Filmstrip extends JPanel {
    /** What the rest of the editor does for it. */
    public interface Actions {
        /** {@code inPlace} says that it is to take the active document's. */
        void open(Path file, boolean inPlace);

        void applySteps(List<Path> files);
    }

    /** All of the open documents that the strip shows, so that a moving pointer costs nothing. */
    private record Open(Revision current, Optional<FileLink> file, int page, boolean active) {}

    private final DocumentDesktop desktop;
    private final Preferences preferences;
    private final Actions actions;
    private final CellList list = new CellList(this::state, this::choose, this::mustWait);
    private final JLabel title = Widgets.named("Filmstrip title", Widgets.styled("", "semibold"));
    private final JLabel count = Widgets.styled("", "hint");
    private final JComboBox<String> source =
            Widgets.named("Filmstrip shows", new JComboBox<>(new String[] {"Pages", "Folder"}));
    private final JButton apply = Widgets.button("Apply These Steps…", this::applySteps);
    private final Latest reading = new Latest(failure -> count.setText(Messages.explain(failure)));
    private final Set<Path> savedInPlace = new HashSet<>();
    private Listing listing = Listing.NONE;
    private Optional<Path> followed = Optional.empty();
    private List<Open> known = List.of();
    // A listing, or the original revision whose pages are shown.
    private Object shown = Listing.NONE;

    public Filmstrip(DocumentDesktop desktop, Preferences preferences, Actions actions) {
        super(new MigLayout("insets 1 10 0 0", "[164!,fill][grow,fill]"));
        this.desktop = desktop;
        this.preferences = preferences;
        this.actions = actions;
        JScrollPane scroller = new JScrollPane(
                list, ScrollPaneConstants.VERTICAL_SCROLLBAR_NEVER, ScrollPaneConstants.HORIZONTAL_SCROLLBAR_ALWAYS);
        scroller.setBorder(BorderFactory.createEmptyBorder());
        JPanel heading = Widgets.panel("insets 0, wrap, gapy 3, hidemode 3", "[0:0:,grow,fill]", "");
        Stream.of(title, source, count, apply).forEach(part -> heading.add(part, "wmin 0"));
        add(heading);
        add(scroller, "w 0:0:");
        apply.setMargin(new Insets(2, 4, 2, 4));
        apply.setToolTipText(
                "Runs this picture's steps on those that are selected. Ctrl+click and Shift+click select.");
        source.addActionListener(event -> refresh());
        list.addListSelectionListener(event -> describe());
        desktop.onChange(this::follow);
        setVisible(false);
    }

    /** Until the user has chosen, it comes for documents of several sheets alone. */
    public boolean isWanted() {
        return preferences
                .showsFilmstrip()
                .orElseGet(() -> document()
                        .filter(open -> open.axes().size() > 1 && !open.axes().series())
                        .isPresent());
    }

    public void setWanted(boolean wanted) {
        preferences.setShowsFilmstrip(wanted);
        known = List.of();
        follow();
        refresh();
    }

    /** Shows a folder, and opens its first picture. */
    public void showFolder(Path folder) {
        Path whole = folder.toAbsolutePath().normalize();
        Background.run(Job.create(), job -> Listing.of(whole), this::start, failure -> {
            if (!(failure instanceof CancellationException)) {
                Messages.error(SwingUtilities.getRoot(this), "Open", Messages.explain(failure));
            }
        });
    }

    /** The same for some files. */
    public void showFiles(List<Path> files) {
        Background.run(Job.create(), job -> Listing.of(files), this::start, failure -> {});
    }

    private void start(Listing fresh) {
        if (fresh.cells().isEmpty()) {
            Messages.inform(SwingUtilities.getRoot(this), "Open", "There are no images in " + fresh.title() + ".");
            return;
        }
        reading.cancel();
        listing = fresh;
        followed = document().flatMap(Document::openedFrom);
        preferences.setShowsFilmstrip(true);
        source.setSelectedIndex(1);
        actions.open(fresh.cells().get(0).file(), false);
        refresh();
    }

    /** Looks at the disk again, where other programs or a batch may have been at work. */
    public void renew() {
        Listing old = listing;
        if (isVisible() && reading.isIdle()) {
            reading.submit(job -> old.renewed(), this::take);
        }
    }

    private void take(Listing fresh) {
        listing = fresh.equals(listing) ? listing : fresh;
        refresh();
    }

    private Optional<Document> document() {
        return desktop.active().map(DocumentWindow::document);
    }

    private void follow() {
        Optional<Document> active = document();
        List<Document> documents =
                desktop.windows().stream().map(DocumentWindow::document).toList();
        List<Open> now = documents.stream()
                .map(open ->
                        new Open(open.history().current(), open.file(), open.page(), active.equals(Optional.of(open))))
                .toList();
        if (now.equals(known)) {
            return;
        }
        boolean otherFiles = !now.stream()
                .map(Open::file)
                .toList()
                .equals(known.stream().map(Open::file).toList());
        known = now;
        documents.stream()
                .flatMap(open -> open.file().stream())
                .filter(link -> link.role() != FileLink.Role.ORIGINAL)
                .forEach(link -> savedInPlace.add(link.path().normalize()));
        list.thumbnails()
                .forgetPages(page -> documents.stream()
                        .noneMatch(open -> open.history().original().equals(page.original())));
        refresh();
        Optional<Path> file = active.flatMap(Document::openedFrom);
        if (isWanted() && file.isPresent() && !file.equals(followed) && listing.indexOf(file.get()) < 0) {
            reading.submit(job -> Listing.of(Objects.requireNonNull(file.get().getParent())), this::take);
        } else if (otherFiles) {
            renew();
        }
        followed = isWanted() ? file : Optional.empty();
    }

    private void refresh() {
        Optional<Document> active = document();
        Optional<Document> paged = active.filter(open -> open.axes().size() > 1);
        source.setVisible(paged.isPresent() && !listing.cells().isEmpty());
        paged = paged.filter(open -> source.getSelectedIndex() == 0 || !source.isVisible());
        Object wanted = paged.<Object>map(open -> open.history().original()).orElse(listing);
        if (!wanted.equals(shown)) {
            Set<Path> selected = Set.copyOf(selectedFiles());
            shown = wanted;
            List<Cell.OfFile> cells = listing.cells();
            paged.ifPresentOrElse(
                    open -> list.setCells(
                            open.axes().size(),
                            page -> new Cell.OfPage(open.history().original(), page)),
                    () -> {
                        list.setCells(cells.size(), cells::get);
                        list.setSelectedIndices(IntStream.range(0, cells.size())
                                .filter(index ->
                                        selected.contains(cells.get(index).file()))
                                .toArray());
                    });
        }
        list.setCurrent(paged.map(Document::page)
                .or(() -> active.flatMap(Document::openedFrom).map(listing::indexOf))
                .orElse(-1));
        title.setVisible(!source.isVisible());
        title.setText(paged.isPresent() ? "Pages" : listing.title());
        apply.setVisible(paged.isEmpty());
        setVisible(isWanted() && list.getModel().getSize() > 0);
        describe();
        list.repaint();
    }

    private void describe() {
        int selected = list.getSelectionModel().getSelectedItemsCount();
        int all = list.getModel().getSize();
        count.setText(
                selected > 1
                        ? selected + " of " + all + " selected"
                        : Texts.count(all, shown instanceof Listing ? "picture" : "page"));
        apply.setEnabled(canApplySteps());
    }

    public boolean canApplySteps() {
        return isVisible()
                && shown instanceof Listing
                && !list.isSelectionEmpty()
                && document()
                        .filter(open -> !open.history().current().edits().isEmpty())
                        .isPresent();
    }

    public void applySteps() {
        actions.applySteps(selectedFiles());
    }

    private List<Path> selectedFiles() {
        return list.getSelectedValuesList().stream()
                .flatMap(cell -> cell instanceof Cell.OfFile own ? Stream.of(own.file()) : Stream.empty())
                .toList();
    }

    private void choose(Cell cell) {
        if (cell instanceof Cell.OfFile own) {
            actions.open(
                    own.file(),
                    document()
                            .flatMap(Document::openedFrom)
                            .filter(file -> listing.indexOf(file) >= 0)
                            .isPresent());
        } else if (cell instanceof Cell.OfPage own) {
            desktop.active().ifPresent(window -> window.turnTo(own.page()));
        }
    }

    private CellView.State state(Cell cell) {
        if (cell instanceof Cell.OfPage own) {
            return document()
                    .filter(open -> open.history().current().edits().stream()
                            .anyMatch(edit -> edit.reach().includes(own.page(), open.axes())))
                    .map(open -> open.isModified() ? CellView.State.CHANGED : CellView.State.SAVED)
                    .orElse(CellView.State.UNTOUCHED);
        }
        Path file = ((Cell.OfFile) cell).file();
        boolean changed = desktop.windows().stream()
                .map(DocumentWindow::document)
                .anyMatch(open -> open.isModified() && open.openedFrom().equals(Optional.of(file)));
        boolean saved = listing.copied().contains(file) || savedInPlace.contains(file);
        return changed ? CellView.State.CHANGED : saved ? CellView.State.SAVED : CellView.State.UNTOUCHED;
    }

    /** Previews and steps come first. */
    private boolean mustWait() {
        java.awt.Window frame = SwingUtilities.getWindowAncestor(this);
        return desktop.active().filter(window -> !window.work().isIdle()).isPresent()
                || Arrays.stream(frame.getOwnedWindows())
                        .anyMatch(owned -> owned instanceof ModalDialog && owned.isShowing());
    }
}

package quell.ui.action;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import quell.document.FileLink;
import quell.io.Folder;
import quell.ui.desktop.DocumentDesktop;
import quell.ui.desktop.DocumentWindow;

/** Next and Previous in Folder: another file takes a window's place, at the same zoom. */
public final class Browsing {
    private final Context context;
    private final Opener opener;
    private final Closer closer;

    Browsing(Context context, Opener opener, Closer closer) {
        this.context = context;
        this.opener = opener;
        this.closer = closer;
    }

    /** A file that is open already comes to the front. */
    void goTo(Path file, boolean inPlace) {
        DocumentDesktop desktop = context.desktop();
        Optional<DocumentWindow> known = desktop.windows().stream()
                .filter(window -> window.document().openedFrom().equals(Optional.of(file)))
                .findFirst();
        Optional<DocumentWindow> leaving =
                desktop.active().filter(window -> inPlace && !window.work().isBusy());
        if (known.isPresent()) {
            // The filmstrip keeps the keyboard when its current picture is clicked.
            if (!known.equals(desktop.active())) {
                desktop.activate(known.get());
            }
        } else if (leaving.isPresent()) {
            DocumentWindow window = leaving.get();
            window.whenIdle(() -> closer.beforeBrowsing(
                    window, Objects.requireNonNull(file.getParent()), () -> opener.replace(window, List.of(file))));
        } else {
            opener.open(List.of(file));
        }
    }

    public void move(DocumentWindow window, boolean forwards) {
        Path from = window.document().openedFrom().orElseThrow();
        Optional<FileLink> own = window.document().file();
        window.work()
                .run(
                        "Reading the folder",
                        // What was just saved under a new name is not the next thing to work on.
                        job -> Folder.beyond(from, forwards).stream()
                                .dropWhile(file -> own.filter(link -> link.isSameFile(file))
                                        .isPresent())
                                .toList(),
                        files -> {
                            if (files.isEmpty()) {
                                window.report("This is the " + (forwards ? "last" : "first") + " image in its folder");
                            } else {
                                closer.beforeBrowsing(
                                        window,
                                        Objects.requireNonNull(from.getParent()),
                                        () -> opener.replace(window, files));
                            }
                        });
    }
}

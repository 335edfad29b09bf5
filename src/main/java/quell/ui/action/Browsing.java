package quell.ui.action;

import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import quell.document.FileLink;
import quell.io.Folder;
import quell.ui.desktop.DocumentWindow;

/** Next and Previous in Folder: another file takes a window's place, at the same zoom. */
public final class Browsing {
    private final Opener opener;
    private final Closer closer;

    public Browsing(Opener opener, Closer closer) {
        this.opener = opener;
        this.closer = closer;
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

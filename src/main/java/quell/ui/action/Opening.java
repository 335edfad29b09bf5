package quell.ui.action;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import quell.recipe.Edit;
import quell.ui.batch.BatchDialog;
import quell.ui.chooser.Choosers;
import quell.ui.filmstrip.Filmstrip;
import quell.ui.work.WorkStrip;

/** The ways in which pictures come in: as files, as a folder in the filmstrip, as a burst, or as a batch's results. */
public final class Opening implements Filmstrip.Actions {
    private final Context context;
    private final Merging merging;
    private final Joining joining;
    private final Browsing browsing;
    private final Filmstrip filmstrip;

    public Opening(Context context, Opener opener, Closer closer, WorkStrip work) {
        this.context = context;
        merging = new Merging(context, opener, work);
        joining = new Joining(context, opener, work);
        browsing = new Browsing(context, opener, closer);
        filmstrip = new Filmstrip(context.desktop(), context.preferences(), this);
    }

    public Merging merging() {
        return merging;
    }

    public Joining joining() {
        return joining;
    }

    public Browsing browsing() {
        return browsing;
    }

    public Filmstrip filmstrip() {
        return filmstrip;
    }

    public void chooseFiles() {
        open(context.choosers().open(context.frame(), "Open", Choosers.Kind.IMAGES, true));
    }

    public void chooseFolder() {
        context.choosers().folder(context.frame(), "Open Folder").ifPresent(filmstrip::showFolder);
    }

    /** The filmstrip has room for one folder, so of several it takes the first. */
    public void open(List<Path> paths) {
        paths.stream().filter(Files::isDirectory).findFirst().ifPresent(filmstrip::showFolder);
        merging.openOrOffer(
                paths.stream().filter(path -> !Files.isDirectory(path)).toList());
    }

    @Override
    public void open(Path file, boolean inPlace) {
        browsing.goTo(file, inPlace);
    }

    /** Opens Batch with the active document's history, and with these files if there are any. */
    @Override
    public void applySteps(List<Path> files) {
        List<Edit> history = context.desktop()
                .active()
                .map(window -> window.document().history().current().edits())
                .orElse(List.of());
        List<Path> results = BatchDialog.show(context.frame(), context.preferences(), history, files);
        if (results.isEmpty()) {
            filmstrip.renew();
        } else {
            filmstrip.showFiles(results);
        }
    }
}

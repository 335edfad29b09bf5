package quell.ui.action;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import quell.batch.Batch;
import quell.batch.Join;
import quell.disk.FileNames;
import quell.disk.FileProblem;
import quell.io.Folder;
import quell.io.ImageFormat;
import quell.io.codec.SaveOptions;
import quell.recipe.Recipe;
import quell.ui.chooser.Choosers;
import quell.ui.merge.JoinDialog;
import quell.ui.text.Texts;
import quell.ui.widget.Messages;
import quell.ui.work.WorkStrip;

/** Join Pages: files are chosen and put in order, written as one, and that is opened. */
public final class Joining {
    private static final List<Choosers.Kind> KINDS =
            List.of(Choosers.Kind.of(ImageFormat.PDF), Choosers.Kind.of(ImageFormat.TIFF));

    private final Context context;
    private final Opener opener;
    private final WorkStrip work;

    public Joining(Context context, Opener opener, WorkStrip work) {
        this.context = context;
        this.opener = opener;
        this.work = work;
    }

    public void choose() {
        List<Path> files = context.choosers().open(context.frame(), JoinDialog.TITLE, Choosers.Kind.IMAGES, true);
        if (!files.isEmpty()) {
            arrange(files.stream().sorted(Folder.BY_NAME).toList());
        }
    }

    /** After a cancelled name or a failure the list comes back, so that its order is not lost. */
    private void arrange(List<Path> given) {
        JoinDialog.ask(context.frame(), context.choosers(), given).ifPresent(files -> {
            Path first = files.get(0);
            context.choosers()
                    .save(
                            context.frame(),
                            "Save Joined Pages",
                            KINDS,
                            first.resolveSibling(ImageFormat.stem(first) + "-joined.pdf"))
                    .ifPresentOrElse(output -> write(new Join(files, output)), () -> arrange(files));
        });
    }

    private void write(Join join) {
        // The file dialog has asked about replacing. A file that is one of the pages is kept all the same.
        Batch batch = new Batch(
                Recipe.of(), SaveOptions.AS_IT_WAS, Set.of(Batch.Flag.OVERWRITE, Batch.Flag.REPLACE_ORIGINALS), 1);
        work.whenIdle(() -> work.run(
                "Joining " + Texts.count(join.files().size(), "file"), job -> batch.run(join, job), outcome -> {
                    FileProblem problem = outcome.problem();
                    if (problem != null) {
                        Messages.error(context.frame(), JoinDialog.TITLE, Messages.explain(problem));
                        arrange(join.files());
                        return;
                    }
                    if (!outcome.warnings().isEmpty()) {
                        Messages.inform(
                                context.frame(),
                                JoinDialog.TITLE,
                                "Saved " + FileNames.name(join.output()) + ".\n\n"
                                        + Texts.firstOf(
                                                outcome.warnings().stream()
                                                        .map(Texts::sentence)
                                                        .toList(),
                                                "\n"));
                    }
                    opener.open(List.of(join.output()));
                }));
    }
}

package quell.ui.action;

import java.nio.file.Path;
import java.util.List;
import quell.batch.Burst;
import quell.document.Document;
import quell.io.ImageFormat;
import quell.picture.Picture;
import quell.ui.chooser.Choosers;
import quell.ui.merge.MergeDialog;
import quell.ui.widget.Messages;
import quell.ui.work.WorkStrip;

/** Merge Burst, and offering it when several files are opened together. */
public final class Merging {
    private static final String TITLE = "Merge Burst";

    private final Context context;
    private final Opener opener;
    private final WorkStrip work;

    public Merging(Context context, Opener opener, WorkStrip work) {
        this.context = context;
        this.opener = opener;
        this.work = work;
    }

    public void choose() {
        List<Path> files = context.choosers().open(context.frame(), TITLE, Choosers.Kind.IMAGES, true);
        if (!files.isEmpty()) {
            merge(files);
        }
    }

    /** Opens the files, unless they look like one burst and the user wants them merged. */
    public void openOrOffer(List<Path> files) {
        if (!Burst.couldBe(files)) {
            opener.open(files);
            return;
        }
        work.run("Looking at " + files.size() + " files", job -> Burst.isLikely(files, job), likely -> {
            String question = "These " + files.size()
                    + " files look like one burst. Merging them gives one picture with less noise than any of them.";
            switch (likely ? Messages.ask(context.frame(), "Open", question, "Merge…", "Open Each", "Cancel") : 1) {
                case 0 -> merge(files);
                case 1 -> opener.open(files);
                default -> {}
            }
        });
    }

    private void merge(List<Path> files) {
        work.run(TITLE, job -> Burst.of(files, job), this::merge);
    }

    public void merge(Burst burst) {
        MergeDialog.ask(context.frame(), burst).ifPresent(merge -> {
            Path base = burst.frames().get(merge.reference()).file();
            Picture picture = merge.picture();
            ImageFormat format = picture.bitmap().depth().bits() > 8
                    ? ImageFormat.fullest(picture)
                    : ImageFormat.ofName(base).orElse(ImageFormat.PNG).forWriting();
            String name = ImageFormat.stem(base) + "-merged." + format.extension();
            opener.open(TITLE, job -> Document.unsaved(name, picture, context.cache()));
        });
    }
}

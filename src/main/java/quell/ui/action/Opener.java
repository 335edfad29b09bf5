package quell.ui.action;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import quell.document.Document;
import quell.engine.Job;
import quell.io.FileNames;
import quell.io.FileProblem;
import quell.ui.canvas.ScreenImage;
import quell.ui.desktop.DocumentWindow;
import quell.ui.kit.Background;
import quell.ui.kit.Choosers;
import quell.ui.kit.Messages;
import quell.ui.kit.Texts;
import quell.ui.kit.WorkStrip;

/** Brings documents onto the desktop, one after another and in the background. */
public final class Opener {
    private record Opened(Document document, ScreenImage picture) {}

    private final Context context;
    private final WorkStrip work;
    private final List<String> problems = new ArrayList<>();

    public Opener(Context context, WorkStrip work) {
        this.context = context;
        this.work = work;
    }

    public void choose() {
        open(context.choosers().open(context.frame(), "Open", Choosers.Kind.IMAGES, true));
    }

    /** A file that is open already comes to the front. Those that fail are named together at the end. */
    public void open(List<Path> files) {
        for (Path file : files) {
            work.whenIdle(() ->
                    windowOf(file).ifPresentOrElse(context.desktop()::activate, () -> read(file, work, () -> {})));
        }
        work.whenIdle(this::reportProblems);
    }

    /** Reads a window's file again, and replaces the window if that succeeds. No edit can come between the two. */
    public void reopen(DocumentWindow old, Path file) {
        read(file, old.work(), old::dispose);
        old.whenIdle(this::reportProblems);
    }

    public void open(Sample sample) {
        open("Opening " + sample.fileName(), job -> {
            return new Document(sample.fileName(), sample.read(job), context.cache());
        });
    }

    /** Shows a document that takes work to make. */
    public void open(String activity, Background.Work<Document> making) {
        work.run(
                activity,
                job -> prepare(making.run(job), job),
                opened -> context.desktop().open(opened.document, opened.picture));
    }

    private Optional<DocumentWindow> windowOf(Path file) {
        return context.desktop().windows().stream()
                .filter(window -> window.document()
                        .file()
                        .filter(link -> link.isSameFile(file))
                        .isPresent())
                .findFirst();
    }

    private void read(Path file, WorkStrip strip, Runnable then) {
        // The outcome is an action, so that one bad file does not stop those that wait behind it.
        Background.Work<Runnable> reading = job -> {
            try {
                Opened opened = prepare(Document.open(file, context.cache(), job), job);
                return () -> {
                    context.preferences().addRecentFile(file.toAbsolutePath().normalize());
                    context.desktop().open(opened.document, opened.picture);
                    then.run();
                };
            } catch (FileProblem problem) {
                return () -> problems.add(Messages.explain(problem));
            }
        };
        strip.run("Opening " + FileNames.name(file), reading, Runnable::run);
    }

    private static Opened prepare(Document document, Job job) {
        try {
            return new Opened(document, ScreenImage.of(document.picture(), 0, document.looks(), job));
        } catch (RuntimeException | OutOfMemoryError failure) {
            document.close();
            throw failure;
        }
    }

    private void reportProblems() {
        if (!problems.isEmpty()) {
            String text = Texts.firstOf(problems, "\n\n");
            problems.clear();
            Messages.error(context.frame(), "Open", text);
        }
    }
}

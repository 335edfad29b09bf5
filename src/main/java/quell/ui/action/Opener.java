package quell.ui.action;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import quell.disk.FileNames;
import quell.disk.FileProblem;
import quell.document.Document;
import quell.engine.Job;
import quell.ui.canvas.ScreenImage;
import quell.ui.desktop.DocumentWindow;
import quell.ui.text.Texts;
import quell.ui.widget.Messages;
import quell.ui.work.Background;
import quell.ui.work.WorkStrip;

/** Brings documents onto the desktop, one after another and in the background. */
public final class Opener {
    private record Opened(Document document, ScreenImage picture) {}

    /** Makes a document that may need a password. */
    interface Unlocking {
        Background.Work<Document> with(String password);
    }

    private final Context context;
    private final WorkStrip work;
    private final List<String> problems = new ArrayList<>();

    public Opener(Context context, WorkStrip work) {
        this.context = context;
        this.work = work;
    }

    /** A file that is open already comes to the front. Those that fail are named together at the end. */
    public void open(List<Path> files) {
        for (Path file : files) {
            work.whenIdle(() ->
                    windowOf(file).ifPresentOrElse(context.desktop()::activate, () -> read(file, work, window -> {})));
        }
        atTheEnd(() -> {});
    }

    /** Reads a window's file again, and replaces the window if that succeeds. No edit can come between the two. */
    public void reopen(DocumentWindow old, Path file) {
        replace(old, List.of(file));
    }

    /** Puts the first file that opens in a window's place. Those that do not are named, and so block no way. */
    void replace(DocumentWindow old, List<Path> files) {
        Path file = files.get(0);
        Optional<DocumentWindow> known = windowOf(file).filter(other -> !other.equals(old));
        if (known.isPresent()) {
            old.dispose();
            context.desktop().activate(known.get());
            reportProblems();
            return;
        }
        read(file, old.work(), fresh -> {
            if (fresh.isEmpty() && files.size() > 1) {
                replace(old, files.subList(1, files.size()));
                return;
            }
            fresh.ifPresent(window -> window.succeed(old));
            reportProblems();
        });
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

    /** The same as one of several: a failure is named at the end, and {@code then} runs only after a success. */
    void openAmongOthers(String activity, String name, Unlocking making, Consumer<DocumentWindow> then) {
        unlock(activity, name, making, "", work, window -> window.ifPresent(then));
    }

    private Optional<DocumentWindow> windowOf(Path file) {
        return context.desktop().windows().stream()
                .filter(window -> window.document()
                        .file()
                        .filter(link -> link.isSameFile(file))
                        .isPresent())
                .findFirst();
    }

    private void read(Path file, WorkStrip strip, Consumer<Optional<DocumentWindow>> then) {
        String name = FileNames.name(file);
        unlock(
                "Opening " + name,
                name,
                password -> job -> Document.open(file, password, context.cache(), job),
                "",
                strip,
                window -> {
                    window.ifPresent(opened -> context.preferences()
                            .addRecentFile(file.toAbsolutePath().normalize()));
                    then.accept(window);
                });
    }

    /** Asks for a password for as long as the document needs another. */
    private void unlock(
            String activity,
            String name,
            Unlocking making,
            String password,
            WorkStrip strip,
            Consumer<Optional<DocumentWindow>> then) {
        show(activity, making.with(password), strip, then, problem -> {
            if (problem.needsPassword()) {
                PasswordDialog.ask(context.frame(), name, !password.isEmpty())
                        .ifPresentOrElse(
                                typed -> unlock(activity, name, making, typed, strip, then),
                                () -> then.accept(Optional.empty()));
            } else {
                giveUp(problem, then);
            }
        });
    }

    private void giveUp(FileProblem problem, Consumer<Optional<DocumentWindow>> then) {
        problems.add(Messages.explain(problem));
        then.accept(Optional.empty());
    }

    private void show(
            String activity,
            Background.Work<Document> making,
            WorkStrip strip,
            Consumer<Optional<DocumentWindow>> then,
            Consumer<FileProblem> failed) {
        // The outcome is an action, so that one bad file does not stop those that wait behind it.
        Background.Work<Runnable> reading = job -> {
            try {
                Opened opened = prepare(making.run(job), job);
                return () -> then.accept(Optional.of(context.desktop().open(opened.document, opened.picture)));
            } catch (FileProblem problem) {
                return () -> failed.accept(problem);
            }
        };
        strip.run(activity, reading, Runnable::run);
    }

    private static Opened prepare(Document document, Job job) {
        try {
            return new Opened(document, ScreenImage.of(document.picture(), document.page(), document.looks(), job));
        } catch (RuntimeException | OutOfMemoryError failure) {
            document.close();
            throw failure;
        }
    }

    /** Names what has failed, once all that was asked for is done, and then runs an action. */
    void atTheEnd(Runnable then) {
        work.whenIdle(() -> {
            reportProblems();
            then.run();
        });
    }

    private void reportProblems() {
        if (!problems.isEmpty()) {
            String text = Texts.firstOf(problems, "\n\n");
            problems.clear();
            Messages.error(context.frame(), "Open", text);
        }
    }
}

package quell.ui.action;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import javax.swing.SwingUtilities;
import quell.document.recovery.Keeper;
import quell.document.recovery.Leftovers;
import quell.document.recovery.Snapshot;
import quell.engine.Job;
import quell.ui.text.Texts;
import quell.ui.widget.Messages;
import quell.ui.work.Background;

/** Keeps unsaved work safe from a crash or a logout, and offers it at the next start. */
public final class Recovery {
    private static final String TITLE = "Recover Unsaved Work";

    private final Context context;
    private final Opener opener;
    private final Path folder;
    private final Keeper keeper;
    private boolean warned;

    public Recovery(Context context, Opener opener) {
        this.context = context;
        this.opener = opener;
        this.folder = context.preferences().beside("recovery");
        this.keeper = new Keeper(folder, failure -> SwingUtilities.invokeLater(() -> warn(failure)));
        context.desktop().onOpen(keeper::watch);
    }

    /** Asks about what earlier runs left, if they left anything. {@code then} runs after the answer. */
    public void offer(Runnable then) {
        Background.run(
                Job.create(),
                job -> {
                    Leftovers left = new Leftovers(folder);
                    List<String> lines = left.items().stream()
                            .map(item -> describe(item.snapshot()))
                            .toList();
                    return (Runnable) () -> ask(left, lines);
                },
                asking -> {
                    asking.run();
                    then.run();
                },
                failure -> then.run());
    }

    public void close() {
        keeper.close();
    }

    private void ask(Leftovers left, List<String> lines) {
        String damage = left.damaged() == 0
                ? ""
                : "The record of " + Texts.count(left.damaged(), "image") + " is damaged, and cannot be recovered.";
        if (!lines.isEmpty()) {
            String question = ("Quell ended before this work was saved:\n\n" + Texts.firstOf(lines, "\n") + "\n\n"
                            + damage)
                    .strip();
            switch (Messages.ask(context.frame(), TITLE, question, "Recover", "Later", "Discard")) {
                case 0 -> left.items().forEach(this::recover);
                case 2 -> left.items().forEach(item -> keeper.afterwards(item::discard));
                default -> {}
            }
        } else if (!damage.isEmpty()) {
            Messages.inform(context.frame(), TITLE, "Quell ended before some work was saved. " + damage);
        }
        keeper.afterwards(left::discardDamaged);
        opener.atTheEnd(() -> keeper.afterwards(left::close));
    }

    private void recover(Leftovers.Item item) {
        opener.openAmongOthers(
                "Recovering " + item.snapshot().name(),
                item.snapshot().name(),
                password -> job -> item.restore(password, context.cache(), job),
                window -> keeper.takeOver(window.document(), item));
    }

    private static String describe(Snapshot snapshot) {
        String steps = snapshot.edits().isEmpty()
                ? ""
                : ", " + Texts.count(snapshot.edits().size(), "step");
        String caution = snapshot.sourceIsGone()
                ? ". Its file is no longer at " + snapshot.source()
                : snapshot.sourceHasChanged()
                        ? ". Its file has changed since, so the steps will run on what it holds now"
                        : "";
        return "•  " + snapshot.name() + steps + caution;
    }

    private void warn(IOException failure) {
        context.desktop().active().filter(window -> !warned).ifPresent(window -> {
            warned = true;
            window.report("Unsaved work is not safe from a crash: " + failure.getMessage());
        });
    }
}

package quell.ui.widget;

import java.awt.Component;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import javax.swing.JComponent;
import javax.swing.JOptionPane;
import javax.swing.JPanel;
import org.jspecify.annotations.Nullable;
import quell.batch.PlanException;
import quell.disk.FileNames;
import quell.disk.FileProblem;
import quell.engine.Memory;
import quell.filter.InvalidStepException;
import quell.ui.text.Texts;

/** Questions and bad news, in modal boxes. */
public final class Messages {
    private static final int WIDTH = 400;

    private Messages() {}

    /** Returns the index of the answer, or −1 if the box was closed. The first answer is the default. */
    public static int ask(Component parent, String title, String question, String... answers) {
        return show(parent, title, new Note(question, "", WIDTH), answers);
    }

    /** The same with a control under the question. */
    public static int ask(Component parent, String title, String question, JComponent option, String... answers) {
        JPanel content = Widgets.panel("insets 0, wrap, gapy 12, hidemode 3", "", "");
        content.add(new Note(question, "", WIDTH));
        content.add(option);
        return show(parent, title, content, answers);
    }

    private static int show(Component parent, String title, JComponent content, String... answers) {
        return JOptionPane.showOptionDialog(
                parent,
                content,
                title,
                JOptionPane.DEFAULT_OPTION,
                JOptionPane.WARNING_MESSAGE,
                null,
                answers,
                answers[0]);
    }

    /** For a step that destroys something, so that Enter alone does not take it. */
    public static boolean confirm(Component parent, String title, String question, String yes) {
        return ask(parent, title, question, "Cancel", yes) == 1;
    }

    public static void inform(Component parent, String title, String text) {
        JOptionPane.showMessageDialog(parent, new Note(text, "", WIDTH), title, JOptionPane.INFORMATION_MESSAGE);
    }

    public static void error(@Nullable Component parent, String title, String text) {
        JOptionPane.showMessageDialog(parent, new Note(text, "", WIDTH), title, JOptionPane.ERROR_MESSAGE);
    }

    /** Whether a failure has a cause outside Quell, as opposed to being a fault in it. */
    public static boolean isExpected(Throwable failure) {
        return failure instanceof IOException
                || failure instanceof UncheckedIOException
                || failure instanceof InvalidStepException
                || failure instanceof InvalidPathException
                || failure instanceof PlanException
                || failure instanceof OutOfMemoryError;
    }

    /** A failure as a sentence. */
    public static String explain(Throwable failure) {
        if (failure instanceof OutOfMemoryError) {
            return "This " + Memory.shortage() + ".";
        }
        if (failure instanceof InvalidPathException name) {
            return FileNames.explain(name) + ".";
        }
        if (failure instanceof FileProblem || failure instanceof PlanException) {
            return failure.getMessage() + ".";
        }
        return isExpected(failure)
                ? Texts.sentence(String.valueOf(failure.getMessage()))
                : "A fault in Quell stopped this; your images are as they were.\n\n" + failure;
    }
}

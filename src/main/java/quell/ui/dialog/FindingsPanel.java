package quell.ui.dialog;

import java.util.Objects;
import java.util.function.Consumer;
import javax.swing.JButton;
import javax.swing.JPanel;
import net.miginfocom.swing.MigLayout;
import org.jspecify.annotations.Nullable;
import quell.filter.Advising.Advice;
import quell.filter.Filter;
import quell.filter.Reporting;
import quell.ui.form.SettingsForm;
import quell.ui.text.Texts;
import quell.ui.widget.Messages;
import quell.ui.widget.Note;
import quell.ui.widget.Widgets;

/** What a filter has found in the image, and a button for the step that it advises. */
final class FindingsPanel extends JPanel {
    private final Note text = Widgets.named("Findings", new Note("", "", SettingsForm.FORM_WIDTH));
    private final JButton follow;
    private final String waiting;
    private @Nullable Advice advice;

    FindingsPanel(Filter filter, Consumer<Advice> onFollow) {
        super(new MigLayout("insets 0, wrap, gapy 4, hidemode 3"));
        waiting = filter instanceof Reporting ? "Looking at the picture…" : filter.summary();
        follow = Widgets.button("", () -> onFollow.accept(Objects.requireNonNull(advice)));
        add(text);
        add(follow);
        clear();
    }

    void clear() {
        show(waiting, "muted", null);
    }

    void show(String found, @Nullable Advice other) {
        if (found.isEmpty()) {
            show(waiting.endsWith("…") ? "" : waiting, "muted", null);
        } else {
            show(found + (other == null ? "" : " " + other.reason() + "."), "semibold", other);
        }
    }

    void showProblem(Throwable problem) {
        show(Messages.explain(problem), "problem", null);
    }

    private void show(String words, String style, @Nullable Advice other) {
        advice = other;
        text.show(words, style);
        text.setVisible(!words.isEmpty());
        follow.setVisible(other != null);
        if (other != null) {
            Widgets.titled("&" + Texts.invitation(other), follow);
        }
    }
}

package quell.ui.desktop;

import java.util.List;
import java.util.stream.Stream;
import javax.swing.AbstractButton;
import javax.swing.JButton;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JToggleButton;
import net.miginfocom.swing.MigLayout;
import org.jspecify.annotations.Nullable;
import quell.document.Revision;
import quell.ui.text.Texts;
import quell.ui.widget.Widgets;

/** Says under an image what the last step did, for as long as that is the last, and offers to compare and to undo. */
public final class ResultStrip extends JPanel {
    private final JLabel text = Widgets.named("Result", new JLabel());
    private final JButton advice = Widgets.button("Advice", () -> this.follow.run());
    private final JToggleButton compare = Widgets.titled("Compare", new JToggleButton());
    private final JButton undo;
    private final DocumentWindow window;
    private Runnable follow = () -> {};
    private @Nullable Revision described;

    ResultStrip(DocumentWindow window) {
        super(new MigLayout("insets 3 10 3 6, hidemode 3", "[grow,fill][]"));
        this.window = window;
        compare.addActionListener(event -> window.beforeAfter().toggle(BeforeAfter.Mode.SPLIT));
        undo = Widgets.button("Undo", () -> window.whenIdle(this::undo));
        add(text, "w 0:0:");
        for (AbstractButton button : List.of(advice, compare, undo)) {
            button.setRequestFocusEnabled(false);
            add(button);
        }
        add(Widgets.iconButton("close", "Dismiss the result", () -> {
            described = null;
            refresh();
        }));
        setVisible(false);
    }

    /** Shows the strip for the current revision. */
    public void show(String words) {
        described = window.document().history().current();
        advice.setVisible(false);
        update(described, words);
        refresh();
    }

    /** It has no effect once the document has moved on. */
    public void update(Revision revision, String words) {
        if (revision.equals(described)) {
            text.setText(words);
            text.setToolTipText(Texts.plain(words));
        }
    }

    /** Adds a button that undoes the step, and then runs an action. */
    public void advise(Revision revision, String label, Runnable instead) {
        if (revision.equals(described)) {
            Widgets.titled(label, advice).setVisible(true);
            advice.setToolTipText("Undoes this step first");
            follow = () -> window.whenIdle(() -> {
                undo();
                window.whenIdle(instead);
            });
        }
    }

    /** Says something of the picture as it opened, and offers what to do next. */
    public void offer(String words, String label, Runnable action) {
        show(words);
        Widgets.titled(label, advice).setVisible(true);
        advice.setToolTipText(null);
        follow = () -> window.whenIdle(action);
    }

    private void undo() {
        if (window.document().history().current().equals(described)) {
            window.document().history().undo().ifPresent(window::perform);
        }
    }

    void refresh() {
        described = window.document().history().current().equals(described) ? described : null;
        setVisible(described != null);
        Stream.of(compare, undo)
                .forEach(button -> button.setVisible(
                        described != null && described.parent().isPresent()));
        compare.setEnabled(window.beforeAfter().isPossible());
        compare.setSelected(window.beforeAfter().shows(BeforeAfter.Mode.SPLIT));
    }
}

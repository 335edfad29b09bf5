package quell.ui.action;

import java.awt.Component;
import java.util.ArrayList;
import java.util.List;
import javax.swing.JCheckBox;
import quell.ui.widget.Messages;
import quell.ui.widget.Widgets;

/**
 * A question about where changes go. The first answer is the default.
 *
 * @param box the label of a box that makes the answer a rule; empty for none
 */
record SaveQuestion(String title, String text, List<Answer> answers, String box) {
    /** What can be done with changes. */
    enum Answer {
        SAVE("Save"),
        COPY("Save a Copy"),
        REPLACE("Replace"),
        SAVE_AS("Save As…"),
        DISCARD("Don't Save"),
        CANCEL("Cancel");

        private final String label;

        Answer(String label) {
            this.label = label;
        }
    }

    /** {@code ticked} is the state of the box. */
    record Reply(Answer answer, boolean ticked) {}

    Reply ask(Component parent) {
        List<Answer> offered = new ArrayList<>(answers);
        offered.add(Answer.CANCEL);
        JCheckBox rule = Widgets.titled(box, new JCheckBox());
        rule.setVisible(!box.isEmpty());
        int index = Messages.ask(
                parent,
                title,
                text,
                rule,
                offered.stream().map(answer -> answer.label).toArray(String[]::new));
        return new Reply(index < 0 ? Answer.CANCEL : offered.get(index), rule.isSelected());
    }
}

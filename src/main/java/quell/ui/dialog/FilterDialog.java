package quell.ui.dialog;

import com.formdev.flatlaf.util.UIScale;
import java.awt.Component;
import java.util.Optional;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.ScrollPaneConstants;
import org.jspecify.annotations.Nullable;
import quell.document.Document;
import quell.filter.Filter;
import quell.filter.InvalidStepException;
import quell.filter.Step;
import quell.ui.form.SettingsForm;
import quell.ui.kit.Messages;
import quell.ui.kit.ModalDialog;
import quell.ui.kit.Note;
import quell.ui.kit.Widgets;

/** A filter's settings beside a live preview. There is one such dialog for all filters. */
public final class FilterDialog extends ModalDialog {
    private final Subject subject;
    private final Preview preview;
    private final SettingsForm form;
    private final Note findings = Widgets.named("Findings", new Note("", "h4", SettingsForm.FORM_WIDTH));
    private final JButton ok = defaultButton("OK", this::confirm);
    private @Nullable Step confirmed;

    private FilterDialog(Component parent, Subject subject, Step initial) {
        super(parent, initial.filter().title());
        Filter filter = initial.filter();
        this.subject = subject;
        this.preview = new Preview(subject, filter, this::previewed);
        this.form = new SettingsForm(initial, this::changed);
        findings.setVisible(false);

        JPanel side = Widgets.panel("insets 0, wrap, gapy 14, hidemode 3", "", "");
        side.add(new Note(filter.summary(), "", SettingsForm.FORM_WIDTH));
        side.add(findings);
        side.add(form);
        Document document = subject.document();
        if (document != null && document.axes().size() > 1 && !filter.takesAll()) {
            JCheckBox all = Widgets.titled(
                    "&Apply to all " + document.axes().size() + " pages", new JCheckBox("", document.isOnAllPages()));
            all.addActionListener(event -> document.setOnAllPages(all.isSelected()));
            side.add(all);
        }
        JScrollPane scroller = new JScrollPane(
                side, ScrollPaneConstants.VERTICAL_SCROLLBAR_AS_NEEDED, ScrollPaneConstants.HORIZONTAL_SCROLLBAR_NEVER);
        scroller.setBorder(BorderFactory.createEmptyBorder());
        scroller.getVerticalScrollBar().setUnitIncrement(UIScale.scale(16));

        JPanel buttons = buttonRow(ok);
        buttons.add(Widgets.button("&Reset", () -> form.show(Step.of(filter))), "tag left");

        JPanel content = Widgets.panel(
                "insets 12 12 12 2, fill",
                "[grow,fill]16[" + (SettingsForm.FORM_WIDTH + 12) + "!,fill]",
                "[grow,fill][]");
        content.add(preview, "spany");
        content.add(scroller, "hmin 100, wrap");
        content.add(buttons, "gapright 12");
        setContentPane(content);
        startIn(form.firstInput().orElse(ok));
        changed();
    }

    /** Returns the step that was confirmed, if one was. */
    public static Optional<Step> ask(Component parent, Subject subject, Step initial) {
        FilterDialog dialog = new FilterDialog(parent, subject, initial);
        dialog.open();
        dialog.preview.stop();
        return Optional.ofNullable(dialog.confirmed);
    }

    private void changed() {
        form.step().ifPresent(preview::show);
        ok.setEnabled(form.step().filter(this::suitsTheImage).isPresent());
    }

    private boolean suitsTheImage(Step step) {
        try {
            return !step.resultBounds(subject.image()).isEmpty();
        } catch (InvalidStepException unsuited) {
            findings.show(Messages.explain(unsuited), "problem");
            findings.setVisible(true);
            return false;
        }
    }

    private void previewed(Preview.Result result) {
        form.showChosen(result.chosen());
        findings.show(result.findings(), "h4");
        findings.setVisible(!result.findings().isEmpty());
    }

    private void confirm() {
        form.finishEditing();
        if (ok.isEnabled()) {
            confirmed = form.step().orElseThrow();
            dispose();
        }
    }
}

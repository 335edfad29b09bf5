package quell.ui.dialog;

import com.formdev.flatlaf.util.UIScale;
import java.awt.Component;
import java.util.Optional;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JSpinner;
import javax.swing.ScrollPaneConstants;
import javax.swing.SpinnerNumberModel;
import org.jspecify.annotations.Nullable;
import quell.document.Document;
import quell.document.Looks;
import quell.document.Still;
import quell.engine.Analysis;
import quell.engine.Job;
import quell.filter.Filter;
import quell.filter.InvalidStepException;
import quell.filter.PeaksSetting;
import quell.filter.Step;
import quell.filter.adjust.Levels;
import quell.image.Bitmap;
import quell.measure.Histogram;
import quell.ui.form.SettingsForm;
import quell.ui.widget.Messages;
import quell.ui.widget.ModalDialog;
import quell.ui.widget.Note;
import quell.ui.widget.Widgets;
import quell.ui.work.Latest;

/** A filter's settings beside a live preview. There is one such dialog for all filters. */
public final class FilterDialog extends ModalDialog {
    private static final Analysis<Histogram> HISTOGRAM = Analysis.small();

    private final Preview preview;
    private final SettingsForm form;
    private final Note findings = Widgets.named("Findings", new Note("", "h4", SettingsForm.FORM_WIDTH));
    private final JButton ok = defaultButton("OK", this::confirm);
    private final Latest survey = new Latest(failure -> findings.setVisible(false));
    private final Optional<LevelsGraph> levels;
    private final Latest turning = new Latest(this::showProblem);
    private Subject subject;
    private @Nullable Step surveyed;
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
        Document document = subject.document();
        // Above the findings, whose length changes with the page.
        if (document != null && document.axes().size() > 1) {
            side.add(pageChooser(document));
        }
        side.add(findings);
        levels = filter instanceof Levels ? Optional.of(new LevelsGraph(form)) : Optional.empty();
        levels.ifPresent(side::add);
        side.add(form);
        if (document != null && document.axes().size() > 1 && filter.scope() != Filter.Scope.STACK) {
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
        dialog.survey.cancel();
        dialog.turning.cancel();
        return Optional.ofNullable(dialog.confirmed);
    }

    /** It turns the preview alone, so that every page can be checked before OK. */
    private JPanel pageChooser(Document document) {
        JSpinner number = new JSpinner(
                new SpinnerNumberModel(document.page() + 1, 1, document.axes().size(), 1));
        number.addChangeListener(event -> {
            Subject from = subject;
            Still wanted = document.still().revision().at((Integer) number.getValue() - 1);
            Looks looks = document.looks();
            turning.submit(job -> from.turnedTo(wanted, looks, job), this::turnTo);
        });
        JPanel row = Widgets.panel("insets 0", "", "");
        row.add(Widgets.labelFor("Preview pa&ge", number));
        row.add(Widgets.named("Preview page", number));
        return row;
    }

    private void turnTo(Subject other) {
        subject = other;
        surveyed = null;
        findings.setVisible(false);
        preview.turnTo(other);
        changed();
    }

    private void showProblem(Throwable problem) {
        findings.show(Messages.explain(problem), "problem");
        findings.setVisible(true);
    }

    private void changed() {
        form.step().ifPresent(preview::show);
        ok.setEnabled(form.step().filter(this::suitsTheImage).isPresent());
    }

    private boolean suitsTheImage(Step step) {
        try {
            return !step.resultBounds(subject.page()).isEmpty();
        } catch (InvalidStepException unsuited) {
            survey.cancel();
            surveyed = null;
            showProblem(unsuited);
            return false;
        }
    }

    private void previewed(Preview.Result result) {
        form.showChosen(result.chosen());
        levels.ifPresent(graph -> graph.show(result.step(), result.chosen()));
        Step step = result.step();
        if (!step.equals(surveyed)) {
            surveyed = step;
            // After the preview, which must not wait for it.
            Subject shown = subject;
            survey.submit(job -> survey(shown, step, job), Runnable::run);
        }
    }

    private Runnable survey(Subject shown, Step step, Job job) {
        String found = step.findings(shown.page(), job);
        Optional<PeaksSetting.View> spectrum = step.filter() instanceof PeaksSetting.Finder finder
                ? Optional.of(finder.peaks(shown.page(), job))
                : Optional.empty();
        Bitmap image = shown.image();
        Optional<Histogram> histogram = levels.map(graph -> HISTOGRAM.of(
                image, () -> Histogram.of(image, null, image.scale().levels(), job)));
        return () -> {
            histogram.ifPresent(counted -> levels.orElseThrow().show(counted));
            findings.show(found, "h4");
            findings.setVisible(!found.isEmpty());
            spectrum.ifPresent(form::showSpectrum);
        };
    }

    private void confirm() {
        form.finishEditing();
        if (ok.isEnabled()) {
            confirmed = form.step().orElseThrow();
            dispose();
        }
    }
}

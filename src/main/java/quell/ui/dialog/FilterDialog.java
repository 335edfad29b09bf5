package quell.ui.dialog;

import com.formdev.flatlaf.util.UIScale;
import java.awt.Component;
import java.awt.Rectangle;
import java.awt.event.ComponentAdapter;
import java.awt.event.ComponentEvent;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.swing.BorderFactory;
import javax.swing.JButton;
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
import quell.filter.Advising.Advice;
import quell.filter.AutoSetting;
import quell.filter.BalanceSetting;
import quell.filter.CornersSetting;
import quell.filter.Filter;
import quell.filter.InvalidStepException;
import quell.filter.MarksSetting;
import quell.filter.Page;
import quell.filter.PeaksSetting;
import quell.filter.Step;
import quell.filter.ToneCurve;
import quell.image.Axes;
import quell.image.Bitmap;
import quell.image.Quad;
import quell.image.Region;
import quell.measure.Histogram;
import quell.ui.canvas.ImageCanvas;
import quell.ui.form.SettingsForm;
import quell.ui.help.GuideWindow;
import quell.ui.help.Manual;
import quell.ui.widget.ModalDialog;
import quell.ui.widget.PageKeys;
import quell.ui.widget.ReachBox;
import quell.ui.widget.Widgets;
import quell.ui.work.Latest;

/**
 * A filter's settings under a close-up, beside the picture, which shows the result live. There is one such dialog for
 * all filters. Only the close-up gives way when a text changes its length, so the controls never move.
 */
public final class FilterDialog extends ModalDialog {
    // With the right margin, where the scroll bar lies.
    private static final int WIDE = SettingsForm.FORM_WIDTH + 12;
    private static final Analysis<Histogram> HISTOGRAM = Analysis.small();

    /** The step that was confirmed, or the advice that was followed, or neither. */
    public record Answer(Optional<Step> step, Optional<Advice> advice) {}

    private final Preview preview;
    private final SettingsForm form;
    private final FindingsPanel findings;
    private final JButton ok = defaultButton("OK", this::confirm);
    private final Latest survey;
    private final Optional<LevelsGraph> levels;
    private final Optional<MarkReview> marks;
    private final Optional<CornerDrag> corners;
    private final Latest turning;
    private Subject subject;
    private @Nullable Step surveyed;
    private @Nullable Advice advice;
    private Answer answer = new Answer(Optional.empty(), Optional.empty());

    private FilterDialog(Component parent, Subject subject, Step initial, Optional<Step> lastUsed) {
        super(parent, initial.filter().title());
        Filter filter = initial.filter();
        this.subject = subject;
        preview = new Preview(subject, filter, this::previewed);
        form = new SettingsForm(initial, subject.image().isGrey(), this::changed);
        findings = new FindingsPanel(filter, this::follow);
        survey = new Latest(findings::showProblem);
        turning = new Latest(findings::showProblem);
        levels = filter instanceof ToneCurve curve
                ? Optional.of(new LevelsGraph(form, curve, initial))
                : Optional.empty();
        marks = filter instanceof MarksSetting.Finder ? Optional.of(new MarkReview(form, preview)) : Optional.empty();

        corners = filter instanceof CornersSetting.Finder
                ? Optional.of(new CornerDrag(form, preview.closeUp()))
                : Optional.empty();
        corners.ifPresent(preview.closeUp()::setTool);
        if (filter.settings().contains(BalanceSetting.BALANCE)
                && subject.image().isUndeveloped()) {
            preview.setPins(new GreyPicker(subject.image(), form));
        }

        JPanel controls = Widgets.panel("insets 0 0 0 12, wrap, gapy 10", "[grow,fill]", "");
        Document document = subject.document();
        if (document != null && document.axes().size() > 1) {
            controls.add(pages(document, filter));
        }
        levels.ifPresent(controls::add);
        marks.ifPresent(controls::add);
        controls.add(form);
        JScrollPane scroller = new JScrollPane(
                controls,
                ScrollPaneConstants.VERTICAL_SCROLLBAR_AS_NEEDED,
                ScrollPaneConstants.HORIZONTAL_SCROLLBAR_NEVER);
        scroller.setBorder(BorderFactory.createEmptyBorder());
        scroller.getVerticalScrollBar().setUnitIncrement(UIScale.scale(16));

        JPanel buttons = buttonRow(ok);
        buttons.add(Widgets.button("&Reset", () -> form.show(Step.of(filter))), "tag left");
        lastUsed.ifPresent(step -> buttons.add(Widgets.button("&Last Used", () -> form.show(step)), "tag left"));

        JPanel content = Widgets.panel(
                "insets 12 12 12 0, wrap, gapy 8, fill",
                "[" + WIDE + ":" + WIDE + ":,grow,fill]",
                "[][grow,fill,shrinkprio 200][][][]");
        content.add(findings);
        content.add(preview, "gapright 12");
        content.add(scroller, "hmin 40");
        content.add(form.help());
        content.add(buttons, "gapright 12");
        setContentPane(content);
        GuideWindow.bind(this, Manual.topicOf(filter));
        startIn(form.firstInput().orElse(ok));
        addComponentListener(new ComponentAdapter() {
            @Override
            public void componentMoved(ComponentEvent event) {
                makeRoom();
            }
        });
        changed();
    }

    /**
     * Shows the result on the subject's canvas until it returns; the caller then has the document shown there again.
     *
     * @param lastUsed settings that one click brings back
     */
    public static Answer ask(Component parent, Subject subject, Step initial, Optional<Step> lastUsed) {
        FilterDialog dialog = new FilterDialog(parent, subject, initial, lastUsed);
        dialog.open();
        dialog.preview.close(dialog.answer.step.orElse(null));
        dialog.survey.cancel();
        dialog.turning.cancel();
        return dialog.answer;
    }

    /** To the right of the main window if the screen has room there, and otherwise over its right edge. */
    @Override
    protected void place(Rectangle screen) {
        Rectangle owner = getOwner().getBounds().intersection(screen);
        int right = screen.x + screen.width - getWidth();
        int beside = owner.x + owner.width;
        int top = Math.min(owner.y + (owner.height - getHeight()) / 2, screen.y + screen.height - getHeight());
        setLocation(Math.max(screen.x, beside <= right ? beside : beside - getWidth()), Math.max(screen.y, top));
        makeRoom();
    }

    /** The picture keeps clear of a dialog that lies over its right edge. */
    private void makeRoom() {
        ImageCanvas canvas = subject.canvas();
        if (isDisplayable() && canvas.isShowing()) {
            int edge = canvas.getLocationOnScreen().x + canvas.getWidth();
            boolean atEdge = getX() < edge && getX() + getWidth() + UIScale.scale(40) >= edge;
            canvas.setCovered(atEdge && edge - getX() < canvas.getWidth() * 3 / 4 ? edge - getX() : 0);
        }
    }

    /** The number turns the preview alone, so that every page can be checked before OK. */
    private JPanel pages(Document document, Filter filter) {
        Axes axes = document.axes();
        JSpinner number = new JSpinner(new SpinnerNumberModel(document.page() + 1, 1, axes.size(), 1));
        number.addChangeListener(event -> {
            Subject from = subject;
            Still wanted = document.still().revision().at((Integer) number.getValue() - 1);
            Looks looks = document.looks();
            turning.submit(job -> from.turnedTo(wanted, looks, job), this::turnTo);
        });
        PageKeys.install(
                this, () -> true, step -> number.setValue(axes.turned((Integer) number.getValue() - 1, step) + 1));
        JPanel row = Widgets.panel("insets 0", "[][]push[]", "");
        row.add(Widgets.labelFor("Preview pa&ge", number));
        row.add(number, "w 64!");
        if (filter.scope() != Filter.Scope.STACK) {
            row.add(new ReachBox(document), "wmin 0");
        }
        return row;
    }

    private void turnTo(Subject other) {
        subject = other;
        surveyed = null;
        advice = null;
        survey.cancel();
        findings.clear();
        marks.ifPresent(review -> review.show(List.of()));
        preview.turnTo(other);
        changed();
    }

    private void changed() {
        form.step().ifPresent(preview::show);
        ok.setEnabled(form.step().filter(this::suitsTheImage).isPresent());
    }

    private boolean suitsTheImage(Step step) {
        try {
            return step.knownBounds(subject.page()).stream().noneMatch(Region::isEmpty);
        } catch (InvalidStepException unsuited) {
            survey.cancel();
            surveyed = null;
            findings.showProblem(unsuited);
            return false;
        }
    }

    private void previewed(Step step, Map<AutoSetting, Double> chosen) {
        form.showChosen(chosen);
        levels.ifPresent(graph -> graph.show(step, chosen));
        if (!step.equals(surveyed)) {
            surveyed = step;
            // After the close-up, which must not wait for it.
            Subject shown = subject;
            survey.submit(job -> survey(shown, step, job), Runnable::run);
        }
    }

    private Runnable survey(Subject shown, Step step, Job job) {
        Page page = step.input(shown.page(), job);
        String found = step.report(page, job);
        Optional<PeaksSetting.View> spectrum = step.filter() instanceof PeaksSetting.Finder finder
                ? Optional.of(finder.peaks(page, job))
                : Optional.empty();
        List<MarksSetting.Candidate> candidates =
                step.filter() instanceof MarksSetting.Finder finder ? finder.candidates(step, page, job) : List.of();
        Optional<Quad> sheet = step.filter() instanceof CornersSetting.Finder finder
                ? Optional.of(finder.corners(page, job))
                : Optional.empty();
        Optional<RegionPicker> regions = step.filter() instanceof MarksSetting.Framer framer
                ? Optional.of(new RegionPicker(
                        form,
                        framer.pictures(step, page, job),
                        step.mapping(page, job).inverse()))
                : Optional.empty();
        Bitmap image = page.image();
        Optional<Histogram> histogram = levels.map(graph -> HISTOGRAM.of(
                image, () -> Histogram.of(image, null, image.scale().levels(), job)));
        return () -> {
            histogram.ifPresent(counted -> levels.orElseThrow().show(counted));
            findings.show(found, advice);
            spectrum.ifPresent(form::showSpectrum);
            sheet.ifPresent(guess -> corners.orElseThrow().show(shown.picture(), guess));
            regions.ifPresent(preview::setPins);
            marks.ifPresent(review -> review.show(candidates));
            // It takes longer than the findings. A step of the history cannot be exchanged for another.
            if (advice == null && shown.document() != null && survey.isIdle()) {
                survey.submit(
                        own -> step.advice(page, own),
                        given -> given.ifPresent(other -> {
                            advice = other;
                            findings.show(found, other);
                        }));
            }
        };
    }

    private void follow(Advice given) {
        answer = new Answer(Optional.empty(), Optional.of(given));
        dispose();
    }

    private void confirm() {
        form.finishEditing();
        if (ok.isEnabled()) {
            answer = new Answer(form.step(), Optional.empty());
            dispose();
        }
    }
}

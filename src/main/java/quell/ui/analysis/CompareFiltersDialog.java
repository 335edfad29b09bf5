package quell.ui.analysis;

import com.formdev.flatlaf.util.UIScale;
import java.awt.Component;
import java.awt.GridLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.swing.JButton;
import javax.swing.JComboBox;
import javax.swing.JPanel;
import org.jspecify.annotations.Nullable;
import quell.document.Still;
import quell.filter.Step;
import quell.image.Bitmap;
import quell.image.Region;
import quell.measure.Fidelity;
import quell.recipe.Contender;
import quell.ui.canvas.Viewport;
import quell.ui.dialog.Subject;
import quell.ui.dialog.ZoomBar;
import quell.ui.help.GuideWindow;
import quell.ui.help.Manual;
import quell.ui.widget.ModalDialog;
import quell.ui.widget.Widgets;
import quell.ui.work.WorkStrip;

/** The same region under each of the main denoisers, panned and zoomed together. */
public final class CompareFiltersDialog extends ModalDialog {
    /** The step that was applied and the reference that was chosen, as far as there were any. */
    public record Choice(Optional<Step> step, Optional<Reference> reference) {}

    private static final int SEARCHED_SIDE = 384;

    private final Subject subject;
    private final Viewport viewport;
    private final List<ContenderTile> tiles = new ArrayList<>();
    private final JComboBox<Object> references = new JComboBox<>();
    private final JButton findBest = Widgets.button("&Find Best Settings", this::findBest);
    private final WorkStrip search = new WorkStrip(() -> {});
    private @Nullable Step applied;

    private CompareFiltersDialog(Component parent, Subject subject, List<Reference> choices) {
        super(parent, "Compare Filters");
        this.subject = subject;
        this.viewport = subject.startingView();
        tiles.add(new ContenderTile(subject, viewport, null, this::apply, this::markBest));
        for (Contender contender : Contender.values()) {
            tiles.add(new ContenderTile(subject, viewport, contender.initial(), this::apply, this::markBest));
        }
        JPanel grid = new JPanel(new GridLayout(2, 0, UIScale.scale(10), UIScale.scale(10)));
        tiles.forEach(grid::add);
        references.addItem(choices.isEmpty() ? "None: add noise to a clean image, or open its clean twin" : "None");
        for (Reference choice : choices) {
            references.addItem(choice);
            if (choice.still().equals(subject.reference())) {
                references.setSelectedItem(choice);
            }
        }
        references.setEnabled(!choices.isEmpty());
        references.addActionListener(event -> update());
        findBest.setToolTipText(
                "Tries each filter's main settings on the part in view, and keeps those with the highest PSNR");
        JPanel content = Widgets.panel("insets 12, fill, hidemode 3", "[][][grow][]", "[grow][]");
        content.add(grid, "span, grow, wrap");
        content.add(new ZoomBar(viewport));
        content.add(Widgets.labelFor("&Reference", references), "split 3, gapleft 16");
        content.add(references, "w 120::440");
        content.add(findBest);
        content.add(search, "growx, wmin 0, h 0:0:40");
        content.add(Widgets.button("Close", this::dispose), "cell 3 1");
        setContentPane(content);
        GuideWindow.bind(this, Manual.GUIDE + "#finding-out-which-filter-wins");
        viewport.onChange(this::update);
    }

    /** Each choice must be of the image's size. */
    public static Choice ask(Component parent, Subject subject, List<Reference> choices) {
        CompareFiltersDialog dialog = new CompareFiltersDialog(parent, subject, choices);
        dialog.open();
        dialog.search.cancel();
        dialog.tiles.forEach(ContenderTile::stop);
        return new Choice(Optional.ofNullable(dialog.applied), dialog.reference());
    }

    private Optional<Reference> reference() {
        return references.getSelectedItem() instanceof Reference chosen ? Optional.of(chosen) : Optional.empty();
    }

    private void apply(Step step) {
        applied = step;
        dispose();
    }

    private void update() {
        findBest.setEnabled(reference().isPresent());
        tiles.forEach(tile -> tile.update(reference().map(Reference::still).orElse(null)));
    }

    private void markBest() {
        double least = tiles.stream().mapToDouble(ContenderTile::error).min().orElseThrow();
        tiles.forEach(tile -> tile.markBest(tile.error() == least));
    }

    private void findBest() {
        Still reference = reference().orElseThrow().still();
        Region view = viewport.visible();
        Region region = view.grow(
                Math.min(0, (SEARCHED_SIDE - view.width()) / 2), Math.min(0, (SEARCHED_SIDE - view.height()) / 2));
        List<Contender> contenders = List.of(Contender.values());
        search.cancel();
        search.run(
                "Searching",
                job -> {
                    Bitmap truth = reference.image(job.between(0, 0)).crop(region);
                    return contenders.stream()
                            .map(contender -> {
                                double done = (double) contenders.indexOf(contender) / contenders.size();
                                return contender.best(step -> Fidelity.mse(
                                        truth,
                                        subject.render(
                                                step,
                                                region,
                                                job.between(done, done).tuning())));
                            })
                            .toList();
                },
                steps -> {
                    for (int i = 0; i < steps.size() && isShowing(); i++) {
                        tiles.get(i + 1).setStep(steps.get(i));
                        tiles.get(i + 1)
                                .update(reference().map(Reference::still).orElse(null));
                    }
                });
    }
}

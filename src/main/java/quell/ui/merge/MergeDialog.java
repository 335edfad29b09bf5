package quell.ui.merge;

import com.formdev.flatlaf.util.UIScale;
import java.awt.Component;
import java.awt.Image;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JPanel;
import javax.swing.JProgressBar;
import javax.swing.JScrollPane;
import javax.swing.ScrollPaneConstants;
import javax.swing.SwingUtilities;
import javax.swing.Timer;
import org.jspecify.annotations.Nullable;
import quell.batch.Burst;
import quell.batch.Merge;
import quell.batch.PlanException;
import quell.disk.FileProblem;
import quell.document.Look;
import quell.document.Looks;
import quell.engine.Job;
import quell.image.Axes;
import quell.image.Depth;
import quell.image.Region;
import quell.picture.Picture;
import quell.ui.canvas.ImageCanvas;
import quell.ui.canvas.ScreenImage;
import quell.ui.canvas.Thumbnail;
import quell.ui.canvas.Viewport;
import quell.ui.dialog.ZoomBar;
import quell.ui.help.GuideWindow;
import quell.ui.help.Manual;
import quell.ui.text.Texts;
import quell.ui.widget.Messages;
import quell.ui.widget.ModalDialog;
import quell.ui.widget.Note;
import quell.ui.widget.Widgets;
import quell.ui.work.Latest;

/** Merges a burst, and shows its frames and the result beside the reference. */
public final class MergeDialog extends ModalDialog {
    private static final int STEPS = 1000;
    private static final int WIDTH = 820;

    private record Result(Merge merge, ScreenImage before, ScreenImage after, ScreenImage counts) {}

    private final Burst burst;
    private final FrameList frames;
    private final Viewport viewport = new Viewport(Region.ofSize(1, 1));
    private final ImageCanvas canvas = new ImageCanvas("Preview", viewport);
    private final Note status = Widgets.named("Status", new Note("", "", WIDTH));
    private final JProgressBar progress = Widgets.named("Progress", new JProgressBar(0, STEPS));
    private final JCheckBox deepen = Widgets.titled("&16-bit result", new JCheckBox());
    private final JCheckBox showCounts = Widgets.titled("&Where frames counted", new JCheckBox());
    private final JButton choose = Widgets.button("Use as &Reference", this::chooseReference);
    private final JButton ok = defaultButton("OK", this::confirm);
    private final Latest work = new Latest(this::failed);
    private final Set<Integer> pictured = ConcurrentHashMap.newKeySet();
    private volatile double done;
    private final Timer ticker = new Timer(100, event -> progress.setValue((int) (done * STEPS)));
    private OptionalInt reference = OptionalInt.empty();
    private @Nullable Merge merged;
    private @Nullable Result shown;
    private boolean confirmed;

    private MergeDialog(Component parent, Burst given) {
        super(parent, "Merge Burst");
        List<Burst.Frame> all = given.frames();
        burst = new Burst(IntStream.range(0, all.size())
                .mapToObj(index -> new Burst.Frame(
                        all.get(index).name(), all.get(index).file(), job -> read(all.get(index), index, job)))
                .toList());
        frames = Widgets.named("Frames", new FrameList(all));
        frames.addListSelectionListener(event -> updateButtons());
        deepen.setToolTipText("Keeps the finer tones that merging gives to frames of 8 bits");
        showCounts.addActionListener(event -> showResult());
        deepen.addActionListener(event -> merge());
        JPanel content = Widgets.panel("insets 12, fill, wrap, gapy 8", "[grow,fill]", "[][grow,fill][][]");
        content.add(
                new JScrollPane(
                        frames,
                        ScrollPaneConstants.VERTICAL_SCROLLBAR_NEVER,
                        ScrollPaneConstants.HORIZONTAL_SCROLLBAR_AS_NEEDED),
                "w 300:" + WIDTH + ":, h " + (FrameList.THUMBNAIL_HEIGHT + 66) + "!");
        content.add(canvas, "h 160:420:");
        content.add(status);
        content.add(new ZoomBar(viewport), "split 6, growx 0");
        content.add(choose, "growx 0, gapleft 12");
        content.add(deepen, "growx 0, gapleft 12");
        content.add(showCounts, "growx 0, gapleft 12");
        content.add(progress, "growx, gapx 12 12");
        content.add(buttonRow(ok), "growx 0");
        setContentPane(content);
        GuideWindow.bind(this, Manual.GUIDE + "#a-burst");
        startIn(frames);
        merge();
    }

    /** The result, if it was confirmed. */
    public static Optional<Merge> ask(Component parent, Burst burst) {
        MergeDialog dialog = new MergeDialog(parent, burst);
        dialog.open();
        dialog.work.cancel();
        dialog.ticker.stop();
        return Optional.ofNullable(dialog.merged).filter(merge -> dialog.confirmed);
    }

    private Picture read(Burst.Frame frame, int index, Job job) throws FileProblem {
        Picture picture = frame.reader().read(job);
        if (!pictured.contains(index)) {
            Image small = Thumbnail.of(
                    picture,
                    UIScale.scale(FrameList.THUMBNAIL_WIDTH),
                    UIScale.scale(FrameList.THUMBNAIL_HEIGHT),
                    job.between(1, 1));
            pictured.add(index);
            SwingUtilities.invokeLater(() -> frames.showThumbnail(index, small));
        }
        return picture;
    }

    private void chooseReference() {
        reference = OptionalInt.of(frames.getSelectedIndex());
        merge();
    }

    private void merge() {
        OptionalInt base = reference;
        Depth depth = deepen.isSelected() ? Depth.SHORT : Depth.BYTE;
        merged = null;
        done = 0;
        frames.show(null);
        status.show("Merging " + Texts.count(burst.frames().size(), "frame") + "…", "");
        setRunning(true);
        work.submit(job -> compute(base, depth, job.withProgress(share -> done = share)), this::finished);
    }

    private Result compute(OptionalInt base, Depth depth, Job job) throws FileProblem, PlanException {
        Merge merge = Merge.of(burst, base, depth, job);
        Job rest = job.between(1, 1);
        Picture before = burst.read(merge.reference(), rest);
        Looks looks = new Looks(Axes.SINGLE);
        return new Result(
                merge,
                ScreenImage.of(before, 0, looks, rest),
                ScreenImage.of(merge.picture(), 0, looks, rest),
                ScreenImage.of(
                        merge.counts()
                                .map(before.bitmap().bounds(), burst.frames().size()),
                        Look.PLAIN,
                        rest));
    }

    private void finished(Result result) {
        if (!work.isIdle()) {
            return;
        }
        merged = result.merge;
        reference = OptionalInt.of(result.merge.reference());
        frames.show(result.merge);
        if (!viewport.image().equals(result.after.area())) {
            viewport.setImage(result.after.area());
            viewport.zoomTo(1);
        }
        shown = result;
        showResult();
        deepen.setEnabled(result.before.bitmap().depth() == Depth.BYTE);
        int count = burst.frames().size();
        List<String> warnings = result.merge.warnings(burst);
        status.show(
                (warnings.isEmpty()
                                ? "Merged all " + count + " frames."
                                : "Merged " + (count - warnings.size()) + " of " + count + " frames. "
                                        + Texts.firstOf(warnings, "; ") + ".")
                        + " " + result.merge.findings(burst),
                "");
        setRunning(false);
    }

    private void showResult() {
        boolean asMap = showCounts.isSelected();
        canvas.setImage(shown == null ? null : asMap ? shown.counts : shown.after);
        canvas.setBefore(shown == null || asMap ? null : shown.before);
        canvas.setCaption(
                shown != null && asMap ? "White where all frames counted, black where only the reference did" : "");
    }

    private void failed(Throwable failure) {
        status.show(Texts.sentence(Messages.explain(failure).replaceFirst("\\.$", "")), "problem");
        shown = null;
        showResult();
        setRunning(false);
    }

    private void setRunning(boolean running) {
        progress.setVisible(running);
        if (running) {
            ticker.start();
        } else {
            ticker.stop();
        }
        updateButtons();
    }

    private void updateButtons() {
        ok.setEnabled(merged != null);
        choose.setEnabled(!frames.isSelectionEmpty() && frames.getSelectedIndex() != reference.orElse(-1));
    }

    private void confirm() {
        confirmed = true;
        dispose();
    }
}

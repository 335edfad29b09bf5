package quell.ui.desktop;

import com.formdev.flatlaf.util.UIScale;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JSlider;
import javax.swing.SwingConstants;
import javax.swing.Timer;
import net.miginfocom.swing.MigLayout;
import quell.document.Composite;
import quell.document.Document;
import quell.image.Axes;
import quell.ui.text.Texts;
import quell.ui.theme.Icons;
import quell.ui.widget.ReachBox;
import quell.ui.widget.Widgets;

/**
 * A slider for each axis of a stack, with playback and the choice of pages to filter. It is hidden for a single page.
 */
public final class PageBar extends JPanel {
    private static final int FRAME_MILLIS = 100;

    private final DocumentWindow window;
    private final Document document;
    private final List<JSlider> sliders = new ArrayList<>();
    private final List<JLabel> positions = new ArrayList<>();
    private final ReachBox reach;
    private final JCheckBox composite = Widgets.titled("Composite", new JCheckBox());
    private final JButton play = Widgets.iconButton("play", "Play", () -> setPlaying(!isPlaying()));
    private final Timer player = new Timer(FRAME_MILLIS, event -> advance());
    private final OptionalInt playedAxis;
    private boolean following;

    PageBar(DocumentWindow window) {
        super(new MigLayout("insets 4 10 4 10, gapy 0", "[][grow,fill][right]8[]8[]"));
        this.window = window;
        this.document = window.document();
        this.reach = new ReachBox(document);
        Axes axes = document.axes();
        playedAxis = Stream.of(Axes.FRAME, Axes.SLICE, Axes.PAGE)
                .map(axes::axis)
                .filter(axis -> axis.isPresent() && axes.series())
                .findFirst()
                .orElse(OptionalInt.empty());
        for (Axes.Axis axis : axes.list()) {
            int row = sliders.size();
            JSlider slider = new JSlider(0, axis.length() - 1, 0);
            JLabel position = Widgets.named(axis.name() + " number", new JLabel("", SwingConstants.RIGHT));
            slider.addChangeListener(event -> {
                if (!following) {
                    window.turnTo(chosenPage());
                }
            });
            // Room for the longest text, so that the slider keeps its length.
            position.setText(position(axis, axis.length() - 1) + "000");
            add(Widgets.labelFor(axis.name(), slider), "cell 0 " + row);
            add(slider, "wmin 40, cell 1 " + row);
            add(position, "wmin " + UIScale.unscale(position.getPreferredSize().width) + ", cell 2 " + row);
            if (playedAxis.equals(OptionalInt.of(row))) {
                add(play, "cell 3 " + row);
            } else if (axis.name().equals(Axes.CHANNEL) && canComposite()) {
                add(composite, "cell 3 " + row);
            }
            sliders.add(slider);
            positions.add(position);
        }
        add(reach, "cell 4 0 1 " + Math.max(1, sliders.size()));
        composite.setToolTipText("Shows all channels at once, each in its colour");
        composite.addActionListener(event -> window.setComposite(composite.isSelected()));
        setVisible(axes.size() > 1);
    }

    public boolean canComposite() {
        return Composite.suits(document.axes(), document.image());
    }

    public boolean canPlay() {
        return playedAxis.isPresent();
    }

    public boolean isPlaying() {
        return player.isRunning();
    }

    public void setPlaying(boolean playing) {
        if (playing) {
            player.start();
        } else {
            player.stop();
        }
        play.setIcon(Icons.named(playing ? "pause" : "play"));
        play.setToolTipText(playing ? "Pause" : "Play");
        play.getAccessibleContext().setAccessibleName(play.getToolTipText());
    }

    /** No page is skipped, so slow steps slow the playback. */
    private void advance() {
        Axes axes = document.axes();
        int axis = playedAxis.orElseThrow();
        if (window.work().isIdle()) {
            int next = (axes.position(document.page(), axis) + 1)
                    % axes.list().get(axis).length();
            window.turnTo(axes.moved(document.page(), axis, next));
        }
    }

    private int chosenPage() {
        int page = 0;
        for (int axis = 0; axis < sliders.size(); axis++) {
            page = document.axes().moved(page, axis, sliders.get(axis).getValue());
        }
        return page;
    }

    private String position(Axes.Axis axis, int index) {
        return index + 1 + " of " + axis.length()
                + window.calibration()
                        .along(axis.name())
                        .map(spacing -> ",  " + Texts.measure(index * spacing.size()) + " " + spacing.unit())
                        .orElse("");
    }

    /** The numbers say which page is in view, and the sliders which one is wanted. */
    void refresh(int wanted) {
        Axes axes = document.axes();
        following = true;
        for (int axis = 0; axis < sliders.size(); axis++) {
            sliders.get(axis).setValue(axes.position(wanted, axis));
            positions.get(axis).setText(position(axes.list().get(axis), axes.position(document.page(), axis)));
        }
        following = false;
        reach.refresh();
        composite.setSelected(window.isComposite());
    }
}

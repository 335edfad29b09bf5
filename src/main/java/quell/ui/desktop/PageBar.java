package quell.ui.desktop;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import javax.swing.JCheckBox;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JSlider;
import net.miginfocom.swing.MigLayout;
import quell.document.Document;
import quell.image.Axes;
import quell.ui.widget.Widgets;

/** A slider for each axis of a stack, and the choice of which pages a step changes. It is hidden for a single page. */
final class PageBar extends JPanel {
    private final Document document;
    private final List<JSlider> sliders = new ArrayList<>();
    private final List<JLabel> positions = new ArrayList<>();
    private final JCheckBox onAll = Widgets.titled("Filter all pages", new JCheckBox());
    private boolean following;

    PageBar(Document document, IntConsumer turn) {
        super(new MigLayout("insets 4 10 4 10, gapy 0", "[][grow,fill][right]16[]"));
        this.document = document;
        Axes axes = document.axes();
        for (Axes.Axis axis : axes.list()) {
            JSlider slider = new JSlider(0, axis.length() - 1, 0);
            JLabel position = Widgets.named(axis.name() + " number", new JLabel());
            slider.addChangeListener(event -> {
                if (!following) {
                    turn.accept(chosenPage());
                }
            });
            add(Widgets.labelFor(axis.name(), slider), sliders.isEmpty() ? "" : "newline");
            add(slider, "wmin 40");
            add(position, "wmin " + 9 * (2 * Integer.toString(axis.length()).length() + 3));
            if (sliders.isEmpty()) {
                add(onAll, "spany");
            }
            sliders.add(slider);
            positions.add(position);
        }
        onAll.setToolTipText("Otherwise a filter changes only the page in view");
        onAll.addActionListener(event -> document.setOnAllPages(onAll.isSelected()));
        setVisible(axes.size() > 1);
    }

    private int chosenPage() {
        int page = 0;
        for (int axis = 0; axis < sliders.size(); axis++) {
            page = document.axes().moved(page, axis, sliders.get(axis).getValue());
        }
        return page;
    }

    /** The numbers say which page is in view, and the sliders which one is wanted. */
    void refresh(int wanted) {
        Axes axes = document.axes();
        following = true;
        for (int axis = 0; axis < sliders.size(); axis++) {
            sliders.get(axis).setValue(axes.position(wanted, axis));
            positions
                    .get(axis)
                    .setText(axes.position(document.page(), axis) + 1 + " of "
                            + axes.list().get(axis).length());
        }
        following = false;
        onAll.setSelected(document.isOnAllPages());
    }
}

package quell.ui.widget;

import java.util.Arrays;
import java.util.List;
import javax.swing.JComboBox;
import quell.document.Document;
import quell.image.Axes;
import quell.recipe.Reach;

/** The choice of which of a document's pages a new step changes. */
public final class ReachBox extends JComboBox<String> {
    private final Document document;
    private final List<Reach.Kind> kinds;

    public ReachBox(Document document) {
        this.document = document;
        Axes axes = document.axes();
        int channels = axes.length(Axes.CHANNEL);
        kinds = Arrays.stream(Reach.Kind.values())
                .filter(kind -> kind != Reach.Kind.CHANNEL || (channels > 1 && channels < axes.size()))
                .toList();
        kinds.forEach(kind -> addItem(
                switch (kind) {
                    case ALL -> "Filter all " + axes.size() + " pages";
                    case CHANNEL -> "Filter this channel";
                    case PAGE -> "Filter this page";
                }));
        Widgets.named("Pages to filter", this);
        refresh();
        addActionListener(event -> {
            if (kinds.get(getSelectedIndex()) != document.reach()) {
                document.setReach(kinds.get(getSelectedIndex()));
            }
        });
    }

    public void refresh() {
        setSelectedIndex(kinds.indexOf(document.reach()));
    }
}

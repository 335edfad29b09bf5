package quell.ui.merge;

import com.formdev.flatlaf.util.UIScale;
import java.awt.Component;
import java.awt.Image;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.swing.BorderFactory;
import javax.swing.Icon;
import javax.swing.ImageIcon;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.JPanel;
import javax.swing.ListSelectionModel;
import javax.swing.SwingConstants;
import javax.swing.UIManager;
import org.jspecify.annotations.Nullable;
import quell.batch.Burst;
import quell.batch.Merge;
import quell.burst.Registration.Misfit;
import quell.ui.widget.Widgets;

/** A burst's frames in a row of thumbnails, with the reference marked and any that were left out. */
final class FrameList extends JList<Integer> {
    static final int THUMBNAIL_WIDTH = 112;
    static final int THUMBNAIL_HEIGHT = 72;

    private final List<Burst.Frame> frames;
    private final Map<Integer, Icon> thumbnails = new HashMap<>();
    private @Nullable Merge merge;

    FrameList(List<Burst.Frame> frames) {
        super(IntStream.range(0, frames.size()).boxed().toArray(Integer[]::new));
        this.frames = frames;
        setLayoutOrientation(HORIZONTAL_WRAP);
        setVisibleRowCount(1);
        setSelectionMode(ListSelectionModel.SINGLE_SELECTION);
        setFixedCellWidth(UIScale.scale(THUMBNAIL_WIDTH + 20));
        setFixedCellHeight(UIScale.scale(THUMBNAIL_HEIGHT + 52));
        setCellRenderer((list, index, row, selected, focused) -> cell(index, selected));
    }

    void showThumbnail(int index, Image thumbnail) {
        thumbnails.put(index, new ImageIcon(thumbnail));
        repaint();
    }

    void show(@Nullable Merge result) {
        merge = result;
        repaint();
    }

    /** What became of a frame, in a word or two. */
    String roleOf(int index) {
        if (merge == null) {
            return " ";
        }
        Misfit misfit = merge.leftOut().get(index);
        return misfit != null ? "Left out" : index == merge.reference() ? "Reference" : " ";
    }

    private Component cell(int index, boolean selected) {
        JPanel cell = Widgets.panel("insets 4, wrap, gap 0, fillx", "[center]", "[" + THUMBNAIL_HEIGHT + "!][][]");
        cell.setBackground(getBackground());
        cell.setBorder(BorderFactory.createLineBorder(
                selected ? UIManager.getColor("Component.focusedBorderColor") : getBackground(), UIScale.scale(2)));
        boolean leftOut = merge != null && merge.leftOut().containsKey(index);
        JLabel picture = new JLabel(thumbnails.get(index));
        picture.setEnabled(!leftOut);
        cell.add(picture);
        cell.add(new JLabel(frames.get(index).name(), SwingConstants.CENTER), "wmin 0");
        cell.add(Widgets.styled(roleOf(index), leftOut ? "problem" : "h4"));
        return Widgets.named(frames.get(index).name() + " " + roleOf(index), cell);
    }
}

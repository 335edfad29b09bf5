package quell.ui.filmstrip;

import com.formdev.flatlaf.ui.FlatEmptyBorder;
import com.formdev.flatlaf.ui.FlatUIUtils;
import com.formdev.flatlaf.util.UIScale;
import java.awt.BasicStroke;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.util.Optional;
import javax.swing.Icon;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.JPanel;
import javax.swing.SwingConstants;
import quell.ui.text.Texts;
import quell.ui.theme.Icons;
import quell.ui.theme.Theme;
import quell.ui.widget.Widgets;

/** Draws a cell: its thumbnail, its name, and a badge if it is changed or saved. */
final class CellView extends JPanel {
    static final int PICTURE_WIDTH = 96;
    static final int PICTURE_HEIGHT = 62;

    private static final int GAP = 4;
    private static final int BADGE = 16;

    /** What has become of a picture. */
    enum State {
        UNTOUCHED(""),
        CHANGED(", changed"),
        SAVED(", saved");

        private final String remark;

        State(String remark) {
            this.remark = remark;
        }
    }

    private final JLabel name = Widgets.styled("", "small");
    private final Icon changed = Icons.named("changed");
    private final Icon saved = Icons.named("saved");
    private Optional<BufferedImage> picture = Optional.empty();
    private State state = State.UNTOUCHED;
    private boolean unreadable;
    private boolean inView;

    CellView() {
        super(new BorderLayout());
        name.setHorizontalAlignment(SwingConstants.CENTER);
        add(name, BorderLayout.SOUTH);
        setBorder(new FlatEmptyBorder(GAP, GAP, 2, GAP));
    }

    static Dimension size(JComponent owner) {
        return new Dimension(
                UIScale.scale(PICTURE_WIDTH + 2 * GAP),
                UIScale.scale(PICTURE_HEIGHT + 2 * GAP)
                        + owner.getFontMetrics(owner.getFont()).getHeight());
    }

    /** {@code current} says that the cell is the one on the canvas. */
    CellView of(Cell cell, Thumbnails thumbnails, State itsState, boolean current) {
        picture = thumbnails.of(cell);
        unreadable = thumbnails.isUnreadable(cell);
        state = itsState;
        inView = current;
        name.setText(cell.label());
        String description = cell.label() + (unreadable ? ", no preview" : "") + state.remark;
        setToolTipText(Texts.plain(description));
        return Widgets.named(description, this);
    }

    CellView coloured(JList<?> list, boolean selected, boolean focused) {
        setBackground(selected ? list.getSelectionBackground() : list.getBackground());
        name.setForeground(selected ? list.getSelectionForeground() : list.getForeground());
        inView |= focused;
        return this;
    }

    @Override
    protected void paintComponent(Graphics original) {
        super.paintComponent(original);
        Graphics2D graphics = (Graphics2D) original.create();
        graphics.setRenderingHint(RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
        Rectangle box = new Rectangle(
                UIScale.scale(GAP), UIScale.scale(GAP), UIScale.scale(PICTURE_WIDTH), UIScale.scale(PICTURE_HEIGHT));
        if (picture.isPresent()) {
            BufferedImage image = picture.get();
            double zoom = Math.min(box.getWidth() / image.getWidth(), box.getHeight() / image.getHeight());
            box.grow(
                    -(box.width - (int) (zoom * image.getWidth())) / 2,
                    -(box.height - (int) (zoom * image.getHeight())) / 2);
            graphics.drawImage(image, box.x, box.y, box.width, box.height, null);
        } else {
            graphics.setColor(Theme.backdrop());
            graphics.fill(box);
            graphics.setColor(Theme.text());
            FlatUIUtils.drawString(
                    this, graphics, unreadable ? "?" : "", (int) box.getCenterX() - GAP, (int) box.getCenterY() + GAP);
        }
        graphics.setColor(inView ? Theme.accent() : Theme.line());
        graphics.setStroke(new BasicStroke(UIScale.scale(inView ? 2f : 1f)));
        graphics.draw(box);
        if (state != State.UNTOUCHED) {
            (state == State.SAVED ? saved : changed)
                    .paintIcon(this, graphics, box.x + box.width - UIScale.scale(BADGE + 2), box.y + UIScale.scale(2));
        }
        graphics.dispose();
    }
}

package quell.ui.dialog;

import com.formdev.flatlaf.ui.FlatUIUtils;
import com.formdev.flatlaf.util.UIScale;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.geom.RoundRectangle2D;
import java.awt.image.BufferedImage;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.swing.ImageIcon;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.SwingConstants;
import net.miginfocom.swing.MigLayout;
import org.jspecify.annotations.Nullable;
import quell.filter.MarksSetting;
import quell.filter.MarksSetting.Candidate;
import quell.filter.MarksSetting.Choice;
import quell.image.Region;
import quell.ui.canvas.Pins;
import quell.ui.form.SettingsForm;
import quell.ui.widget.Widgets;

/** Rings around the marks that a filter has found, and the ways to keep or remove one: by a click, or by keys. */
final class MarkReview extends JPanel implements Pins {
    private static final Color SURE = new Color(0xFF4FD8);
    private static final Color DOUBTFUL = new Color(0xFFD400);
    private static final int CLEARANCE = 5;

    private final SettingsForm form;
    private final Preview preview;
    private final JCheckBox shown = Widgets.titled("&Show marks", new JCheckBox("", true));
    private final JButton next = Widgets.button("&Next Doubtful", this::next);
    private final JButton reverse = Widgets.button("Re&move It", this::reverse);
    private List<Candidate> candidates = List.of();
    private @Nullable Candidate current;

    MarkReview(SettingsForm form, Preview preview) {
        super(new MigLayout("insets 0, gapy 6", "[0:0:,grow][][]"));
        this.form = form;
        this.preview = preview;
        add(key("Sure", SURE), "span, split");
        add(key("Doubtful", DOUBTFUL), "gapleft 10");
        add(Widgets.styled("Dashed ones stay. Click to change.", "hint"), "gapleft 12, w 0:0:, growx, wrap");
        add(shown);
        add(next);
        add(reverse, "w 104!");
        shown.addActionListener(event -> refresh());
        refresh();
    }

    private static JLabel key(String text, Color colour) {
        int side = UIScale.scale(12);
        BufferedImage dot = new BufferedImage(side, side, BufferedImage.TYPE_INT_ARGB);
        Graphics2D graphics = dot.createGraphics();
        FlatUIUtils.setRenderingHints(graphics);
        graphics.setColor(colour);
        graphics.fillOval(0, 0, side, side);
        graphics.dispose();
        return new JLabel(text, new ImageIcon(dot), SwingConstants.LEADING);
    }

    void show(List<Candidate> found) {
        candidates = found;
        Candidate old = current;
        current = old == null
                ? null
                : found.stream()
                        .filter(mark -> mark.bounds().equals(old.bounds()))
                        .findFirst()
                        .orElse(null);
        refresh();
    }

    private List<Choice> choices() {
        return form.lastValid().get(MarksSetting.MARKS);
    }

    private void refresh() {
        next.setEnabled(candidates.stream().anyMatch(mark -> !mark.sure()));
        reverse.setEnabled(current != null);
        Widgets.titled(current != null && current.isRemoved(choices()) ? "&Keep It" : "Re&move It", reverse);
        preview.setPins(shown.isSelected() ? this : null);
    }

    private void next() {
        int start = current == null ? 0 : candidates.indexOf(current) + 1;
        IntStream.range(start, start + candidates.size())
                .mapToObj(i -> candidates.get(i % candidates.size()))
                .filter(mark -> !mark.sure())
                .findFirst()
                .ifPresent(mark -> {
                    current = mark;
                    preview.lookAt(mark.bounds());
                });
        refresh();
    }

    private void reverse() {
        if (current != null) {
            form.show(form.lastValid().with(MarksSetting.MARKS, current.toggled(choices())));
            refresh();
        }
    }

    private static Shape ring(Candidate mark, AffineTransform toScreen) {
        Region area = mark.bounds();
        Rectangle2D box = toScreen.createTransformedShape(
                        new Rectangle(area.x(), area.y(), area.width(), area.height()))
                .getBounds2D();
        double gap = UIScale.scale(CLEARANCE) * Math.min(1, 0.4 + toScreen.getScaleX());
        double round = Math.min(Math.min(box.getWidth(), box.getHeight()), 4 * gap) + 2 * gap;
        return new RoundRectangle2D.Double(
                box.getX() - gap, box.getY() - gap, box.getWidth() + 2 * gap, box.getHeight() + 2 * gap, round, round);
    }

    @Override
    public void paint(Graphics2D graphics, AffineTransform toScreen) {
        List<Choice> choices = choices();
        Rectangle clip = graphics.getClipBounds();
        for (Candidate mark : candidates) {
            Shape ring = ring(mark, toScreen);
            if (ring.intersects(clip)) {
                float width = UIScale.scale(mark.equals(current) ? 2.4f : 1.2f);
                float[] dashes = mark.isRemoved(choices) ? null : new float[] {UIScale.scale(3f)};
                graphics.setColor(new Color(0, 0, 0, 110));
                graphics.setStroke(new BasicStroke(width + 1.5f));
                graphics.draw(ring);
                graphics.setColor(mark.sure() ? SURE : DOUBTFUL);
                graphics.setStroke(new BasicStroke(width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0));
                graphics.draw(ring);
            }
        }
    }

    @Override
    public Optional<Runnable> at(Point2D position, AffineTransform toScreen) {
        return candidates.stream()
                .filter(mark -> ring(mark, toScreen).contains(position))
                .min(Comparator.comparingLong(mark -> mark.bounds().area()))
                .map(mark -> () -> {
                    current = mark;
                    reverse();
                });
    }
}

package quell.ui.form;

import com.formdev.flatlaf.util.UIScale;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Cursor;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.geom.Ellipse2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JTextField;
import org.jspecify.annotations.Nullable;
import quell.filter.InvalidStepException;
import quell.filter.PeaksSetting;
import quell.io.codec.ForeignImages;
import quell.measure.Frequency;
import quell.ui.widget.Widgets;

/**
 * A spectrum with rings around the chosen peaks. A click adds or drops one, and the text below does the same by keys.
 */
final class PeaksField extends SettingField<Optional<List<Frequency>>> {
    private static final double REACH = 0.016;
    private static final Color RING = new Color(0xFF4FD8);

    private final JTextField text = new JTextField();
    private final JPanel map = Widgets.named("Spectrum", new JPanel() {
        @Override
        protected void paintComponent(Graphics graphics) {
            super.paintComponent(graphics);
            paintSpectrum((Graphics2D) graphics.create());
        }
    });
    private PeaksSetting.@Nullable View view;
    private @Nullable BufferedImage picture;

    PeaksField(PeaksSetting setting) {
        super(setting);
        Widgets.onEdit(text, () -> {
            map.repaint();
            changed();
        });
        map.setCursor(Cursor.getPredefinedCursor(Cursor.CROSSHAIR_CURSOR));
        map.addMouseListener(new MouseAdapter() {
            @Override
            public void mousePressed(MouseEvent event) {
                toggle(new Frequency(
                        (double) event.getX() / map.getWidth() - 0.5, (double) event.getY() / map.getHeight() - 0.5));
            }
        });
        panel().add(map, "span, center, w 256!, h 256!, gapbottom 4, wrap");
        panel().add(Widgets.labelFor(setting.label(), text));
        panel().add(text, "pushx, growx, wmin 0, w 0");
        panel().add(Widgets.button("Auto", () -> display(Optional.empty())));
    }

    void showSpectrum(PeaksSetting.View shown) {
        if (view == null || !view.spectrum().equals(shown.spectrum())) {
            picture = ForeignImages.toBufferedImage(shown.spectrum().picture());
        }
        view = shown;
        map.repaint();
    }

    private List<Frequency> chosen() {
        try {
            return read(warning -> {}).orElse(view == null ? List.of() : view.found());
        } catch (InvalidStepException halfTyped) {
            return List.of();
        }
    }

    private void toggle(Frequency pointed) {
        List<Frequency> peaks = new ArrayList<>(chosen());
        if (!peaks.removeIf(peak -> peak.distance(pointed) < 1.3 * REACH) && view != null) {
            peaks.add(view.spectrum().nearest(pointed, REACH));
        }
        display(Optional.of(peaks));
    }

    private void paintSpectrum(Graphics2D graphics) {
        int side = map.getWidth();
        graphics.setRenderingHint(RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        double halfBin = picture == null ? 0 : 0.5 / picture.getWidth();
        graphics.drawImage(picture, 0, 0, side, map.getHeight(), null);
        graphics.setColor(RING);
        graphics.setStroke(new BasicStroke(UIScale.scale(1.5f)));
        for (Frequency peak : chosen()) {
            for (int sign : new int[] {1, -1}) {
                graphics.draw(new Ellipse2D.Double(
                        (0.5 + halfBin + sign * peak.x() - 1.3 * REACH) * side,
                        (0.5 + halfBin + sign * peak.y() - 1.3 * REACH) * side,
                        2.6 * REACH * side,
                        2.6 * REACH * side));
            }
        }
        graphics.dispose();
    }

    @Override
    Optional<List<Frequency>> read(Consumer<String> warnings) {
        return setting().parse(text.getText().replace(" ", ""), warnings);
    }

    @Override
    void display(Optional<List<Frequency>> value) {
        text.setText(setting().format(value));
    }

    @Override
    JComponent input() {
        return text;
    }
}

package quell.ui.analysis;

import com.formdev.flatlaf.FlatClientProperties;
import java.awt.event.FocusAdapter;
import java.awt.event.FocusEvent;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import javax.swing.JButton;
import javax.swing.JPanel;
import javax.swing.JSlider;
import javax.swing.JTextField;
import javax.swing.SwingConstants;
import net.miginfocom.swing.MigLayout;
import org.jspecify.annotations.Nullable;
import quell.filter.Numbers;
import quell.image.Bitmap;
import quell.image.Range;
import quell.measure.Exposure;
import quell.ui.widget.Widgets;

/** Sets the values that a deep image shows as black and white. */
final class RangeControls extends JPanel {
    private static final int POSITIONS = 1000;

    private final JTextField[] fields = {new JTextField(5), new JTextField(5)};
    private final JSlider[] sliders = {new JSlider(0, POSITIONS), new JSlider(0, POSITIONS)};
    private final Consumer<Range> listener;
    private @Nullable Bitmap image;
    private Range range = Range.BYTE;
    private Range travel = Range.BYTE;
    private boolean following;

    RangeControls(Consumer<Range> listener) {
        super(new MigLayout("insets 4 0 0 0, gap 6 2, wrap 3", "[][grow,fill][]"));
        this.listener = listener;
        add(Widgets.styled("Display range", "muted"), "span, split 3, growx, pushx");
        add(preset("Auto", "Fit the range to the values", Exposure::bulk));
        add(preset("Full", "From black to the image's white", own -> own.scale().view()));
        for (int end = 0; end < 2; end++) {
            addEnd(end, end == 0 ? "Black" : "White");
        }
        setVisible(false);
    }

    private JButton preset(String text, String tip, Function<Bitmap, Range> choice) {
        JButton button = Widgets.button(
                text, () -> Optional.ofNullable(image).map(choice).ifPresent(listener));
        button.setToolTipText(tip);
        button.putClientProperty(FlatClientProperties.BUTTON_TYPE, FlatClientProperties.BUTTON_TYPE_TOOLBAR_BUTTON);
        return button;
    }

    private void addEnd(int end, String name) {
        JTextField field = fields[end];
        Runnable typed = () -> {
            if (!field.getText().equals(Numbers.brief(value(end)))) {
                Numbers.parse(field.getText().strip()).ifPresent(value -> move(end, value));
                field.setText(Numbers.brief(value(end)));
            }
        };
        field.setHorizontalAlignment(SwingConstants.RIGHT);
        field.addActionListener(event -> typed.run());
        field.addFocusListener(new FocusAdapter() {
            @Override
            public void focusLost(FocusEvent event) {
                typed.run();
            }
        });
        sliders[end].addChangeListener(event -> {
            if (!following && image != null) {
                move(end, image.depth().nearest(travel.value(255.0 * sliders[end].getValue() / POSITIONS)));
            }
        });
        add(Widgets.labelFor(name, field));
        add(Widgets.named(name + " slider", sliders[end]), "wmin 0");
        add(field);
    }

    private double value(int end) {
        return end == 0 ? range.black() : range.white();
    }

    private void move(int end, double value) {
        if (end == 0 ? value < range.white() : value > range.black()) {
            listener.accept(end == 0 ? new Range(value, range.white()) : new Range(range.black(), value));
        }
    }

    /** Hidden without an image. */
    void show(@Nullable Bitmap deep, Range shown) {
        setVisible(deep != null);
        if (deep == null || (deep.equals(image) && shown.equals(range))) {
            image = deep;
            return;
        }
        image = deep;
        range = shown;
        following = true;
        if (!sliders[0].getValueIsAdjusting() && !sliders[1].getValueIsAdjusting()) {
            travel = new Range(
                    Math.min(shown.black(), deep.extent().black()),
                    Math.max(shown.white(), deep.extent().white()));
            IntStream.of(0, 1)
                    .forEach(
                            end -> sliders[end].setValue((int) Math.round(travel.level(value(end)) / 255 * POSITIONS)));
        }
        IntStream.of(0, 1).forEach(end -> fields[end].setText(Numbers.brief(value(end))));
        following = false;
    }
}

package quell.ui.desktop;

import com.formdev.flatlaf.FlatClientProperties;
import java.util.List;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import net.miginfocom.swing.MigLayout;
import quell.ui.text.Texts;
import quell.ui.widget.Widgets;

/** Says above an image what it lost on the way from its file, or to it. */
final class Banner extends JPanel {
    private final JTextArea text = Widgets.named("Banner", new JTextArea());
    private List<String> shown = List.of();

    Banner() {
        super(new MigLayout("insets 6 10 6 6", "[grow,fill][]"));
        putClientProperty(FlatClientProperties.STYLE_CLASS, "banner");
        text.setLineWrap(true);
        text.setWrapStyleWord(true);
        text.setEditable(false);
        text.setFocusable(false);
        text.setOpaque(false);
        add(text, "wmin 0");
        add(Widgets.iconButton("close", "Dismiss", () -> setVisible(false)), "top");
        setVisible(false);
    }

    /** A banner that was dismissed stays away until there is something else to say. */
    void show(List<String> losses) {
        if (!losses.equals(shown)) {
            shown = losses;
            text.setText(Texts.sentences(losses) + " Save offers a copy, so that the original stays whole.");
            setVisible(!losses.isEmpty());
        }
    }
}

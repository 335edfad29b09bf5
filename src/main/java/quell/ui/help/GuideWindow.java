package quell.ui.help;

import com.formdev.flatlaf.ui.FlatEmptyBorder;
import com.formdev.flatlaf.util.UIScale;
import java.awt.Color;
import java.awt.Rectangle;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.swing.JComponent;
import javax.swing.JDialog;
import javax.swing.JEditorPane;
import javax.swing.JList;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.ListSelectionModel;
import javax.swing.SwingUtilities;
import javax.swing.event.HyperlinkEvent;
import javax.swing.text.html.HTMLEditorKit;
import javax.swing.text.html.StyleSheet;
import quell.ui.text.Texts;
import quell.ui.theme.Theme;
import quell.ui.widget.Messages;
import quell.ui.widget.ModalDialog;
import quell.ui.widget.Widgets;

/** A window with the {@link Manual}. It is not modal, so it can stay open beside the dialog that it explains. */
public final class GuideWindow extends JDialog {
    private static final List<String> OTHER_PAGES = List.of("filters.md", "formats.md", "command-line.md");

    private record Part(String title, String topic) {
        @Override
        public String toString() {
            return title;
        }
    }

    private final List<Part> parts = parts();
    private final JList<Part> contents = Widgets.named("Contents", new JList<>(parts.toArray(Part[]::new)));
    private final JEditorPane text = Widgets.named("Text", new JEditorPane());
    private String page = "";
    private boolean following;

    private GuideWindow(java.awt.Window owner) {
        super(owner, "User Guide");
        text.setEditorKit(styled());
        text.putClientProperty(JEditorPane.HONOR_DISPLAY_PROPERTIES, true);
        text.setEditable(false);
        text.setBorder(new FlatEmptyBorder(4, 20, 20, 20));
        text.setBackground(contents.getBackground());
        text.addHyperlinkListener(event -> {
            if (event.getEventType() == HyperlinkEvent.EventType.ACTIVATED) {
                follow(event.getDescription());
            }
        });
        contents.setSelectionMode(ListSelectionModel.SINGLE_SELECTION);
        contents.setFixedCellHeight(UIScale.scale(26));
        contents.addListSelectionListener(event -> {
            if (!following && contents.getSelectedValue() != null) {
                show(contents.getSelectedValue().topic);
            }
        });
        JPanel content = Widgets.panel("insets 12, fill", "[fill][grow,fill]", "[fill]");
        content.add(new JScrollPane(contents), "w pref+8!");
        content.add(new JScrollPane(text), "w 200:600:, h 160:560:");
        setContentPane(content);
        setDefaultCloseOperation(DISPOSE_ON_CLOSE);
        Widgets.bind(getRootPane(), JComponent.WHEN_IN_FOCUSED_WINDOW, "ESCAPE", this::dispose);
        pack();
        Rectangle screen = ModalDialog.usableScreen(getGraphicsConfiguration());
        setSize(Math.min(getWidth(), screen.width), Math.min(getHeight(), screen.height));
        setLocation(
                screen.x + Math.min(UIScale.scale(40), screen.width - getWidth()),
                screen.y + (screen.height - getHeight()) / 2);
    }

    /** Lets F1 in a dialog open a topic. */
    public static void bind(JDialog dialog, String topic) {
        Widgets.bind(dialog.getRootPane(), JComponent.WHEN_IN_FOCUSED_WINDOW, "F1", () -> open(dialog, topic));
    }

    public static void open(java.awt.Window owner, String topic) {
        GuideWindow guide = Arrays.stream(owner.getOwnedWindows())
                .filter(window -> window instanceof GuideWindow && window.isDisplayable())
                .map(GuideWindow.class::cast)
                .findFirst()
                .orElseGet(() -> new GuideWindow(owner));
        guide.setVisible(true);
        guide.toFront();
        guide.show(topic);
    }

    private static List<Part> parts() {
        List<String> headings = Manual.headings(Manual.GUIDE);
        return Stream.concat(
                        headings.stream()
                                .map(heading -> new Part(heading, Manual.GUIDE + "#" + Manual.anchor(heading))),
                        OTHER_PAGES.stream()
                                .map(other -> new Part(Manual.headings(other).get(0), other)))
                .toList();
    }

    private static HTMLEditorKit styled() {
        StyleSheet style = new StyleSheet();
        style.addStyleSheet(new HTMLEditorKit().getStyleSheet());
        Function<Color, String> css = colour -> Texts.format("#%06x", colour.getRGB() & 0xFFFFFF);
        style.addRule("a { color: " + css.apply(Theme.accent()) + " }");
        style.addRule("h1, h2, h3 { margin: 18px 0 0 0 } h1 { font-size: 1.6em } h2 { font-size: 1.3em }");
        style.addRule("h3 { font-size: 1.1em } p, table, pre { margin: 7px 0 0 0 } code, pre { font-size: 1em }");
        style.addRule("ol, ul { margin: 7px 0 0 20px } th { text-align: left }");
        style.addRule("td, th { padding: 3px 10px 3px 0; border-bottom: 1px solid " + css.apply(Theme.line()) + " }");
        return new HTMLEditorKit() {
            // Setting it would restyle every HTML text in the program.
            @Override
            public StyleSheet getStyleSheet() {
                return style;
            }
        };
    }

    private void follow(String link) {
        show(link.startsWith("#") ? page + link : link);
    }

    private void show(String topic) {
        String wanted = topic.replaceFirst("#.*", "");
        if (!wanted.equals(page)) {
            Optional<String> html = Manual.html(wanted);
            if (html.isEmpty()) {
                Messages.inform(this, getTitle(), "That is not in the manual: " + topic);
                return;
            }
            page = wanted;
            text.setText(html.get());
            text.setCaretPosition(0);
        }
        following = true;
        contents.setSelectedValue(
                parts.stream()
                        .filter(part -> part.topic.equals(topic) || part.topic.equals(wanted))
                        .findFirst()
                        .orElse(null),
                true);
        following = false;
        // Once the page has been laid out.
        SwingUtilities.invokeLater(() -> {
            text.scrollRectToVisible(new Rectangle());
            text.scrollToReference(topic.substring(topic.indexOf('#') + 1));
        });
    }
}

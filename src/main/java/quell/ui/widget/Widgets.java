package quell.ui.widget;

import com.formdev.flatlaf.FlatClientProperties;
import javax.swing.AbstractButton;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.event.DocumentEvent;
import javax.swing.event.DocumentListener;
import javax.swing.text.JTextComponent;
import net.miginfocom.swing.MigLayout;
import quell.ui.text.Keys;
import quell.ui.text.Texts;
import quell.ui.theme.Icons;

/** Small components, made the same way everywhere. An {@code &} in a text marks its mnemonic. */
public final class Widgets {
    private Widgets() {}

    public static JPanel panel(String layout, String columns, String rows) {
        return new JPanel(new MigLayout(layout, columns, rows));
    }

    /** {@code style} names a class in the theme, such as "muted" or "h2". */
    public static JLabel styled(String text, String style) {
        JLabel label = new JLabel(text);
        label.putClientProperty(FlatClientProperties.STYLE_CLASS, style);
        return label;
    }

    /** A label that also gives its field a name for screen readers. */
    public static JLabel labelFor(String marked, JComponent field) {
        JLabel label = new JLabel(Texts.withoutMnemonic(marked));
        label.setDisplayedMnemonic(Texts.mnemonic(marked));
        label.setLabelFor(field);
        named(label.getText(), field);
        return label;
    }

    public static <C extends JComponent> C named(String name, C component) {
        component.setName(name);
        component.getAccessibleContext().setAccessibleName(name);
        return component;
    }

    public static <B extends AbstractButton> B titled(String marked, B button) {
        button.setText(Texts.withoutMnemonic(marked));
        button.setMnemonic(Texts.mnemonic(marked));
        button.setDisplayedMnemonicIndex(Texts.mnemonicIndex(marked));
        return named(button.getText(), button);
    }

    public static JButton button(String marked, Runnable action) {
        JButton button = titled(marked, new JButton());
        button.addActionListener(event -> action.run());
        return button;
    }

    /** A flat button with only an icon. */
    public static JButton iconButton(String icon, String tip, Runnable action) {
        JButton button = named(tip, new JButton(Icons.named(icon)));
        button.setToolTipText(tip);
        button.putClientProperty(FlatClientProperties.BUTTON_TYPE, FlatClientProperties.BUTTON_TYPE_TOOLBAR_BUTTON);
        button.setRequestFocusEnabled(false);
        button.addActionListener(event -> action.run());
        return button;
    }

    /** Runs {@code listener} after every change to a field's text. */
    public static void onEdit(JTextComponent field, Runnable listener) {
        field.getDocument().addDocumentListener(new DocumentListener() {
            @Override
            public void insertUpdate(DocumentEvent event) {
                listener.run();
            }

            @Override
            public void removeUpdate(DocumentEvent event) {
                listener.run();
            }

            @Override
            public void changedUpdate(DocumentEvent event) {
                listener.run();
            }
        });
    }

    /** {@code condition} is one of {@link JComponent}'s, such as {@code WHEN_FOCUSED}. */
    public static void bind(JComponent component, int condition, String keys, Runnable action) {
        component.registerKeyboardAction(event -> action.run(), Keys.parse(keys), condition);
    }
}

package quell.ui.widget;

import com.formdev.flatlaf.FlatClientProperties;
import com.formdev.flatlaf.util.UIScale;
import java.awt.Dimension;
import java.util.List;
import javax.swing.BorderFactory;
import javax.swing.JTextArea;
import javax.swing.text.DefaultCaret;

/** A paragraph that wraps at a fixed width. */
public final class Note extends JTextArea {
    private final int wrapWidth;
    private int leastHeight;

    /** {@code style} names a class in the theme: "", "muted", "hint" or "problem". The width is before scaling. */
    public Note(String text, String style, int wrapWidth) {
        super(text);
        this.wrapWidth = wrapWidth;
        setLineWrap(true);
        setWrapStyleWord(true);
        setEditable(false);
        setFocusable(false);
        setOpaque(false);
        setBorder(BorderFactory.createEmptyBorder());
        setHighlighter(null);
        // Otherwise a change of text scrolls it into view.
        ((DefaultCaret) getCaret()).setUpdatePolicy(DefaultCaret.NEVER_UPDATE);
        show(text, style);
    }

    /** Keeps room for the longest of some texts, so that what lies around it stays put. */
    public void reserve(List<String> texts) {
        String shown = getText();
        for (String text : texts) {
            setText(text);
            leastHeight = getPreferredSize().height;
        }
        setText(shown);
    }

    public void show(String text, String style) {
        setText(text);
        putClientProperty(FlatClientProperties.STYLE_CLASS, style);
        getAccessibleContext().setAccessibleName(text);
    }

    /** A layout that stretched it would be undone by the next measuring, and the two would never end. */
    @Override
    public void setBounds(int x, int y, int width, int height) {
        super.setBounds(x, y, UIScale.scale(wrapWidth), height);
    }

    @Override
    public Dimension getPreferredSize() {
        int width = UIScale.scale(wrapWidth);
        if (getWidth() != width || getHeight() == 0) {
            setSize(width, Math.max(1, getHeight()));
        }
        return new Dimension(width, Math.max(leastHeight, super.getPreferredSize().height));
    }

    @Override
    public Dimension getMinimumSize() {
        return getPreferredSize();
    }

    @Override
    public Dimension getMaximumSize() {
        return getPreferredSize();
    }
}

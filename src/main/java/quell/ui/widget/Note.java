package quell.ui.widget;

import com.formdev.flatlaf.FlatClientProperties;
import com.formdev.flatlaf.util.UIScale;
import java.awt.Dimension;
import javax.swing.BorderFactory;
import javax.swing.JTextArea;
import javax.swing.text.DefaultCaret;

/** A paragraph that wraps at a fixed width. */
public final class Note extends JTextArea {
    private final int wrapWidth;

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

    public void show(String text, String style) {
        setText(text);
        putClientProperty(FlatClientProperties.STYLE_CLASS, style);
        getAccessibleContext().setAccessibleName(text);
    }

    @Override
    public Dimension getPreferredSize() {
        int width = UIScale.scale(wrapWidth);
        if (getWidth() != width || getHeight() == 0) {
            setSize(width, Math.max(1, getHeight()));
        }
        return new Dimension(width, super.getPreferredSize().height);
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

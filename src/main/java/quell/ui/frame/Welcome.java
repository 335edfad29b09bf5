package quell.ui.frame;

import com.formdev.flatlaf.FlatClientProperties;
import com.formdev.flatlaf.ui.FlatUIUtils;
import com.formdev.flatlaf.util.UIScale;
import java.awt.BasicStroke;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.geom.RoundRectangle2D;
import javax.swing.JButton;
import javax.swing.JLabel;
import javax.swing.JPanel;
import net.miginfocom.swing.MigLayout;
import quell.ui.action.Opener;
import quell.ui.action.Sample;
import quell.ui.text.Texts;
import quell.ui.theme.Icons;
import quell.ui.theme.Theme;
import quell.ui.widget.Widgets;

/** What the window shows while no image is open. */
final class Welcome extends JPanel {
    Welcome(Opener opener, Runnable choose) {
        super(new MigLayout("fill", "[center]", "[center]"));
        JPanel target = new JPanel(new MigLayout("insets 36 56 32 56, wrap", "[center]", "[]14[]4[]22[]30[]6[]")) {
            @Override
            protected void paintComponent(Graphics original) {
                Graphics2D graphics = (Graphics2D) original.create();
                FlatUIUtils.setRenderingHints(graphics);
                float unit = UIScale.scale(1f);
                graphics.setColor(Theme.line());
                graphics.setStroke(new BasicStroke(
                        2 * unit,
                        BasicStroke.CAP_ROUND,
                        BasicStroke.JOIN_ROUND,
                        1,
                        new float[] {6 * unit, 7 * unit},
                        0));
                graphics.draw(new RoundRectangle2D.Float(
                        2 * unit, 2 * unit, getWidth() - 4 * unit, getHeight() - 4 * unit, 24 * unit, 24 * unit));
                graphics.dispose();
            }
        };
        target.setOpaque(false);
        target.add(new JLabel(Icons.named("quell").derive(72, 72)));
        target.add(Widgets.styled("Drop an image or a folder here", "h1"));
        target.add(Widgets.styled("A grainy photo, a speckled scan or a lab image", "muted"));
        JButton open = Widgets.button("Open…", choose);
        open.putClientProperty(FlatClientProperties.STYLE_CLASS, "primary");
        target.add(open, "w 140!, h 32!");
        target.add(Widgets.styled("Or try a sample", "muted"));
        JPanel samples = Widgets.panel("insets 0, wrap 3", "[fill,sizegroup same]", "");
        for (Sample sample : Sample.values()) {
            samples.add(Widgets.button(Texts.withoutMnemonic(sample.menuText()), () -> opener.open(sample)));
        }
        target.add(samples);
        add(target);
    }
}

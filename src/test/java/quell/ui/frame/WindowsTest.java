package quell.ui.frame;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Dimension;
import java.awt.Rectangle;
import java.util.stream.Stream;
import javax.swing.JDialog;
import org.assertj.swing.fixture.DialogFixture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import quell.testing.Images;

class WindowsTest extends EditorRig {
    @BeforeEach
    void openFour() {
        Stream.of("a", "b", "c", "d").forEach(name -> open(name + ".png", Images.noisy(40, 30)));
    }

    @Test
    void tilesMakeRoomForAPanel() {
        menu("Window", "Tile");
        int width = get(() -> desktop().getWidth());
        menu("Analyze", "Histogram");
        await("the panel", () -> desktop().getWidth() < width);
        Dimension size = get(() -> desktop().getSize());
        assertThat(get(() -> windows().get(3).getBounds()))
                .isEqualTo(new Rectangle(size.width / 2, size.height / 2, size.width / 2, size.height / 2));
    }

    @Test
    void aChangeOfThemeBringsNoDefaultIcon() {
        menu("View", "Theme", "Dark");
        assertThat(get(() -> window().getFrameIcon())).isNull();
    }

    @Test
    void aFilterDialogStartsInTheControlThatSwingExpects() {
        press("menu G");
        DialogFixture gaussian = dialog("Gaussian Blur");
        JDialog dialog = (JDialog) gaussian.target();
        assertThat(get(() -> dialog.getFocusTraversalPolicy().getInitialComponent(dialog)))
                .isSameAs(gaussian.textBox("Sigma σ").requireFocused().target());
        leave(gaussian, "ESCAPE");
    }
}

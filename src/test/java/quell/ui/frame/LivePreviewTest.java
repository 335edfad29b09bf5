package quell.ui.frame;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Point;
import java.awt.geom.Point2D;
import java.util.Random;
import java.util.concurrent.Callable;
import javax.swing.JButton;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.JPanel;
import javax.swing.JSpinner;
import javax.swing.JTextField;
import javax.swing.JToggleButton;
import org.assertj.swing.fixture.DialogFixture;
import org.junit.jupiter.api.Test;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Region;
import quell.recipe.Catalogue;
import quell.testing.Images;
import quell.ui.canvas.ImageCanvas;
import quell.ui.canvas.Viewport;
import quell.ui.widget.Note;

class LivePreviewTest extends EditorRig {
    private final Bitmap photo = Images.withGrain(Images.scene(400, 300), 10, new Random(1));

    private void awaitOnCanvas(Bitmap wanted) {
        Region part = new Region(20, 20, 360, 260);
        await("the canvas", () -> Images.largestDifference(shown(window().canvas(), part), wanted.crop(part)) == 0);
    }

    private String result() {
        return named(window(), JLabel.class, "Result").getText();
    }

    @Test
    void theDocumentShowsEachSettingAndCancelPutsItBack() {
        open("photo.png", photo);
        press("menu G");
        DialogFixture blur = dialog("Gaussian Blur");
        awaitOnCanvas(Images.apply(photo, "gaussian"));
        blur.textBox("Sigma σ").deleteText().enterText("4");
        awaitOnCanvas(Images.apply(photo, "gaussian sigma=4"));
        double pictureEnds = get(() -> window().canvas().getLocationOnScreen().x
                + window().canvas().toScreen().getTranslateX()
                + 400);
        assertThat(pictureEnds).isLessThanOrEqualTo(blur.target().getX());
        leave(blur, "ESCAPE");
        awaitOnCanvas(photo);

        menu("Image", "Resize…");
        DialogFixture resize = dialog("Resize");
        resize.textBox("Percent").deleteText().enterText("50");
        await("the smaller view", () -> window().viewport().image().width() == 200);
        leave(resize, "ESCAPE");
        awaitOnCanvas(photo);
    }

    @Test
    void autoDenoiseOpensAtFullSizeOnDetailAndTheNavigatorMovesBothViews() {
        Region detail = new Region(1900, 200, 400, 400);
        open(
                "wall.bmp",
                Images.withGrain(
                        Images.of(
                                2600,
                                1700,
                                (x, y) -> Argb.grey(detail.contains(x, y) && (x / 23 + y / 37) % 2 == 0 ? 190 : 110)),
                        8,
                        new Random(1)));
        press("menu shift D");
        DialogFixture auto = dialog("Auto Denoise");
        Viewport closeUp =
                get(() -> named(auto.target(), ImageCanvas.class, "Preview").viewport());
        Viewport wide = get(() -> window().viewport());
        assertThat(get(wide::zoom)).isEqualTo(1);
        assertThat(get(closeUp::visible).intersect(detail).isEmpty()).isFalse();
        auto.textBox("Colour").requireDisabled();

        Callable<Point> place =
                () -> named(auto.target(), JTextField.class, "Luminance").getLocationOnScreen();
        Point before = get(place);
        await(
                "the findings",
                () -> named(auto.target(), Note.class, "Findings").getText().startsWith("Found"));
        robot.waitForIdle();
        assertThat(get(place)).isEqualTo(before);

        JPanel navigator = get(() -> named(auto.target(), JPanel.class, "Navigator"));
        robot.click(navigator, new Point(navigator.getWidth() / 4, navigator.getHeight() * 3 / 4));
        assertThat(get(closeUp::visible).contains(650, 1275)).isTrue();
        assertThat(get(() -> wide.visible().contains(closeUp.visible()))).isTrue();
        leave(auto, "ESCAPE");
        assertThat(get(wide::visible)).isEqualTo(get(wide::image));
    }

    @Test
    void aStripSaysWhatAStepDidAndTunedValuesWaitBehindAButton() {
        open("photo.png", photo);
        press("menu shift D");
        DialogFixture first = dialog("Auto Denoise");
        first.textBox("Colour").deleteText().enterText("2");
        leave(first, "ENTER");
        Images.assertSame(image(), Images.apply(photo, "auto chroma=2"));
        await("the figures", () -> result().matches("Auto Denoise: noise (9|10)\\.\\d → [0-3]\\.\\d\\..*"));
        robot.click(get(() -> named(window(), JToggleButton.class, "Compare")));
        assertThat(get(() -> item("View", "Before/After").isSelected())).isTrue();
        robot.click(get(() -> named(window(), JButton.class, "Undo")));
        Images.assertSame(image(), photo);
        assertThat(get(() -> window().results().isVisible())).isFalse();

        press("menu shift D");
        DialogFixture second = dialog("Auto Denoise");
        second.textBox("Colour").requireText("1");
        second.button("Last Used").click();
        second.textBox("Colour").requireText("2");
    }

    @Test
    void adviceIsAButton() {
        double[] bands = new Random(3).doubles(300, -14, 14).toArray();
        Bitmap striped =
                Images.withGrain(Images.of(400, 300, (x, y) -> Argb.grey((int) (120 + bands[y]))), 3, new Random(1));
        open("striped.png", striped);
        press("menu shift D");
        DialogFixture auto = dialog("Auto Denoise");
        await(
                "the advice",
                () -> all(auto.target(), JButton.class).stream()
                        .anyMatch(button -> "Try Banding First…".equals(button.getText())));
        auto.button("Try Banding First…").click();
        leave(dialog("Banding"), "ESCAPE");

        press("menu shift D");
        leave(dialog("Auto Denoise"), "ENTER");
        await("the advice again", () -> result().endsWith("It has stripes."));
        robot.click(get(() -> named(window(), JButton.class, "Try Banding First…")));
        leave(dialog("Banding"), "ENTER");
        Images.assertSame(image(), Images.apply(striped, "destripe"));
    }

    @Test
    void aClickKeepsAMarkAndTheHistoryRemembersIt() {
        Bitmap soft = Images.apply(photo, "gaussian sigma=1.2");
        Bitmap dusty = Images.of(
                400,
                300,
                (x, y) -> Math.hypot(x % 50 - 25, y % 60 - 30 - x / 50 % 3 * 7) < 2.6
                        ? Argb.grey(250)
                        : soft.pixel(x, y));
        open("dusty.png", dusty);
        menu("Image", "Restore", "Dust and Scratches…");
        DialogFixture dust = dialog("Dust and Scratches");
        await(
                "the marks",
                () -> named(dust.target(), Note.class, "Findings").getText().startsWith("Found"));
        ImageCanvas closeUp = get(() -> named(dust.target(), ImageCanvas.class, "Preview"));
        robot.click(closeUp, get(() ->
                (Point) closeUp.toScreen().transform(new Point2D.Double(175.5, 150.5), new Point())));
        leave(dust, "ENTER");
        assertThat(image().luma(175, 150)).isEqualTo(250);
        assertThat(image().luma(25, 150)).isLessThan(200);
        assertThat(get(() -> window().document()
                        .history()
                        .current()
                        .edit()
                        .orElseThrow()
                        .step()
                        .brief()))
                .startsWith("dust marks=-17");
        assertThat(preferences.lastStep(Catalogue.find("dust")).brief()).isEqualTo("dust");
    }

    @Test
    void f1OpensTheDialogsPartOfTheGuide() {
        open("photo.png", photo);
        menu("Image", "Restore", "Descreen…");
        dialog("Descreen");
        press("F1");
        DialogFixture guide = dialog("User Guide");
        assertThat(get(() -> named(guide.target(), JList.class, "Contents").getSelectedValue()))
                .hasToString("An old print or slide");
    }

    @Test
    void healingStrokesShareARowAndBracketsSizeTheBrush() {
        open("photo.png", photo);
        menu("View", "History");
        menu("Edit", "Tool", "Healing Brush");
        JSpinner size = get(() -> named(frame, JSpinner.class, "Healing brush size"));
        run(() -> window().canvas().requestFocusInWindow());
        robot.type(']');
        await("a larger brush", () -> size.getValue().equals(20));
        for (int y : new int[] {40, 120, 200}) {
            drag(50, y, 90, y);
        }
        JList<?> steps = get(() -> named(frame, JList.class, "Steps"));
        assertThat(get(() -> steps.getModel().getSize())).isEqualTo(2);
        robot.click(get(() -> named(frame, JButton.class, "Remove Step")));
        Images.assertSame(image(), photo);
    }
}

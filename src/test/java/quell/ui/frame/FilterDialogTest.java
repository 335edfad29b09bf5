package quell.ui.frame;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Component;
import java.awt.Toolkit;
import java.awt.event.KeyEvent;
import java.nio.file.Path;
import javax.swing.JButton;
import javax.swing.JTextField;
import javax.swing.MenuSelectionManager;
import org.assertj.swing.fixture.DialogFixture;
import org.junit.jupiter.api.Test;
import quell.image.Bitmap;
import quell.image.Region;
import quell.recipe.Recipe;
import quell.recipe.StepParser;
import quell.testing.Images;
import quell.ui.canvas.ImageCanvas;
import quell.ui.widget.Note;

class FilterDialogTest extends EditorRig {
    private final Bitmap photo = Images.noisy(400, 300);

    @Test
    void blursDiffusesUndoesAndSaves() {
        Path file = open("photo.png", photo);
        assertThat(get(frame::getTitle)).isEqualTo("photo.png – Quell");

        press("menu G");
        DialogFixture gaussian = dialog("Gaussian Blur");
        gaussian.textBox("Sigma σ").deleteText().enterText("2,5");
        await(
                "the chosen size",
                () -> named(gaussian.target(), JTextField.class, "Kernel size")
                        .getText()
                        .equals("17"));
        leave(gaussian, "ENTER");
        Bitmap blurred = Images.apply(photo, "gaussian sigma=2.5");
        Images.assertSame(image(), blurred);

        press("menu D");
        leave(dialog("Anisotropic Diffusion"), "ENTER");
        Images.assertSame(image(), Images.apply(blurred, "diffusion"));
        assertThat(get(() -> item("Edit", "Undo Anisotropic Diffusion").isEnabled()))
                .isTrue();
        assertThat(get(frame::getTitle)).isEqualTo("photo.png * – Quell");

        press("menu Z");
        press("menu S");
        answer("Save", "Replace");
        await("the save", () -> !window().document().isModified());
        Images.assertSame(Images.load(file), blurred);

        press("menu shift Z");
        Images.assertSame(image(), Images.apply(blurred, "diffusion"));
    }

    @Test
    void thePreviewShowsWhatOkWillGiveRightOfTheSplit() {
        open("photo.png", photo);
        press("menu D");
        DialogFixture dialog = dialog("Anisotropic Diffusion");
        ImageCanvas canvas = get(() -> named(dialog.target(), ImageCanvas.class, "Preview"));
        Region right = new Region(230, 80, 120, 150);
        Region left = new Region(50, 80, 120, 150);
        Bitmap wanted = Images.apply(photo, "diffusion").crop(right);

        await("the preview", () -> Images.largestDifference(shown(canvas, right), wanted) == 0);
        Images.assertSame(get(() -> shown(canvas, left)), photo.crop(left));
        leave(dialog, "ESCAPE");
        assertThat(get(() -> window().document().isModified())).isFalse();
    }

    @Test
    void marksABadValueRemembersAGoodOneAndResets() {
        open("photo.png", photo);
        press("menu G");
        DialogFixture first = dialog("Gaussian Blur");
        first.textBox("Sigma σ").deleteText().enterText("wide");
        first.button("OK").requireDisabled();
        assertThat(get(() -> all(first.target(), Note.class).stream()
                        .map(Note::getText)
                        .toList()))
                .contains("Sigma σ must be a number from 0.1 to 100, not \"wide\".");
        first.textBox("Sigma σ").deleteText().enterText("3");
        leave(first, "ENTER");
        settle();

        press("menu G");
        DialogFixture second = dialog("Gaussian Blur");
        second.textBox("Sigma σ").requireText("3");
        second.button("Reset").click();
        second.textBox("Sigma σ").requireText("1");
    }

    @Test
    void theLambdaLimitFollowsTheNeighbours() {
        open("photo.png", photo);
        press("menu D");
        DialogFixture dialog = dialog("Anisotropic Diffusion");
        dialog.comboBox("Neighbours").selectItem("8 neighbours");
        dialog.textBox("Lambda λ").requireText("0.125");
        dialog.textBox("Lambda λ").deleteText().enterText("0.2");
        dialog.button("OK").requireDisabled();
        dialog.comboBox("Neighbours").selectItem("4 neighbours");
        dialog.button("OK").requireEnabled();
    }

    @Test
    void cancellingLongWorkLeavesTheDocumentAsItWas() {
        Bitmap large = Images.noisy(1500, 1000);
        open("large.bmp", large);
        run(() -> window().perform(
                        window().document().apply("Slow", Recipe.of(StepParser.parse("median size=101 passes=10")))));
        await("the progress bar", () -> window().work().isBusy());
        assertThat(get(() -> item("Image", "Smooth").isEnabled())).isFalse();

        robot.click(get(() -> named(window(), JButton.class, "Cancel")));
        Images.assertSame(image(), large);
        assertThat(get(() -> window().document().history().undo())).isEmpty();
        assertThat(get(() -> item("Image", "Smooth").isEnabled())).isTrue();
    }

    @Test
    void theLetterThatChoseAMenuItemIsNotTypedIntoItsDialog() {
        open("photo.png", photo);
        press("alt I");
        press("D");
        await("the submenu", () -> MenuSelectionManager.defaultManager().getSelectedPath().length > 4);
        // Posted apart, since a real key's character only sometimes comes this late.
        post(frame.getRootPane(), KeyEvent.KEY_PRESSED, KeyEvent.VK_M, 'm');
        DialogFixture median = dialog("Median");
        JTextField size = get(() -> named(median.target(), JTextField.class, "Size"));
        await("the first field to have the keyboard", size::isFocusOwner);
        post(size, KeyEvent.KEY_TYPED, KeyEvent.VK_UNDEFINED, 'm');
        robot.waitForIdle();
        median.textBox("Size").requireText("3");

        press("5");
        leave(median, "ENTER");
        Images.assertSame(image(), Images.apply(photo, "median size=5"));
    }

    private static void post(Component target, int id, int code, char character) {
        Toolkit.getDefaultToolkit()
                .getSystemEventQueue()
                .postEvent(new KeyEvent(target, id, System.currentTimeMillis(), 0, code, character));
    }
}

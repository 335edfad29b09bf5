package quell.ui.frame;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Point;
import java.awt.geom.AffineTransform;
import javax.swing.JDialog;
import org.assertj.swing.fixture.DialogFixture;
import org.junit.jupiter.api.Test;
import quell.filter.CornersSetting;
import quell.image.Quad;
import quell.recipe.StepParser;
import quell.testing.Pages;
import quell.ui.canvas.ImageCanvas;
import quell.ui.widget.Note;

class PaperJourneyTest extends EditorRig {
    private String lastStep() {
        return get(() -> window().document()
                .history()
                .current()
                .edit()
                .orElseThrow()
                .step()
                .brief());
    }

    private void awaitFindings(DialogFixture dialog, String text) {
        await(
                text,
                () -> named(dialog.target(), Note.class, "Findings").getText().contains(text));
    }

    @Test
    void aCornerIsDraggedInThePicture() {
        Quad sheet = CornersSetting.CORNERS
                .parse("120,250;760,200;820,800;90,830", warning -> {})
                .orElseThrow();
        open("desk.png", Pages.photographed(Pages.text(26, 0, true), sheet));
        menu("Image", "Page", "Crop to Sheet…");
        DialogFixture dialog = dialog("Crop to Sheet");
        awaitFindings(dialog, "Found the sheet");
        ImageCanvas closeUp = get(() -> named(dialog.target(), ImageCanvas.class, "Preview"));
        AffineTransform toScreen = get(closeUp::toScreen);
        robot.pressMouse(closeUp, (Point) toScreen.transform(new Point(120, 250), new Point()));
        robot.moveMouse(closeUp, (Point) toScreen.transform(new Point(200, 330), new Point()));
        robot.releaseMouseButtons();
        awaitFindings(dialog, "that you set");
        run(() -> ((JDialog) dialog.target()).getRootPane().getDefaultButton().doClick());
        awaitClosed(dialog);
        settle();
        Quad chosen = StepParser.parse(lastStep()).get(CornersSetting.CORNERS).orElseThrow();
        assertThat(chosen.corner(0).x()).isCloseTo(200, within(10.0));
        assertThat(chosen.corner(2).minus(sheet.corner(2)).length()).isLessThan(6);
        assertThat(image().height()).isLessThan(800);
    }

    @Test
    void aClickMakesARegionAPicture() {
        open("page.png", Pages.shaded(Pages.text(14, 0, true)));
        menu("Image", "Page", "Clean Page…");
        DialogFixture dialog = dialog("Clean Page");
        awaitFindings(dialog, "keeps its shades");
        ImageCanvas closeUp = get(() -> named(dialog.target(), ImageCanvas.class, "Preview"));
        robot.click(closeUp, new Point(closeUp.getWidth() / 2, closeUp.getHeight() / 2));
        awaitFindings(dialog, "has a picture");
        leave(dialog, "ENTER");
        assertThat(lastStep()).startsWith("page regions=+");
    }
}

package quell.ui.frame;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import javax.swing.JButton;
import javax.swing.JComboBox;
import javax.swing.JLabel;
import javax.swing.JSlider;
import javax.swing.JSpinner;
import org.assertj.swing.fixture.DialogFixture;
import org.junit.jupiter.api.Test;
import quell.api.QuellImage;
import quell.image.Argb;
import quell.image.Depth;
import quell.image.Region;
import quell.recipe.Catalogue;
import quell.testing.Images;
import quell.testing.Opened;
import quell.ui.canvas.ImageCanvas;

class PagesTest extends EditorRig {
    private double corner() {
        return image().value(0, 0, 0);
    }

    @Test
    void stepsGoToAllPagesOrOneAndAreUndoneAndSaved() throws IOException {
        Path file = Images.saveStack(folder.resolve("stack.tif"), 3);
        open(file);
        menu("Image", "Smooth", "Mean 5×5");
        press("PAGE_DOWN");
        await("the second page", () -> window().document().page() == 1);
        assertThat(corner()).isEqualTo(101);

        run(() -> named(frame, JComboBox.class, "Pages to filter").setSelectedItem("Filter this page"));
        menu("Image", "Add Noise", "Salt & Pepper…");
        DialogFixture noise = dialog("Salt & Pepper");
        noise.comboBox("Pages to filter").requireSelection("Filter this page");
        noise.textBox("Salt").setText("1");
        leave(noise, "ENTER");
        assertThat(corner()).isEqualTo(1023);
        run(() -> named(frame, JSlider.class, "Page").setValue(2));
        assertThat(corner()).isEqualTo(201);

        menu("File", "Save");
        answer("Save", "Replace");
        settle();
        QuellImage saved = Opened.read(file);
        assertThat(List.of(
                        saved.values(0)[0],
                        saved.page(1).values(0)[0],
                        saved.page(2).values(0)[0]))
                .containsExactly(1f, 1023f, 201f);
        menu("Edit", "Undo Salt & Pepper");
        menu("View", "Previous Page");
        assertThat(corner()).isEqualTo(101);
    }

    @Test
    void aDialogPreviewsAnyPageAndLeavesTheDocumentWhereItWas() throws IOException {
        open(Images.saveStack(folder.resolve("stack.tif"), 3));
        menu("Image", "Smooth", "Gaussian…");
        DialogFixture blur = dialog(Catalogue.find("gaussian").title());
        Callable<Integer> shown =
                () -> Argb.green(shown(named(blur.target(), ImageCanvas.class, "Preview"), new Region(50, 20, 1, 1))
                        .pixel(0, 0));
        int first = get(shown);
        run(() -> named(blur.target(), JSpinner.class, "Preview page").setValue(3));
        await("the third page", () -> shown.call() > first + 20);
        leave(blur, "ESCAPE");
        assertThat(get(() -> window().document().page())).isZero();
    }

    @Test
    void dimDataIsVisibleAndItsRangeChangesNoSample() {
        open("dim.tif", Images.deep(Depth.SHORT, 100, 60, (x, y) -> 2000 + x));
        Callable<Integer> shown = () -> Argb.green(window().picture().draw(1, new Region(99, 0, 1, 1))[0]);
        assertThat(get(shown)).isEqualTo(255);
        menu("Analyze", "Histogram");
        await(
                "the figures",
                () -> named(frame, JLabel.class, "Statistics").getText().startsWith("Mean 2049.5"));
        robot.click(get(() -> named(frame, JButton.class, "Full")));
        await("the full range", () -> shown.call() == 131);
        assertThat(image().value(99, 0, 0)).isEqualTo(2099);
        assertThat(get(() -> window().document().isModified())).isFalse();
    }
}

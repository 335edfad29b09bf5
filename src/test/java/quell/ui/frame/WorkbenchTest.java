package quell.ui.frame;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Component;
import java.awt.event.KeyEvent;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import javax.swing.JButton;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.JMenu;
import javax.swing.JMenuItem;
import org.assertj.swing.fixture.DialogFixture;
import org.assertj.swing.fixture.JListFixture;
import org.junit.jupiter.api.Test;
import quell.engine.Job;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Mask;
import quell.image.Range;
import quell.image.Region;
import quell.measure.Difference;
import quell.measure.Fidelity;
import quell.measure.Fidelogram;
import quell.plot.ChartData;
import quell.testing.Images;
import quell.ui.widget.Note;

class WorkbenchTest extends EditorRig {
    private static final Bitmap CLEAN = Images.scene(240, 180);
    private static final Bitmap NOISY = Images.noisy(240, 180);

    private String label(Component root, String name) {
        return named(root, JLabel.class, name).getText();
    }

    @Test
    void addsNoiseComparesFiltersAppliesTheBestAndViewsTheFidelogram() throws IOException {
        open("clean.png", CLEAN);
        menu("Image", "Add Noise", "Salt & Pepper…");
        leave(dialog("Salt & Pepper"), "ENTER");
        Bitmap noisy = image();
        menu("Analyze", "Compare Filters…");
        DialogFixture grid = dialog("Compare Filters");
        await(
                "the scores",
                () -> all(grid.target(), JLabel.class).stream()
                        .anyMatch(found -> found.getText().startsWith("★")));
        String untuned = get(() -> label(grid.target(), "Bilateral score"));
        grid.button("Find Best Settings").click();
        await(
                "a better bilateral",
                () -> label(grid.target(), "Bilateral score").contains("dB")
                        && label(grid.target(), "Bilateral score").compareTo(untuned) > 0);
        Callable<Optional<String>> winner = () -> Stream.of("Despeckle", "Auto Denoise")
                .filter(title -> label(grid.target(), title + " score").startsWith("★"))
                .findFirst();
        await("the winner", () -> winner.call().isPresent());
        grid.button("Apply " + get(winner).orElseThrow()).click();
        awaitClosed(grid);
        Bitmap repaired = image();
        assertThat(Fidelity.mse(CLEAN, repaired)).isLessThan(Fidelity.mse(CLEAN, Images.apply(noisy, "median")));

        menu("Analyze", "Compare With…");
        DialogFixture compare = dialog("Compare With");
        await(
                "the measures",
                () -> label(compare.target(), "PSNR")
                        .equals(Fidelity.printPsnr(Fidelity.psnr(Fidelity.mse(CLEAN, repaired)))));
        compare.button("CSV…").click();
        choose("Export", folder.resolve("plot"));
        await("the file", () -> Files.exists(folder.resolve("plot.csv")));
        assertThat(folder.resolve("plot.csv"))
                .hasContent(ChartData.of(Fidelogram.of(CLEAN, repaired, Job.create()))
                        .toCsv());
        leave(dialog("Compare With"), "ESCAPE");
    }

    @Test
    void brushesAppliesAPresetChangesItInTheHistoryAndSaves() {
        Path file = open("face.png", NOISY);
        menu("Edit", "Tool", "Brush");
        drag(90, 80, 140, 100);
        Mask mask = get(() -> window().document().selection());
        assertThat(mask.level(115, 90)).isEqualTo(255);
        assertThat(mask.level(90, 50)).isBetween(1, 254);
        menu("Image", "Presets", "Classic Filters", "Portrait");
        menu("View", "History");
        JList<?> steps = get(() -> named(frame, JList.class, "Steps"));
        await("the step", () -> steps.getSelectedIndex() == 1);
        doubleClick(steps, 1);
        DialogFixture diffusion = dialog("Anisotropic Diffusion");
        press("3");
        leave(diffusion, "ENTER");
        await(
                "the change",
                () -> window().document()
                        .history()
                        .current()
                        .edits()
                        .get(0)
                        .step()
                        .brief()
                        .contains("iterations=3"));
        menu("File", "Save");
        answer("Save", "Replace");
        settle();
        Bitmap whole =
                Images.apply(NOISY, "diffusion iterations=3 lambda=0.1 kappa=15 conductance=reciprocal neighbors=8");
        Images.assertSame(
                Images.load(file),
                Images.of(
                        240,
                        180,
                        (x, y) -> mask.level(x, y) == 0
                                ? NOISY.pixel(x, y)
                                : Argb.mix(NOISY.pixel(x, y), whole.pixel(x, y), mask.level(x, y))));
        menu("Image", "Save History as Recipe…");
        assertThat(answer("Save History as Recipe", "Cancel")).contains("A recipe leaves that out");
    }

    @Test
    void goesBackToAStepAndRemovesIt() {
        open("a.png", NOISY);
        menu("Image", "Sharpen", "Sharpen");
        menu("Image", "Grayscale");
        menu("View", "History");
        new JListFixture(robot, get(() -> named(frame, JList.class, "Steps"))).clickItem(1);
        Images.assertSame(image(), Images.apply(NOISY, "sharpen"));
        press("DELETE");
        Images.assertSame(image(), Images.apply(NOISY, "grayscale"));
        menu("Edit", "Undo Remove Sharpen");
        Images.assertSame(image(), Images.apply(NOISY, "sharpen", "grayscale"));
    }

    private void awaitShown(Region region, Bitmap expected) {
        await(
                "the canvas",
                () -> Images.largestDifference(shown(window().canvas(), region), expected.crop(region)) == 0);
    }

    @Test
    void beforeAfterTheHeldKeyAndTheRemovedNoise() {
        open("a.png", NOISY);
        menu("Image", "Denoise", "Median 3×3");
        Bitmap after = image();
        Region left = new Region(0, 0, 90, 60);
        robot.pressKey(KeyEvent.VK_B);
        awaitShown(left, NOISY);
        robot.releaseKey(KeyEvent.VK_B);
        awaitShown(left, after);
        menu("View", "Before/After");
        awaitShown(left, NOISY);
        awaitShown(left.translate(150, 0), after);
        menu("View", "Removed Noise");
        awaitShown(left, Difference.amplified(NOISY, after, Range.BYTE, Job.create()));
    }

    @Test
    void theHistogramFollowsTheSelectionAndTheProfileItsLine() throws IOException {
        open("a.png", Images.of(200, 100, (x, y) -> Argb.grey(x < 100 ? 40 : 80)));
        menu("Analyze", "Histogram");
        await("the whole image", () -> label(frame, "Statistics").equals("Mean 60.0    σ 20.0"));
        menu("Edit", "Tool", "Rectangle");
        drag(110, 10, 150, 40);
        await("the selection", () -> label(frame, "Statistics").equals("Mean 80.0    σ 0.0"));
        menu("Analyze", "Histogram");
        menu("Image", "Threshold…");
        leave(dialog("Threshold"), "ENTER");
        menu("Analyze", "Line Profile");
        drag(108, 20, 111, 20);
        JButton export = get(() -> named(frame, JButton.class, "CSV…"));
        await("the plot", export::isEnabled);
        robot.click(export);
        choose("Export", folder.resolve("line.csv"));
        await("the file", () -> Files.exists(folder.resolve("line.csv")));
        assertThat(Files.readAllLines(folder.resolve("line.csv")))
                .containsExactly("Pixels along the line,Before,After", "0,80,80", "1,80,80", "2,80,0", "3,80,0");
    }

    @Test
    void copiesCropsDuplicatesAndLinksViews() {
        open("a.png", NOISY);
        menu("Edit", "Tool", "Rectangle");
        drag(20, 30, 120, 90);
        menu("Edit", "Copy");
        menu("Image", "Crop to Selection");
        Bitmap part = NOISY.crop(new Region(20, 30, 100, 60));
        Images.assertSame(image(), part);
        menu("Edit", "Paste as New Image");
        Images.assertSame(image(), part);
        menu("Image", "Duplicate");
        menu("Window", "Link Views");
        menu("View", "Zoom In");
        assertThat(get(() -> windows().stream()
                        .map(window -> window.viewport().zoom())
                        .toList()))
                .containsExactly(2.0, 2.0, 2.0);
    }

    @Test
    void undoTakesBackASlipOfTheSelectionBeforeAFilter() {
        open("a.png", NOISY);
        menu("Image", "Grayscale");
        menu("Edit", "Tool", "Rectangle");
        drag(20, 30, 120, 90);
        drag(150, 10, 160, 20);
        menu("Edit", "Undo Selection");
        assertThat(get(() -> window().document().selection().bounds())).isEqualTo(new Region(20, 30, 100, 60));
        menu("Edit", "Redo Selection");
        menu("Edit", "Undo Selection");
        menu("Image", "Smooth", "Mean 3×3");
        menu("Edit", "Undo Mean 3×3");
        menu("Edit", "Undo Grayscale");
        Images.assertSame(image(), NOISY);
    }

    @Test
    void theProfilesLineGoesWhenTheImageChangesSize() {
        open("a.png", NOISY);
        menu("Analyze", "Line Profile");
        drag(200, 20, 230, 20);
        JButton export = get(() -> named(frame, JButton.class, "CSV…"));
        await("the plot", export::isEnabled);
        menu("Image", "Rotate", "90° Right");
        await("the plot to go", () -> !export.isEnabled());
    }

    @Test
    void feathersByKeyboard() {
        open("a.png", NOISY);
        menu("Edit", "Tool", "Rectangle");
        drag(60, 60, 160, 120);
        menu("Edit", "Feather Selection…");
        DialogFixture feather = dialog("Feather Selection");
        press("4");
        leave(feather, "ENTER");
        settle();
        assertThat(get(() -> window().document().selection().level(58, 90))).isBetween(50, 65);
    }

    @Test
    void resizeTakesOneClickAndSaysWhyItRefuses() {
        open("a.png", NOISY);
        menu("Image", "Resize…");
        DialogFixture resize = dialog("Resize");
        resize.checkBox("Width auto").click().requireNotSelected();
        resize.textBox("Width").setText("30000");
        resize.button("OK").requireDisabled();
        assertThat(get(() -> named(resize.target(), Note.class, "Findings").getText()))
                .contains("500 megapixels");
        leave(resize, "ESCAPE");
    }

    @Test
    void closingADocumentFreesItsImage() {
        open("a.png", NOISY);
        Stream.of("Histogram", "Line Profile").forEach(panel -> menu("Analyze", panel));
        menu("View", "History");
        WeakReference<Bitmap> image = new WeakReference<>(image());
        menu("File", "Close");
        await("the image to be collected", () -> {
            System.gc();
            return image.get() == null;
        });
    }

    @Test
    void noMenuHasAMnemonicTwiceAndNoKeyHasTwoCommands() {
        open("a.png", NOISY);
        for (JMenu menu : get(() -> all(frame.getJMenuBar(), JMenu.class))) {
            assertThat(get(() -> Stream.of(menu.getMenuComponents())
                            .filter(JMenuItem.class::isInstance)
                            .map(item -> ((JMenuItem) item).getMnemonic())
                            .toList()))
                    .as(menu.getText())
                    .doesNotHaveDuplicates()
                    .doesNotContain(0);
        }
        assertThat(get(() -> all(frame.getJMenuBar(), JMenuItem.class).stream()
                        .map(JMenuItem::getAccelerator)
                        .filter(Objects::nonNull)
                        .toList()))
                .doesNotHaveDuplicates();
    }
}

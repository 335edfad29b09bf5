package quell.ui.frame;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Point;
import java.awt.Rectangle;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import javax.swing.JButton;
import javax.swing.JList;
import javax.swing.JTabbedPane;
import javax.swing.JTable;
import org.assertj.swing.fixture.DialogFixture;
import org.junit.jupiter.api.Test;
import quell.image.Bitmap;
import quell.image.Region;
import quell.testing.Images;
import quell.ui.canvas.ImageCanvas;

class FilmstripTest extends EditorRig {
    private final Bitmap photo = Images.noisy(120, 90);

    private Path openFolder(int count) throws IOException {
        Path shots = folder.resolve("shots");
        Path first = Images.save(photo, shots.resolve("shot 1.png"));
        for (int number = 2; number <= count; number++) {
            Files.copy(first, shots.resolve("shot " + number + ".png"));
        }
        open(shots);
        await("the first picture", () -> !windows().isEmpty() && strip().isShowing() && strip().isValid());
        return shots;
    }

    @SuppressWarnings("unchecked")
    private JList<Object> strip() {
        return named(frame, JList.class, "Filmstrip");
    }

    private String cell(int index) {
        JList<Object> list = strip();
        return list.getCellRenderer()
                .getListCellRendererComponent(list, list.getModel().getElementAt(index), index, false, false)
                .getName();
    }

    private void click(int index) {
        robot.waitForIdle();
        Rectangle cell = get(() -> strip().getCellBounds(index, index));
        robot.click(get(this::strip), new Point((int) cell.getCenterX(), (int) cell.getCenterY()));
    }

    @Test
    void afterAClickOnTheCurrentThumbnailSelectAllTakesThumbnails() throws IOException {
        openFolder(4);
        click(0);
        settle();
        press("ctrl A");
        await("all thumbnails", () -> strip().getSelectedIndices().length == 4);
        assertThat(get(() -> window().document().selection())).isNull();
    }

    @Test
    void aFolderShowsInOrderAndMarksWhatIsChangedAndSaved() throws IOException {
        Path shots = openFolder(2000);
        assertThat(get(() -> List.of(cell(1), cell(9), cell(1999))))
                .containsExactly("shot 2.png", "shot 10.png", "shot 2000.png");
        menu("Image", "Denoise", "Median 3×3");
        settle();
        assertThat(get(() -> cell(0))).isEqualTo("shot 1.png, changed");

        click(2);
        answer("Save", "Save a Copy");
        await(
                "the third picture",
                () -> window().document().name().equals("shot 3.png") && cell(0).endsWith(", saved"));
        assertThat(shots.resolve("shot 1-clean.png")).exists();
        assertThat(get(() -> strip().getModel().getSize())).isEqualTo(2000);
        assertThat(get(this::windows)).hasSize(1);
    }

    @Test
    void selectedPicturesGoThroughBatchAndTheirResultsOpen() throws IOException {
        Path shots = openFolder(4);
        menu("Image", "Restore", "Hot Pixels…");
        leave(dialog("Hot Pixels"), "ENTER");
        Bitmap expected = image();
        run(() -> strip().setSelectedIndices(new int[] {1, 3}));
        robot.click(get(() -> named(frame, JButton.class, "Apply These Steps…")));
        DialogFixture batch = dialog("Batch");
        batch.textBox("Name suffix").setText("/x");
        batch.button("Start").click();
        batch.label("Status").requireText(Pattern.compile("A file's name cannot hold.*"));
        batch.textBox("Name suffix").setText("_v2");
        batch.button("Start").click();
        await(
                "the end",
                () -> named(batch.target(), JButton.class, "Open Results").isShowing());
        JTable table = get(() -> named(batch.target(), JTable.class, "Outcomes"));
        assertThat(get(() -> table.getValueAt(0, 2))).asString().matches("Found \\d+ hot pixels.");
        Images.assertSame(Images.load(shots.resolve("shot 4_v2.png")), expected);
        assertThat(shots.resolve("shot 3_v2.png")).doesNotExist();

        batch.table("Outcomes").selectRows(0).focus();
        press("ENTER");
        DialogFixture pair = dialog("shot 2_v2.png");
        ImageCanvas canvas = get(() -> named(pair.target(), ImageCanvas.class, "Before and after"));
        Region left = new Region(0, 0, 25, 20);
        Region right = new Region(90, 0, 30, 20);
        await("the pictures", () -> canvas.viewport().image().equals(photo.bounds()));
        Images.assertSame(get(() -> shown(canvas, left)), photo.crop(left));
        Images.assertSame(get(() -> shown(canvas, right)), expected.crop(right));
        leave(pair, "ESCAPE");

        batch.button("Open Results").click();
        await(
                "the results",
                () -> window().document().name().equals("shot 2_v2.png")
                        && strip().getModel().getSize() == 2);
        JTabbedPane tabs = get(() -> named(frame, JTabbedPane.class, "Documents"));
        assertThat(get(() -> List.of(tabs.getTitleAt(0), tabs.getTitleAt(1))))
                .containsExactly("shot 1.png *", "shot 2_v2.png");
        run(() -> tabs.setSelectedIndex(0));
        await(
                "the folder again",
                () -> window().document().name().equals("shot 1.png")
                        && strip().getModel().getSize() == 6);
    }

    @Test
    void aDocumentsPagesShowAndAClickTurnsToOne() throws IOException {
        open(Images.saveStack(folder.resolve("stack.tif"), 5));
        menu("View", "Filmstrip");
        await(
                "the pages",
                () -> strip().isShowing()
                        && strip().isValid()
                        && strip().getModel().getSize() == 5);
        click(3);
        await("the fourth page", () -> window().document().page() == 3);
        press("PAGE_UP");
        await("the third page", () -> window().document().page() == 2 && strip().getSelectedIndex() == 2);
    }

    @Test
    void anEmptyFolderSaysSo() throws IOException {
        open(Files.createDirectory(folder.resolve("nothing")));
        assertThat(answer("Open", "OK")).isEqualTo("There are no images in nothing.");
    }
}

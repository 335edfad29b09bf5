package quell.ui.frame;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.swing.JCheckBox;
import javax.swing.JLabel;
import org.assertj.swing.fixture.DialogFixture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import quell.disk.FileNames;
import quell.disk.SafeFile;
import quell.engine.Job;
import quell.image.Axes;
import quell.image.Bitmap;
import quell.io.tiff.TiffWriter;
import quell.metadata.Metadata;
import quell.testing.Images;

/** With defaults and Enter alone, the only copy of a picture is never lost. */
class OriginalsTest extends EditorRig {
    private final Bitmap photo = Images.noisy(120, 90);
    private final Bitmap smoothed = Images.apply(photo, "mean");

    private void smooth() {
        menu("Image", "Smooth", "Mean 3×3");
        settle();
    }

    private Path openAndSmooth(String name) {
        Path file = open("in/" + name, photo);
        smooth();
        return file;
    }

    private void assertHolds(String name, Bitmap expected) {
        await(name, () -> Files.exists(folder.resolve("in/" + name)));
        Images.assertSame(Images.load(folder.resolve("in/" + name)), expected);
    }

    private List<String> names() throws IOException {
        try (Stream<Path> files = Files.list(folder.resolve("in"))) {
            return files.map(FileNames::name).toList();
        }
    }

    private void tick(String title) {
        DialogFixture box = dialog(title);
        robot.click(get(() -> all(box.target(), JCheckBox.class).get(0)));
    }

    private void awaitSaved() {
        await("the save", () -> !window().document().isModified());
    }

    private void awaitDocument(String name) {
        await(name, () -> windows().size() == 1 && window().document().name().equals(name));
    }

    @ParameterizedTest
    @CsvSource({"menu S,Save", "menu shift S,Save As", "menu W,Close", "menu Q,Close", "menu RIGHT,Save"})
    void enterSavesACopy(String keys, String title) {
        Images.save(photo, folder.resolve("in/z.png"));
        openAndSmooth("photo.png");
        press(keys);
        leave(dialog(title), "ENTER");
        assertHolds("photo-clean.png", smoothed);
        assertHolds("photo.png", photo);
    }

    @Test
    void theDocumentFollowsItsCopyAndCopiesNeverReplaceEachOther() throws IOException {
        Bitmap another = Images.noisy(20, 20);
        Images.save(another, folder.resolve("in/photo-clean.png"));
        openAndSmooth("photo.png");
        press("menu E");
        awaitDocument("photo-clean-2.png");
        menu("Image", "Grayscale");
        menu("File", "Save");
        awaitSaved();
        smooth();
        press("menu E");
        awaitDocument("photo-clean-3.png");
        assertHolds("photo.png", photo);
        assertHolds("photo-clean.png", another);
        assertHolds("photo-clean-2.png", Images.apply(smoothed, "grayscale"));
        assertThat(names()).hasSize(4);
    }

    @Test
    void replacingCanBeMadeTheRuleButNotWhereColourWouldGo() {
        openAndSmooth("a.png");
        press("menu S");
        tick("Save");
        answer("Save", "Replace");
        awaitSaved();
        assertHolds("a.png", smoothed);
        openAndSmooth("b.png");
        press("menu S");
        awaitSaved();
        assertHolds("b.png", smoothed);

        menu("Image", "Grayscale");
        menu("File", "Save");
        assertThat(answer("Save", "Replace")).contains("lacks its colour");
        awaitSaved();
        assertThat(Images.load(folder.resolve("in/b.png")).isGrey()).isTrue();
        assertHolds("b.png.original", smoothed);
        menu("File", "Ask Before Replacing");
        assertThat(preferences.replacesOriginals()).isFalse();
    }

    @Test
    void aLossOnAPageOutOfViewIsNoticed() throws IOException {
        Path file = folder.resolve("scan.tif");
        List<Bitmap> pages = List.of(Images.apply(photo, "threshold"), photo);
        SafeFile.write(
                file,
                out -> TiffWriter.write(
                        Axes.pages(2, false),
                        (index, job) -> new TiffWriter.Sheet(pages.get(index), Metadata.NONE, false),
                        out,
                        Job.create(),
                        loss -> {}));
        byte[] original = Files.readAllBytes(file);
        preferences.setReplacesOriginals(true);
        open(file);
        menu("Image", "Presets", "Scanned Document");
        menu("File", "Save");
        assertThat(answer("Save", "Save a Copy")).contains("colour and shades of grey");
        awaitDocument("scan-clean.tif");
        assertThat(file).hasBinaryContent(original);
    }

    @Test
    void oneAnswerServesAllImagesOnExit() {
        Stream.of("a.png", "b.png", "c.png").forEach(this::openAndSmooth);
        press("menu Q");
        tick("Close");
        answer("Close", "Save a Copy");
        await("the editor to close", () -> !frame.isDisplayable());
        for (String name : List.of("a", "b", "c")) {
            assertHolds(name + ".png", photo);
            assertHolds(name + "-clean.png", smoothed);
        }
    }

    @Test
    void oneAnswerServesAFolderAndItsCopiesArePassedOver() {
        Stream.of("b.png", "b-clean.png", "c.png").forEach(name -> Images.save(photo, folder.resolve("in/" + name)));
        openAndSmooth("a.png");
        press("menu RIGHT");
        tick("Save");
        answer("Save", "Save a Copy");
        awaitDocument("b.png");
        smooth();
        press("menu RIGHT");
        awaitDocument("c.png");
        assertHolds("b.png", photo);
        assertHolds("b-clean.png", photo);
        assertHolds("b-clean-2.png", smoothed);
    }

    @Test
    void aBatchIntoItsOwnFolderSparesTheOriginalsUnlessToldInSoManyWords() throws IOException {
        openAndSmooth("a.png");
        menu("File", "Batch…");
        DialogFixture batch = dialog("Batch");
        batch.textBox("From folder").setText(folder.resolve("in").toString());
        batch.textBox("To folder").setText(folder.resolve("in/../in").toString());
        assertThat(batch.label("Naming").text()).contains("NAME-clean.EXT");
        start(batch, "1 of 1 file done");
        start(batch, "0 of 1 file done, 1 skipped");
        batch.checkBox("Replace results that exist").check();
        start(batch, "1 of 1 file done");
        assertThat(names()).containsExactlyInAnyOrder("a.png", "a-clean.png");
        assertHolds("a.png", photo);

        Files.delete(folder.resolve("in/a-clean.png"));
        batch.checkBox("Replace the originals, and keep each as NAME.EXT.original")
                .check();
        batch.button("Start").click();
        assertHolds("a.png.original", photo);
        await("the batch", () -> batch.button("Start").target().isEnabled());
        assertHolds("a.png", smoothed);
        leave(batch, "ESCAPE");
    }

    private void start(DialogFixture batch, String status) {
        batch.button("Start").click();
        await(
                status,
                () -> batch.button("Start").target().isEnabled()
                        && named(batch.target(), JLabel.class, "Status")
                                .getText()
                                .startsWith(status));
    }
}

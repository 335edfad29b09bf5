package quell.ui.frame;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Component;
import java.awt.Point;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.AbstractButton;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JMenuBar;
import javax.swing.JPanel;
import javax.swing.JScrollBar;
import javax.swing.JSlider;
import javax.swing.JSpinner;
import javax.swing.JTabbedPane;
import javax.swing.JTextField;
import javax.swing.SwingUtilities;
import org.assertj.swing.fixture.DialogFixture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import quell.document.recovery.Leftovers;
import quell.filter.Step;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.recipe.Catalogue;
import quell.testing.Images;
import quell.ui.finder.Entry;
import quell.ui.form.SettingsForm;
import quell.ui.widget.Note;

class DaysWorkTest extends EditorRig {
    private static final String RECOVER = "Recover Unsaved Work";

    private final Bitmap photo = Images.noisy(400, 300);

    private long records() throws IOException {
        Path root = preferences.beside("recovery");
        try (Stream<Path> files = Files.exists(root) ? Files.walk(root) : Stream.empty()) {
            return files.filter(file -> file.toString().endsWith(".record")).count();
        } catch (UncheckedIOException changing) {
            return -1;
        }
    }

    private void awaitDocument(String name) {
        await(name, () -> windows().size() == 1 && window().document().name().equals(name));
        settle();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void workComesBackAfterItsProcessIsKilledAndNotBefore(boolean forcibly) throws Exception {
        Path file = Images.save(photo, folder.resolve("photo.png"));
        Process other = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        DoomedEditor.class.getName(),
                        preferences.beside("other.properties").toString(),
                        file.toString())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            await("the other editor's record", () -> records() == 1);
            try (Leftovers taken = new Leftovers(preferences.beside("recovery"))) {
                assertThat(taken.items()).isEmpty();
            }
        } finally {
            if (forcibly) {
                other.destroyForcibly();
            } else {
                other.destroy();
            }
            other.waitFor();
        }
        await("the keyboard to come back", frame::isActive);
        run(() -> frame.start(List.of()));
        assertThat(answer(RECOVER, "Recover")).contains("photo.png, 1 step");
        awaitDocument("photo.png");
        Images.assertSame(image(), Images.apply(photo, "median size=5"));
        Images.assertSame(Images.load(file), photo);
        preferences.setReplacesOriginals(true);
        press("menu S");
        await("the records to go", () -> records() == 0);
    }

    @Test
    void aDamagedRecordDoesNotKeepFilesFromOpening() throws IOException {
        Files.writeString(
                Files.createDirectories(preferences.beside("recovery/editor-1")).resolve("1.record"), "rubbish");
        Path file = Images.save(photo, folder.resolve("photo.png"));
        run(() -> frame.start(List.of(file)));
        assertThat(answer(RECOVER, "OK")).contains("damaged");
        awaitDocument("photo.png");
    }

    @Test
    void aFolderIsWorkedThroughAtOneZoomWithCopiedSteps() throws IOException {
        Bitmap second = Images.apply(photo, "flip");
        Images.save(second, folder.resolve("IMG_10.png"));
        Files.writeString(folder.resolve("IMG_11.png"), "no image");
        Images.save(photo, folder.resolve("img_12.png"));
        open("IMG_9.png", photo);
        run(() -> window().viewport().zoomTo(6));
        menu("Image", "Denoise", "Median 3×3");
        menu("Edit", "Copy Steps");
        press("menu RIGHT");
        answer("Save", "Cancel");
        awaitDocument("IMG_9.png");
        press("menu RIGHT");
        answer("Save", "Don't Save");
        awaitDocument("IMG_10.png");
        assertThat(get(() -> window().viewport().zoom())).isEqualTo(6);
        press("menu shift V");
        await("the steps", () -> window().document().isModified());
        Images.assertSame(image(), Images.apply(second, "median"));
        press("menu RIGHT");
        answer("Save", "Replace");
        assertThat(answer("Open", "OK")).contains("IMG_11.png");
        awaitDocument("img_12.png");
        Images.assertSame(Images.load(folder.resolve("IMG_10.png")), Images.apply(second, "median"));
        press("menu RIGHT");
        await("the end", () -> window().lastEvent().contains("last image"));
    }

    @Test
    void aSavedRecipeIsUnderPresetsAndIsFoundByTyping() {
        open("photo.png", photo);
        menu("Image", "Denoise", "Median 3×3");
        menu("Image", "Save History as Recipe…");
        choose("Save History as Recipe", folder.resolve("evening.quell"));
        settle();
        run(() -> item("Image", "Presets").setSelected(true));
        assertThat(get(() -> item("Image", "Presets", "evening").isEnabled())).isTrue();
        run(() -> item("Image", "Presets").setSelected(false));
        press("menu K");
        DialogFixture finder = dialog("Find a Command");
        finder.textBox("Command or trouble").enterText("eveni");
        leave(finder, "ENTER");
        await(
                "the recipe",
                () -> window().document().history().current().edits().size() == 2);
    }

    @Test
    void troublesFindTheirCommands() {
        JMenuBar bar = frame.getJMenuBar();
        List<Entry> entries = get(() -> IntStream.range(0, bar.getMenuCount())
                .mapToObj(bar::getMenu)
                .flatMap(Entry::under)
                .toList());
        Map.of(
                        "grain",
                        "Auto Denoise…",
                        "Grainy",
                        "Auto Denoise…",
                        "dust",
                        "Dust and Scratches…",
                        "moiré",
                        "Descreen…",
                        "moire",
                        "Descreen…",
                        "stripes",
                        "Banding…",
                        "median 5x5",
                        "Median 5×5",
                        "dark",
                        "Dark",
                        "brighten",
                        "Levels…")
                .forEach((typed, title) -> assertThat(
                                Entry.matching(entries, typed).get(0).command().title())
                        .as(typed)
                        .isEqualTo(title));
        assertThat(Entry.matching(entries, "xylophone")).isEmpty();
    }

    @Test
    void levelsBrightensWithAuto() {
        Bitmap dark = Images.of(400, 300, (x, y) -> Argb.grey(5 + x / 10));
        open("dark.png", dark);
        press("menu L");
        DialogFixture levels = dialog("Levels");
        levels.button("Auto").click();
        await(
                "the chosen white",
                () -> named(levels.target(), JTextField.class, "White")
                        .getText()
                        .equals("44"));
        levels.button("OK").click();
        awaitClosed(levels);
        Images.assertSame(image(), Images.apply(dark, "levels black=5 white=44"));
    }

    @Test
    void theHealingBrushFillsWhatIsPaintedAndIsUndone() {
        Bitmap wall = Images.flat(400, 300, Argb.grey(90));
        Bitmap scratched = Images.of(400, 300, (x, y) -> Argb.grey(y == 150 && x > 100 && x < 200 ? 250 : 90));
        open("wall.png", scratched);
        press("menu J");
        drag(98, 150, 202, 150);
        await("the fill", () -> window().document().isModified());
        Images.assertSame(image(), wall);
        press("menu Z");
        await("the undo", () -> !window().document().isModified());
    }

    @Test
    void aClickInTheSpectrumDropsAPeak() {
        Bitmap wavy = Images.withGrain(
                Images.of(
                        400, 300, (x, y) -> Argb.grey((int) (120 + 15 * Math.sin(2 * Math.PI * (0.2 * x + 0.1 * y))))),
                3,
                new Random(1));
        open("wavy.png", wavy);
        menu("Image", "Restore", "Periodic Pattern…");
        DialogFixture dialog = dialog("Periodic Pattern");
        await(
                "the spectrum",
                () -> named(dialog.target(), Note.class, "Findings").getText().startsWith("Found"));
        robot.waitForIdle();
        JPanel spectrum = get(() -> named(dialog.target(), JPanel.class, "Spectrum"));
        robot.click(spectrum, new Point((int) (0.7 * spectrum.getWidth()), (int) (0.6 * spectrum.getHeight())));
        dialog.textBox("Peaks").requireText("none");
    }

    @Test
    void everyControlOfEveryFilterHasAnAccessibleName() {
        open("photo.png", photo);
        List<String> nameless = get(() -> Stream.<Component>concat(
                        Stream.of(frame),
                        Catalogue.filters().stream().map(filter -> new SettingsForm(Step.of(filter), false, () -> {})))
                .flatMap(root -> all(root, JComponent.class).stream())
                .filter(control -> control instanceof AbstractButton
                        || control instanceof JTextField
                        || control instanceof JSlider
                        || control instanceof JComboBox)
                // The parts of a control go by its name.
                .filter(control -> Stream.of(JSpinner.class, JComboBox.class, JScrollBar.class, JTabbedPane.class)
                        .allMatch(whole -> SwingUtilities.getAncestorOfClass(whole, control) == null))
                .filter(control -> Objects.toString(
                                control.getAccessibleContext().getAccessibleName(), "")
                        .isBlank())
                .map(control ->
                        control.getClass() + " in " + control.getParent().getClass())
                .toList());
        assertThat(nameless).isEmpty();
    }
}

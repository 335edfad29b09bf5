package quell.ui.frame;

import java.awt.AWTException;
import java.awt.Rectangle;
import java.awt.Window;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.JLabel;
import org.assertj.swing.fixture.DialogFixture;
import org.assertj.swing.timing.Pause;
import org.junit.jupiter.api.Test;
import quell.api.QuellImage;
import quell.engine.Job;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Region;
import quell.io.codec.ForeignImages;
import quell.recipe.Preset;
import quell.recipe.Recipe;
import quell.recipe.StepParser;
import quell.testing.Images;
import quell.ui.widget.Note;

/** Makes the pictures in the docs: {@code mvn test -Dtest=Screenshots}. Its name keeps it out of ordinary runs. */
class Screenshots extends EditorRig {
    private static final Path IMAGES = Path.of("docs/images");
    private static final int PANEL = 272;

    /** With whatever lies over the window. */
    private void capture(Window window, String name) throws AWTException {
        // Previews fill in by themselves.
        Pause.pause(5000);
        Rectangle area = get(window::getBounds);
        Images.save(
                ForeignImages.toBitmap(new java.awt.Robot().createScreenCapture(area)), IMAGES.resolve(name + ".jpg"));
    }

    @Test
    void theEditor() throws AWTException {
        run(() -> frame.setBounds(0, 0, 1366, 768));
        open(Path.of("samples/noisy-coffee.jpg"));
        press("menu shift D");
        DialogFixture auto = dialog("Auto Denoise");
        await(
                "the findings",
                () -> named(auto.target(), Note.class, "Findings").getText().startsWith("Found"));
        capture(frame, "auto-denoise");
        leave(auto, "ENTER");
        Stream.of("Before/After", "History").forEach(item -> menu("View", item));
        menu("Analyze", "Histogram");
        await(
                "the histogram",
                () -> named(frame, JLabel.class, "Statistics").getText().startsWith("Mean"));
        capture(frame, "editor");
    }

    @Test
    void compareFilters() throws AWTException {
        open(Path.of("samples/clean-astronaut.jpg"));
        run(() -> {
            window().perform(window().document().apply("Noise", Recipe.of(StepParser.parse("gaussian-noise seed=1"))));
            window().viewport().zoomTo(4);
            window().viewport().centreOn(new Region(220, 130, 1, 1));
        });
        menu("Analyze", "Compare Filters…");
        capture(dialog("Compare Filters").target(), "compare-filters");
    }

    /** Narrow enough for a web page to show it pixel for pixel. */
    @Test
    void beforeAndAfter() throws IOException {
        Bitmap portrait =
                Images.apply(Images.load(Path.of("samples/clean-astronaut.jpg")), "gaussian-noise sigma=30 seed=1");
        List<Path> frames = IntStream.rangeClosed(1, 6)
                .mapToObj(frame -> Path.of("samples/burst/frame-" + frame + ".jpg"))
                .toList();
        QuellImage merged = QuellImage.merge(frames, OptionalInt.of(0), false).apply("auto");
        Bitmap page = Images.load(Path.of("samples/shaded-page.jpg"));
        List<List<Bitmap>> columns = List.of(
                pair(portrait, Images.apply(portrait, "auto"), "crop x=90 y=10"),
                pair(
                        Images.load(frames.get(0)),
                        Bitmap.wrapOpaque(merged.width(), merged.height(), merged.pixels()),
                        "crop x=120 y=20"),
                pair(
                        page,
                        Preset.CLEAN_PAGE.recipe().apply(page, Job.create()),
                        "resize percent=40",
                        "crop x=24 y=22"));
        int pitch = PANEL + 6;
        Bitmap sheet = Images.of(
                2 * pitch + PANEL,
                pitch + PANEL,
                (x, y) -> x % pitch < PANEL && y % pitch < PANEL
                        ? columns.get(x / pitch).get(y / pitch).pixel(x % pitch, y % pitch)
                        : Argb.grey(255));
        Images.save(sheet, IMAGES.resolve("before-after.jpg"));
    }

    private static List<Bitmap> pair(Bitmap before, Bitmap after, String... framing) {
        return List.of(Images.apply(before, framing), Images.apply(after, framing));
    }
}

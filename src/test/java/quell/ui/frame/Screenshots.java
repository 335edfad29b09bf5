package quell.ui.frame;

import java.awt.AWTException;
import java.awt.Rectangle;
import java.awt.Window;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.swing.JLabel;
import org.assertj.swing.fixture.DialogFixture;
import org.assertj.swing.timing.Pause;
import org.junit.jupiter.api.Test;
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

    @Test
    void beforeAndAfter() {
        Bitmap photo = Images.load(IMAGES.resolve("brushes.png"));
        Bitmap page = Images.load(Path.of("samples/shaded-page.jpg"));
        List<Bitmap> parts = Stream.concat(
                        Stream.of(photo, Images.apply(photo, "auto"))
                                .map(image -> Images.apply(
                                        image,
                                        "levels gamma=1.8",
                                        "crop x=30 y=30 width=200 height=200",
                                        "resize percent=200 method=box")),
                        Stream.of(page, Preset.CLEAN_PAGE.recipe().apply(page, Job.create()))
                                .map(image ->
                                        Images.apply(image, "crop x=40 y=20 width=740 height=740", "resize width=400")))
                .toList();
        Images.save(
                Images.of(
                        4 * 408 - 8,
                        400,
                        (x, y) -> x % 408 < 400 ? parts.get(x / 408).pixel(x % 408, y) : Argb.grey(255)),
                IMAGES.resolve("before-after.jpg"));
    }
}

package quell.ui.frame;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.desktop.QuitResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.swing.JButton;
import javax.swing.SwingUtilities;
import org.assertj.swing.fixture.DialogFixture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import quell.disk.SafeFile;
import quell.image.Bitmap;
import quell.testing.Images;

/** Closing and quitting while work runs. Holding {@link SafeFile}'s lock keeps any save from getting anywhere. */
class InterruptionTest extends EditorRig {
    private static final Bitmap PHOTO = Images.noisy(120, 90);

    private Path startSaving() {
        preferences.setReplacesOriginals(true);
        press("menu S");
        await("the save to show", () -> window().work().isBusy());
        return get(() -> window().document().file().orElseThrow().path());
    }

    @BeforeEach
    void openAndSmooth() {
        open("in/photo.png", PHOTO);
        menu("Image", "Smooth", "Mean 3×3");
        settle();
    }

    @Test
    void closingAndThenQuittingWaitForASave() {
        Path file;
        synchronized (SafeFile.class) {
            file = startSaving();
            press("menu W");
            press("menu Q");
            robot.waitForIdle();
            assertThat(get(this::windows)).hasSize(1);
            assertThat(get(EditorRig::dialogs)).isEmpty();
        }
        await("the editor to close", () -> !frame.isDisplayable());
        Images.assertSame(Images.load(file), Images.apply(PHOTO, "mean"));
    }

    @Test
    void cancellingASaveKeepsTheOldFileAndCallsOffTheQuit() {
        Path file;
        synchronized (SafeFile.class) {
            file = startSaving();
            press("menu Q");
            robot.click(get(() -> named(window(), JButton.class, "Cancel")));
            robot.waitForIdle();
        }
        settle();
        assertThat(get(() -> frame.isShowing() && window().document().isModified()))
                .isTrue();
        Images.assertSame(Images.load(file), PHOTO);
        assertThat(file.getParent().toFile().list()).containsExactly("photo.png");
    }

    @Test
    void quittingOffersToStopAFilter() {
        run(() -> window().work()
                .run(
                        "Endless",
                        job -> {
                            while (true) {
                                job.checkCancelled();
                                Thread.sleep(5);
                            }
                        },
                        never -> {}));
        await("the work to show", () -> window().work().isBusy());
        press("menu Q");
        assertThat(answer("Close", "Keep Open")).contains("Stop Endless");
        assertThat(get(() -> window().work().isBusy())).isTrue();
        press("menu Q");
        answer("Close", "Stop and Close");
        answer("Close", "Don't Save");
        await("the editor to close", () -> !frame.isDisplayable());
    }

    @Test
    void stoppingABatchLeavesNoPartOfAFile() {
        menu("File", "Batch…");
        DialogFixture batch = dialog("Batch");
        batch.textBox("From folder").setText(folder.resolve("in").toString());
        batch.textBox("To folder").setText(folder.resolve("out").toString());
        batch.textBox("JPEG quality").setText("abc");
        batch.button("Start").click();
        batch.label("Status").requireText("JPEG quality must be a whole number from 1 to 100, or keep.");
        batch.textBox("JPEG quality").setText("90");
        synchronized (SafeFile.class) {
            batch.button("Start").click();
            await("the batch to reach its save", () -> Files.exists(folder.resolve("out")));
            batch.button("Close").requireText("Stop");
            assertThat(batch.table("Outcomes").contents()[0]).containsExactly("photo.png", "Working…", "");
            press("ESCAPE");
            robot.waitForIdle();
        }
        await(
                "the batch to stop",
                () -> named(batch.target(), JButton.class, "Start").isEnabled());
        assertThat(batch.table("Outcomes").contents()[0]).containsExactly("photo.png", "Stopped", "");
        assertThat(folder.resolve("out")).isEmptyDirectory();
        leave(batch, "ESCAPE");
        menu("File", "Batch…");
        dialog("Batch").textBox("To folder").requireText(folder.resolve("out").toString());
        leave(dialog("Batch"), "ESCAPE");
    }

    @Test
    void aMacsLogOutIsCalledOffOnlyIfTheEditorStays() {
        List<String> answers = new CopyOnWriteArrayList<>();
        Runnable logOut = () -> MacOs.quit(frame, new QuitResponse() {
            @Override
            public void performQuit() {
                answers.add("go");
            }

            @Override
            public void cancelQuit() {
                answers.add("stay");
            }
        });
        SwingUtilities.invokeLater(logOut);
        answer("Close", "Cancel");
        menu("Edit", "Undo Mean 3×3");
        menu("Image", "Threshold…");
        DialogFixture threshold = dialog("Threshold");
        run(logOut);
        leave(threshold, "ESCAPE");
        run(logOut);
        assertThat(answers).containsExactly("stay", "stay", "go");
    }
}

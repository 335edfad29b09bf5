package quell.ui.frame;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import javax.swing.JDialog;
import javax.swing.JList;
import org.assertj.swing.fixture.DialogFixture;
import org.junit.jupiter.api.Test;
import quell.batch.Burst;
import quell.batch.Merge;
import quell.engine.Job;
import quell.image.Bitmap;
import quell.image.Depth;
import quell.testing.Bursts;
import quell.testing.Images;
import quell.ui.widget.Note;

class MergeBurstTest extends EditorRig {
    private List<Path> drop(List<Bitmap> frames) {
        List<Path> files = Bursts.save(frames, folder.resolve("in"));
        run(() -> frame.open(files));
        return files;
    }

    private static String status(DialogFixture dialog) {
        return named(dialog.target(), Note.class, "Status").getText();
    }

    @Test
    void aBurstIsOfferedAndItsMergeIsANewDocument() throws Exception {
        List<Bitmap> frames = new ArrayList<>(Bursts.handHeld(Bursts.scene(1), 4));
        frames.add(2, Bursts.noisy(Bursts.scene(2), 9));
        List<Path> files = drop(frames);
        assertThat(answer("Open", "Merge…")).contains("5 files look like one burst");
        DialogFixture dialog = dialog("Merge Burst");
        await("the merge", () -> status(dialog).startsWith("Merged"));
        assertThat(get(() -> status(dialog))).contains("4 of 5 frames", "frame-3.png was left out");

        JList<?> list = get(() -> named(dialog.target(), JList.class, "Frames"));
        run(() -> list.setSelectedIndex(1));
        press("alt R");
        press("alt 1");
        await(
                "the next merge",
                () -> ((JDialog) dialog.target())
                        .getRootPane()
                        .getDefaultButton()
                        .isEnabled());
        leave(dialog, "ENTER");
        await("the result", () -> windows().size() == 1);
        Merge expected = Merge.of(Burst.of(files, Job.create()), OptionalInt.of(1), Depth.SHORT, Job.create());
        assertThat(Images.values(image()))
                .isEqualTo(Images.values(expected.picture().bitmap()));
        assertThat(get(() -> window().document().name())).isEqualTo("frame-2-merged.tif");
        assertThat(get(() -> window().document().isModified())).isTrue();
    }

    @Test
    void cancellingLeavesNoDocument() {
        drop(Bursts.handHeld(Bursts.scene(1), 3));
        answer("Open", "Merge…");
        leave(dialog("Merge Burst"), "ESCAPE");
        settle();
        assertThat(get(this::windows)).isEmpty();
    }

    @Test
    void differentPicturesJustOpen() {
        drop(IntStream.range(0, 3)
                .mapToObj(seed -> Bursts.noisy(Bursts.scene(seed), seed))
                .toList());
        await("three documents", () -> windows().size() == 3);
        assertThat(get(EditorRig::dialogs)).isEmpty();
    }
}

package quell.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import quell.api.QuellImage;
import quell.disk.FileNames;
import quell.engine.Job;
import quell.image.Bitmap;
import quell.io.codec.SaveOptions;
import quell.testing.Images;
import quell.testing.Opened;

/** No input is lost to a result, or made readable by more people. */
class InputsTest {
    @TempDir
    Path folder;

    private static Batch overwriting(String... steps) {
        return new Batch(Images.recipe(steps), SaveOptions.DEFAULT, Set.of(Batch.Flag.OVERWRITE), 1);
    }

    @ParameterizedTest
    @CsvSource({"threshold, true", "grayscale, true", "crop height=9, true", "resize percent=50, true", "median, false"
    })
    void anInputIsKeptIfItsResultHoldsLess(String step, boolean kept) throws IOException {
        Path file = Images.save(Images.noisy(30, 20), folder.resolve("a.png"));
        overwriting(step).run(List.of(new Task(file, file)), Job.create(), outcome -> {});
        assertThat(Files.exists(folder.resolve("a.png.original"))).isEqualTo(kept);
    }

    @Test
    void aJoinOverOneOfItsScansHoldsAndKeepsIt() throws Exception {
        Path first = Images.save(Images.noisy(30, 20), folder.resolve("1.tif"));
        Images.save(Images.noisy(20, 30), folder.resolve("2.tif"));
        byte[] scan = Files.readAllBytes(first);
        overwriting().run(Join.of(List.of(folder), first, false, false), Job.create());
        assertThat(Opened.read(first).pages()).isEqualTo(2);
        assertThat(folder.resolve("1.tif.original")).hasBinaryContent(scan);
    }

    @Test
    void aMergeOverAnyOfItsFramesKeepsIt() throws IOException {
        Bitmap scene = Images.scene(96, 96);
        List<Path> frames =
                List.of(Images.save(scene, folder.resolve("1.png")), Images.save(scene, folder.resolve("2.png")));
        QuellImage.merge(frames, OptionalInt.of(0), false).write(frames.get(1));
        assertThat(folder.resolve("2.png.original")).exists();
    }

    @Test
    void aPrivateFilesCopyIsPrivate() throws IOException {
        assumeTrue(folder.getFileSystem().supportedFileAttributeViews().contains("posix"));
        Path file = Images.save(Images.noisy(30, 20), folder.resolve("a.png"));
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
        Opened.read(file).write(folder.resolve("b.png"));
        assertThat(Files.getPosixFilePermissions(folder.resolve("b.png")))
                .isEqualTo(Files.getPosixFilePermissions(file));
    }

    @Test
    void aRawFileAndItsJpegGetDifferentNames() throws Exception {
        Files.createFile(folder.resolve("a.NEF"));
        Files.createFile(folder.resolve("a.JPG"));
        assertThat(new Planner(folder.resolve("out"), true, "jpg", false, false)
                        .plan(List.of(folder))
                        .tasks())
                .map(task -> FileNames.name(task.output()))
                .containsExactly("a.jpg", "a-nef.jpg");
    }
}

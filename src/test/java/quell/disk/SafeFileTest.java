package quell.disk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import quell.engine.Job;
import quell.image.Axes;
import quell.image.Bitmap;
import quell.io.Fixtures;
import quell.io.ImageFormat;
import quell.io.ImageSaver;
import quell.io.Origin;
import quell.io.codec.SaveOptions;
import quell.picture.Picture;
import quell.picture.Stack;
import quell.testing.Images;

class SafeFileTest {
    @TempDir
    Path folder;

    private Path file;

    @BeforeEach
    void writeTheOldFile() throws IOException {
        file = Files.writeString(folder.resolve("a.png"), "old");
    }

    private void assertUntouched() {
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("a.png");
    }

    private void assumePosix() {
        assumeTrue(folder.getFileSystem().supportedFileAttributeViews().contains("posix"));
    }

    @Test
    void aCopyDoesNotReplaceAFileThatAppearsWhileItIsMade() {
        Path copy = folder.resolve("a-clean.png");
        Bitmap theirs = Images.noisy(9, 9);
        Stack slow = new Stack(
                Axes.SINGLE,
                (index, job) -> {
                    Images.save(theirs, copy);
                    return Picture.of(Images.noisy(20, 20));
                },
                null);
        Origin origin = new Origin(List.of(), Origin.Replacing.NOTHING, false);
        assertThatThrownBy(() ->
                        ImageSaver.write(slow, 0, origin, copy, ImageFormat.PNG, SaveOptions.DEFAULT, Job.create()))
                .hasMessageContaining("another file has taken that name");
        Images.assertSame(Images.load(copy), theirs);
    }

    @Test
    void aFailedWriteLeavesTheOldFileAndNothingElse() {
        assertThatThrownBy(() -> SafeFile.write(file, out -> {
                    out.write(new byte[200_000]);
                    throw new IOException("No space left on device");
                }))
                .hasMessageContaining("a.png")
                .hasMessageContaining("no space left");
        assertUntouched();
    }

    /** A program that gets halfway through a save, says so, and waits. */
    static final class Stuck {
        public static void main(String[] args) throws IOException {
            SafeFile.write(Path.of(args[0]), out -> {
                out.write(new byte[200_000]);
                System.out.println("halfway");
                LockSupport.parkNanos(TimeUnit.MINUTES.toNanos(1));
            });
        }
    }

    @Test
    void aProgramThatIsToldToEndCleansUp() throws IOException, InterruptedException {
        assumePosix();
        Process saving = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Stuck.class.getName(),
                        file.toString())
                .start();
        assertThat(saving.inputReader().readLine()).isEqualTo("halfway");
        assertThat(folder.toFile().list()).hasSize(2);
        saving.destroy();
        saving.waitFor();
        assertUntouched();
    }

    /** A program that saves a megabyte, and says why it could not. */
    static final class Saving {
        public static void main(String[] args) {
            try {
                SafeFile.write(Path.of(args[0]), out -> out.write(new byte[1 << 20]));
            } catch (FileProblem problem) {
                System.out.println(problem.reason());
            }
        }
    }

    /** Runs a shell script, tries to replace the file, and shows the folder and the file. */
    private List<String> saveAfter(List<String> wrapper, String script) throws IOException, InterruptedException {
        assumePosix();
        List<String> probe = Stream.concat(Stream.of("env"), Stream.concat(wrapper.stream(), Stream.of("true")))
                .toList();
        assumeTrue(new ProcessBuilder(probe).start().waitFor() == 0, wrapper + " does not work here");
        List<String> command = new ArrayList<>(wrapper);
        command.addAll(List.of(
                "sh",
                "-c",
                script + " && \"$1\" -cp \"$2\" \"$3\" \"$0/a.png\"; ls -A \"$0\"; cat \"$0/a.png\"; chmod u+w \"$0\"",
                folder.toString(),
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                System.getProperty("java.class.path"),
                Saving.class.getName()));
        ProcessBuilder shell = new ProcessBuilder(command);
        shell.environment().put("LC_ALL", "C");
        return shell.start().inputReader().lines().toList();
    }

    @ParameterizedTest
    @CsvSource({"'',permission denied", "/a.png,it is read-only"})
    void aReadOnlyFolderOrFileIsLeftAlone(String part, String reason) throws IOException, InterruptedException {
        // Root may write anywhere until it gives that up.
        List<String> wrapper = System.getProperty("user.name").equals("root")
                ? List.of("setpriv", "--bounding-set=-dac_override", "--inh-caps=-all")
                : List.of();
        assertThat(saveAfter(wrapper, "chmod a-w \"$0" + part + "\""))
                .containsExactly("cannot be written: " + reason, "a.png", "old");
    }

    @Test
    void aFullDiskLeavesTheOldFile() throws IOException, InterruptedException {
        assertThat(saveAfter(
                        List.of("unshare", "-rm"), "mount -t tmpfs -o size=64k none \"$0\" && echo old > \"$0/a.png\""))
                .containsExactly("cannot be written: no space left on device", "a.png", "old");
    }

    @Test
    void permissionsAndLinksAreKept() throws IOException {
        assumePosix();
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
        Path link = Files.createSymbolicLink(folder.resolve("link.png"), file.getFileName());
        SafeFile.write(link, out -> out.write('x'));
        assertThat(link).isSymbolicLink();
        assertThat(file).hasContent("x");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-r-----");
    }

    @Test
    void aFileManagersTagsAreKept() throws IOException {
        assumeTrue(Files.getFileStore(file).supportsFileAttributeView("user"));
        Files.setAttribute(file, "user:xdg.tags", Fixtures.latin1("holiday"));
        SafeFile.write(file, out -> out.write('x'));
        assertThat(Files.getAttribute(file, "user:xdg.tags")).isEqualTo(Fixtures.latin1("holiday"));
    }

    @Test
    void theRenameWaitsForAProgramThatHoldsEitherFile() throws IOException {
        Deque<IOException> refusals = new ArrayDeque<>(List.of(
                new FileSystemException("a", "b", "The file is being used by another process"),
                new AccessDeniedException("b")));
        SafeFile.patiently(() -> {
            if (!refusals.isEmpty()) {
                throw refusals.remove();
            }
            Files.writeString(file, "renamed");
        });
        assertThat(file).hasContent("renamed");
        assertThatThrownBy(() -> SafeFile.patiently(() -> {
                    throw new AccessDeniedException("b");
                }))
                .hasMessageContaining("in use by another program");
    }
}

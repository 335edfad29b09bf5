package quell.io.tiff;

import static org.assertj.core.api.Assertions.assertThat;

import ij.ImagePlus;
import ij.io.Opener;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import quell.disk.ByteSource;
import quell.disk.SafeFile;
import quell.engine.Job;
import quell.image.Axes;
import quell.image.Bitmap;
import quell.image.Depth;
import quell.io.ImageLoader;
import quell.io.LoadedImage;
import quell.metadata.Directory;
import quell.metadata.DirectoryReader;
import quell.metadata.Metadata;
import quell.metadata.Tags;
import quell.picture.Picture;
import quell.testing.Images;

class BigTiffTest {
    @TempDir
    Path folder;

    /** The limit of 4 GB is lowered to what a test can write. */
    @ParameterizedTest
    @CsvSource({"100000,42", "2000,43"})
    void aFilePastTheLimitIsABigTiff(long limit, int version) throws IOException {
        Bitmap page = Images.noisy(30, 20);
        Metadata camera = Metadata.NONE.withExif(
                Directory.EMPTY.withChild(Tags.EXIF_DIRECTORY, Directory.EMPTY.withText(36867, "2026:01:02 03:04:05")));
        Path file = folder.resolve("a.tif");
        SafeFile.write(
                file,
                out -> new TiffWriter(Axes.pages(3, false), out, limit, loss -> {})
                        .write((index, job) -> new TiffWriter.Sheet(page, camera, false), Job.create()));
        assertThat(Files.readAllBytes(file)[2]).isEqualTo((byte) version);
        try (LoadedImage loaded = ImageLoader.open(file, Job.create(), pixels -> {})) {
            Picture last = loaded.stack().page(2, Job.create());
            Images.assertSame(last.bitmap(), page);
            assertThat(last.metadata().exif().child(Tags.EXIF_DIRECTORY).text(36867))
                    .startsWith("2026");
            assertThat(last.losses()).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({"100000,6", "2000,1"})
    void anImageJStackPastTheLimitHasOneDirectoryInFront(long limit, int directories) throws IOException {
        Metadata lab = Metadata.NONE.withExif(Directory.EMPTY.withText(Tags.DESCRIPTION, "ImageJ=1.53t\n"));
        Axes axes = new Axes(List.of(new Axes.Axis(Axes.CHANNEL, 2), new Axes.Axis(Axes.FRAME, 3)), true);
        Path file = folder.resolve("a.tif");

        SafeFile.write(
                file,
                out -> new TiffWriter(axes, out, limit, loss -> {})
                        .write(
                                (index, job) -> new TiffWriter.Sheet(
                                        Images.deep(Depth.SHORT, 31, 21, (x, y) -> 1000 * index + x), lab, false),
                                Job.create()));

        DirectoryReader chain = new DirectoryReader(ByteSource.of(Files.readAllBytes(file)));
        assertThat(chain.skip()).hasValue(16);
        assertThat(Stream.generate(chain::next).takeWhile(Optional::isPresent)).hasSize(directories - 1);
        ImagePlus back = new Opener().openImage(file.toString());
        assertThat(back.getDimensions()).containsExactly(31, 21, 2, 1, 3);
        assertThat(back.getStack().getVoxel(30, 20, 5)).isEqualTo(5030);
        try (LoadedImage loaded = ImageLoader.open(file, Job.create(), pixels -> {})) {
            Picture last = loaded.stack().page(5, Job.create());
            assertThat(last.bitmap().value(30, 20, 0)).isEqualTo(5030);
            assertThat(last.losses()).isEmpty();
        }
    }
}

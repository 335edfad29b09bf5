package quell.io.tiff;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import quell.engine.Job;
import quell.image.Axes;
import quell.image.Bitmap;
import quell.io.ImageLoader;
import quell.io.LoadedImage;
import quell.io.Picture;
import quell.io.SafeFile;
import quell.io.metadata.Directory;
import quell.io.metadata.Metadata;
import quell.io.metadata.Tags;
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
}

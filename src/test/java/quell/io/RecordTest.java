package quell.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import quell.api.QuellImage;
import quell.batch.Burst;
import quell.disk.ByteSource;
import quell.engine.Job;
import quell.image.Bitmap;
import quell.io.codec.SaveOptions;
import quell.metadata.Directory;
import quell.metadata.DirectoryReader;
import quell.metadata.Provenance;
import quell.picture.Picture;
import quell.recipe.Edit;
import quell.recipe.MethodsText;
import quell.recipe.RecipeFile;
import quell.recipe.StepParser;
import quell.testing.Images;
import quell.testing.Opened;

/** A result says how it was made. */
class RecordTest {
    private static final Bitmap PHOTO = Images.grey(Images.noisy(40, 30));

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"png", "jpg", "tif", "pdf", "fits", "mrc"})
    void aSecondRoundAddsToTheRecordWhichServesAsARecipe(String extension) throws IOException {
        Path first = folder.resolve("first." + extension);
        Path second = folder.resolve("second." + extension);
        QuellImage.of(40, 30, PHOTO.pixels())
                .apply("gaussian-noise mono=true seed=5")
                .write(first);
        assertThat(Opened.read(first).apply("median size=5").write(second)).isEmpty();
        assertThat(RecipeFile.read(second, warning -> {}))
                .isEqualTo(Images.recipe("gaussian-noise mono=true seed=5", "median size=5"));
        assertThat(ImageLoader.read(second, Job.create()).trace().provenance().text())
                .contains("Quell " + Provenance.VERSION);

        Picture made = ImageLoader.read(second, Job.create());
        ImageSaver.write(
                made,
                Origin.NONE,
                first,
                ImageFormat.ofName(first).orElseThrow(),
                new SaveOptions(95, false, true),
                Job.create());
        assertThatThrownBy(() -> RecipeFile.read(first, warning -> {})).hasMessageContaining("records no steps");
    }

    @Test
    void imageJFindsItUnderShowInfo() throws IOException {
        QuellImage.of(40, 30, PHOTO.pixels()).apply("median").write(folder.resolve("a.tif"));
        Directory tags = new DirectoryReader(ByteSource.of(Files.readAllBytes(folder.resolve("a.tif"))))
                .next()
                .orElseThrow();
        assertThat(tags.bytes(50_839).latin1()).startsWith("JIJIofni");
        assertThat(tags.bytes(50_839).latin1().replace("\0", "")).contains("median size=3");
    }

    @Test
    void aSecondMergeOfAFolderPassesOverTheFirst() throws Exception {
        Bitmap scene = Images.scene(96, 96);
        for (String name : List.of("1.png", "2.png")) {
            Files.setLastModifiedTime(Images.save(scene, folder.resolve(name)), FileTime.fromMillis(1_000_000));
        }
        QuellImage.merge(List.of(folder), OptionalInt.empty(), false).write(folder.resolve("0.png"));
        assertThat(Burst.of(List.of(folder), Job.create()).frames())
                .map(Burst.Frame::name)
                .containsExactly("1.png", "2.png");
    }

    @Test
    void theMethodsSentenceNamesTheVersionAndEverySetting() {
        assertThat(MethodsText.of(
                        List.of(new Edit(StepParser.parse("tv"), null), new Edit(StepParser.parse("grayscale"), null))))
                .startsWith(
                        "Images were processed in Quell " + Provenance.VERSION + " with Total Variation (tv weight=20")
                .endsWith("followed by Grayscale (grayscale).");
    }
}

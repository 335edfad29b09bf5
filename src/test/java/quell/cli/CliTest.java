package quell.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import quell.image.Bitmap;
import quell.image.Depth;
import quell.testing.Bursts;
import quell.testing.Images;

class CliTest {
    private record Run(int status, String out, String err) {
        JsonObject json() {
            return JsonParser.parseString(out).getAsJsonObject();
        }
    }

    private static final Bitmap IMAGE = Images.noisy(40, 30);

    @TempDir
    Path folder;

    /** An argument that starts with {@code ./} is in the test's folder. */
    private Run quell(String... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] resolved = Stream.of(args)
                .map(arg -> arg.startsWith("./") ? folder + arg.substring(1) : arg)
                .toArray(String[]::new);
        int status = Cli.run(resolved, "test", new PrintWriter(out), new PrintWriter(err));
        return new Run(status, out.toString(), err.toString());
    }

    private Path save(String name) {
        return Images.save(IMAGE, folder.resolve(name));
    }

    @Test
    void noCommandReplacesAnInputUnasked() throws IOException {
        byte[] original = Files.readAllBytes(save("a.png"));
        assertThat(quell("apply", "./a.png", "-f", "mean", "-o", "./a.png").status)
                .isEqualTo(1);
        assertThat(quell("apply", "./", "-f", "mean", "-o", "./").status).isEqualTo(1);
        assertThat(quell("compare", "./a.png", "./a.png", "--fidelogram", "./a.png", "--overwrite").err)
                .contains("would replace");
        assertThat(folder.resolve("a.png")).hasBinaryContent(original);
    }

    @Test
    void mergeNamesItsReferenceAndWhatItLeftOutAndThenRunsTheSteps() {
        Bursts.save(Bursts.handHeld(Bursts.scene(1), 3), folder.resolve("burst"));
        save("burst/stray.png");
        Run run = quell("merge", "./burst", "--reference", "2", "-o", "./merged.png", "--json");
        assertThat(run.err).contains("warning: stray.png was left out");
        assertThat(run.json().get("reference").getAsInt()).isEqualTo(2);
        assertThat(run.json().get("left_out")).hasToString("[4]");
        assertThat(quell("merge", "./burst", "-o", "./merged.png").err).contains("--overwrite");
        quell("merge", "./burst", "--reference", "2", "-f", "flip", "-o", "./flipped.png");
        Images.assertSame(
                Images.load(folder.resolve("flipped.png")),
                Images.apply(Images.load(folder.resolve("merged.png")), "flip"));
        assertThat(quell("merge", "./burst/stray.png", "-o", "./one.png").err).contains("at least two frames");
    }

    @Test
    void jsonSaysWhatTheStepsFound() {
        save("a.png");
        Run run = quell("apply", "./a.png", "-f", "mean", "-f", "auto", "-o", "./b.png", "--json");
        assertThat(run.json().getAsJsonArray("findings"))
                .singleElement()
                .asString()
                .startsWith("\"auto: Found ");
    }

    @Test
    void stepsRecipesAndPresetsRunInTheOrderGiven() throws IOException {
        save("a.png");
        Files.writeString(folder.resolve("r.quell"), "rotate");
        Run run = quell(
                "apply",
                "./a.png",
                "-f",
                "sharpen",
                "--preset",
                "low-light",
                "--recipe",
                "./r.quell",
                "-o",
                "./b.png",
                "--json");
        assertThat(run.err).isEmpty();
        assertThat(run.json().keySet())
                .contains("input", "output", "steps", "read_ms", "filter_ms", "write_ms", "warnings");
        Images.assertSame(
                Images.load(folder.resolve("b.png")), Images.apply(IMAGE, "sharpen", "diffusion", "median", "rotate"));
    }

    @Test
    void inPlaceKeepsWhatWouldBeLostAndTheDates() throws IOException {
        Path file = Files.writeString(save("in/a.png"), "hidden", StandardOpenOption.APPEND);
        Files.copy(file, folder.resolve("b.png"));
        FileTime then = FileTime.fromMillis(1_300_000_000_000L);
        Files.setLastModifiedTime(file, then);
        assertThat(quell("apply", "./in", "-o", "./in", "--overwrite", "--keep-dates").err)
                .contains("6 bytes", "kept as a.png.original");
        assertThat(Files.getLastModifiedTime(file)).isEqualTo(then);
        assertThat(quell("apply", "./in", "-o", "./in", "--overwrite").err).isEmpty();
        quell("apply", "./b.png", "-o", "./b.png", "--overwrite", "--no-backup");
        assertThat(folder.resolve("b.png.original")).doesNotExist();
    }

    @Test
    void anOutputWithoutAnExtensionGetsOneAndAnEmptyRecipeIsNamed() throws IOException {
        save("a.tif");
        Files.writeString(folder.resolve("r.quell"), "# quell recipe 2\n");
        assertThat(quell("apply", "./a.tif", "--recipe", "./r.quell", "-o", "./cleaned").err)
                .contains("has no steps", "cleaned.tif");
        Images.assertSame(Images.load(folder.resolve("cleaned.tif")), IMAGE);
        Files.createFile(folder.resolve("temporary"));
        quell("apply", "./a.tif", "-o", "./temporary", "--overwrite");
        Images.assertSame(Images.load(folder.resolve("temporary")), IMAGE);
    }

    @Test
    void pagesSplitAndDepthConverts() throws IOException {
        Images.saveStack(folder.resolve("s.tif"), 3);
        assertThat(quell("inspect", "./s.tif", "--json").out).contains("\"bits\":16,\"pages\":3,\"white\":1023");
        assertThat(quell("apply", "./s.tif", "-o", "./one.png").err).contains("only page 1 of 3");
        assertThat(quell("apply", "./s.tif", "--split-pages", "--depth", "32", "-o", "./out/").err)
                .isEmpty();
        assertThat(folder.resolve("out").toFile().list())
                .containsExactlyInAnyOrder("s-001.tif", "s-002.tif", "s-003.tif");
        Bitmap last = Images.load(folder.resolve("out/s-003.tif"));
        assertThat(last.depth()).isEqualTo(Depth.FLOAT);
        assertThat(last.value(5, 0, 0)).isEqualTo(205);
    }

    @Test
    void aFolderRunsPastBadFilesAndPassesOverWhatIsNoImage() throws IOException {
        save("in/a.png");
        save("in/deep/b.bmp");
        Files.writeString(folder.resolve("in/notes.txt"), "text");
        Files.writeString(folder.resolve("in/0-broken.jpg"), "text");
        Run run = quell("apply", "./in", "--recursive", "--format", "tif", "--jobs", "2", "-o", "./out");
        assertThat(run.status).isEqualTo(1);
        assertThat(run.err.lines())
                .singleElement()
                .asString()
                .startsWith("error: ")
                .contains("0-broken.jpg");
        Images.assertSame(Images.load(folder.resolve("out/deep/b.tif")), IMAGE);
        assertThat(folder.resolve("out").toFile().list()).containsExactlyInAnyOrder("a.tif", "deep");
    }

    @Test
    void aFormatThatCannotBeWrittenBecomesPngWithAWarning() throws IOException {
        Files.writeString(Files.createDirectory(folder.resolve("in")).resolve("a.pbm"), "P1 2 1 0 1");
        assertThat(quell("apply", "./in", "-o", "./out").err)
                .startsWith("warning: ")
                .contains("a.png");
        Images.assertSame(Images.load(folder.resolve("out/a.png")), Images.levels(2, 255, 0));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "-f median size=5 -o ./b.png|in quotes",
                "-o -|not standard output",
                "-f portrait -o ./b.png|--preset portrait",
                "-f denoise -o ./b.png|did you mean auto",
                "--quality best -o ./b.jpg|or keep, not best"
            })
    void aCommonSlipIsExplainedBeforeAnythingIsWritten(String rest, String advice) {
        save("a.png");
        Run run = quell(("apply ./a.png " + rest).split(" "));
        assertThat(run.status).isEqualTo(2);
        assertThat(run.err).contains(advice);
        assertThat(folder.toFile().list()).containsExactly("a.png");
    }

    @Test
    void aFolderThatIsNamedLikeAnImageGetsAWarning() {
        save("a.png");
        save("b.png");
        assertThat(quell("apply", "./a.png", "./b.png", "-o", "./c.png").err)
                .startsWith("warning: ")
                .contains("will be a folder");
        assertThat(folder.resolve("c.png/b.png")).exists();
    }

    @Test
    void replacesAFileOnlyWhenTold() {
        Path file = save("a.png");
        assertThat(quell("apply", "./a.png", "-f", "mean", "-o", "./a.png").err).contains("--overwrite");
        Images.assertSame(Images.load(file), IMAGE);
        assertThat(quell("apply", "./a.png", "-f", "mean", "-o", "./a.png", "--overwrite").status)
                .isZero();
        Images.assertSame(Images.load(file), Images.apply(IMAGE, "mean"));
    }

    @Test
    void wrongUsageIsRefusedBeforeAnyWork() {
        save("a.png");
        save("a.bmp");
        assertThat(List.of(
                        quell("apply", "./a.png", "./a.bmp", "--format", "jpg", "-o", "./out"),
                        quell("apply", "./a.png", "-f", "medain", "-o", "./out/"),
                        quell("apply", "./a.png", "--quality", "0", "-o", "./out/"),
                        quell("apply", "./a.png")))
                .allSatisfy(run -> {
                    assertThat(run.status).isEqualTo(2);
                    assertThat(run.err).startsWith("error: ");
                });
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void aDrawnSeedIsShownSoThatItCanBeRepeated() {
        save("a.png");
        String step =
                quell("apply", "./a.png", "-f", "poisson", "-o", "./b.png").out.strip();
        Images.assertSame(Images.load(folder.resolve("b.png")), Images.apply(IMAGE, step));
    }

    @Test
    void compare() {
        save("a.png");
        Images.save(Images.noisy(41, 30), folder.resolve("b.png"));
        JsonObject same = quell("compare", "./a.png", "./a.png", "--json", "--fidelogram", "./plot.png")
                .json();
        assertThat(same.get("psnr").isJsonNull()).isTrue();
        assertThat(same.get("ssim").getAsDouble()).isCloseTo(1, within(1e-6));
        assertThat(Images.load(folder.resolve("plot.png")).isGrey()).isFalse();
        assertThat(quell("compare", "./a.png", "./b.png").err).contains("41×30", "40×30");
    }

    @Test
    void inspect() {
        Images.save(Images.apply(Images.scene(200, 150), "gaussian-noise seed=1 sigma=10"), folder.resolve("a.png"));
        JsonObject facts = quell("inspect", "./a.png", "--json").json();
        assertThat(facts.get("width").getAsInt()).isEqualTo(200);
        assertThat(facts.getAsJsonObject("noise").get("sigma").getAsDouble()).isCloseTo(10, within(1.0));
        assertThat(quell("inspect", "./a.png").out).contains("PNG", "200 × 150", "moderate grain");
        assertThat(quell("inspect", "./none.png").err).contains("no such file");
    }

    @Test
    void filtersListsSettingsAndRanges() {
        assertThat(quell("filters").out).contains("double-median", "gentle-diffusion");
        assertThat(quell("filters", "median").out)
                .contains("size=3", "from 1 to 101")
                .doesNotContain("gaussian");
    }
}

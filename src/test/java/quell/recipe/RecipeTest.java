package quell.recipe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import quell.engine.Job;
import quell.filter.InvalidStepException;
import quell.filter.Step;
import quell.image.Axes;
import quell.image.Region;
import quell.picture.Picture;
import quell.picture.Stack;
import quell.testing.Images;

class RecipeTest {
    @TempDir
    Path folder;

    private Recipe read(byte[] content) throws IOException {
        return RecipeFile.read(Files.write(folder.resolve("a.quell"), content), warning -> {});
    }

    @Test
    void stepsAreReadAsPeopleTypeThem() {
        assertThat(StepParser.parse("  GAUSSIAN\tSigma = 1,5\u00a0border=“Mirror” "))
                .isEqualTo(StepParser.parse("gaussian sigma=1.5 border=mirror"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "medain|did you mean median",
                "median sise=3|did you mean size",
                "median size=103|from 1 to 101",
                "median size=3 size=5|given twice",
                "median 3|name=value",
                "resize width=1,000|whole number",
                "resize width=2.000|whole number",
                "gaussian sigma=NaN|sigma must be",
                "sharpen border=shrink|border must be",
                "convolve kernel=1,2;3,4|odd"
            })
    void aWrongStepIsRefusedWithItsCause(String step, String cause) {
        assertThatThrownBy(() -> StepParser.parse(step))
                .isInstanceOf(InvalidStepException.class)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource({
        "median size=4,median size=5",
        "diffusion lambda=0.3,diffusion lambda=0.25",
        "diffusion neighbors=8,diffusion lambda=0.125 neighbors=8"
    })
    void anAdjustedValueIsWarnedOf(String typed, String meant) {
        List<String> warnings = new ArrayList<>();
        assertThat(StepParser.parse(typed, warnings::add).brief()).isEqualTo(meant);
        assertThat(warnings).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,false", "UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "windows-1252,false"})
    void anyEncodingAndLineEndingReadsTheSame(String charset, boolean mark) throws IOException {
        for (String end : List.of("\n", "\r\n", "\r")) {
            String text = (mark ? "\uFEFF" : "")
                    + String.join(end, "# für Fotos… median", "", "median size=5 # größer", "tv");
            assertThat(read(text.getBytes(charset)).steps())
                    .extracting(Step::brief)
                    .containsExactly("median size=5", "tv");
        }
    }

    @Test
    void unmarkedUtf16IsRefusedByName() {
        assertThatThrownBy(() -> read("median".getBytes(StandardCharsets.UTF_16LE)))
                .hasMessageContaining("UTF-16 without a byte-order mark");
    }

    @Test
    void anErrorNamesItsLineAndANewerVersionIsRefused() {
        assertThatThrownBy(() -> read("median\n\nblur".getBytes())).hasMessageContaining("a.quell, line 3");
        assertThatThrownBy(() -> read("# quell recipe 5\nmedian".getBytes())).hasMessageContaining("newer Quell");
    }

    @Test
    void writesEverySetting() throws IOException {
        RecipeFile.write(Recipe.of(StepParser.parse("mean")), folder.resolve("b.quell"));
        assertThat(folder.resolve("b.quell")).hasContent("# quell recipe 4\nmean size=3 border=replicate\n");
    }

    /** The fixtures are never edited: they stand for what users have saved. */
    @ParameterizedTest
    @CsvSource({"1, 29", "2, 42", "3, 45", "4, 47"})
    void aRecipeOfEachVersionOpensWhole(int version, int steps) throws IOException {
        try (InputStream in = RecipeTest.class.getResourceAsStream("version-" + version + ".quell")) {
            byte[] content = in.readAllBytes();
            Recipe recipe = read(content);
            List<String> lines =
                    new String(content, StandardCharsets.UTF_8).lines().skip(1).toList();
            assertThat(recipe.steps()).hasSize(steps).hasSameSizeAs(lines);
            for (int i = 0; i < lines.size(); i++) {
                assertThat(recipe.steps().get(i).toString().split(" "))
                        .contains(lines.get(i).replaceFirst(" model=[12]", "").split(" "));
            }
            Picture page = Picture.of(Images.noisy(40, 30));
            Stack series = Stack.of(new Axes(List.of(new Axes.Axis(Axes.FRAME, 2)), true), (index, job) -> page);
            assertThat(recipe.over(series).page(0, Job.create()).bitmap().bounds())
                    .isEqualTo(Region.ofSize(30, 40));
        }
    }

    @Test
    void version1MeansTheClassicAutoDenoise() throws IOException {
        assertThat(read("\n# quell recipe 1\nAuto luma=2\nauto method=learned".getBytes())
                        .steps())
                .extracting(Step::brief)
                .containsExactly("auto method=classic luma=2", "auto");
    }

    @Test
    void aModelIsDroppedHoweverItWasWrittenUnlessTheRecipeIsOfVersion4() throws IOException {
        for (String header : List.of("# quell recipe 3\n", "")) {
            assertThat(read((header + "auto model=1\nAuto  luma=2 MODEL = 2 # old\nauto model=“1” detail=0,5")
                                    .getBytes(StandardCharsets.UTF_8))
                            .steps())
                    .extracting(Step::brief)
                    .containsExactly("auto", "auto luma=2", "auto detail=0.5");
            assertThatThrownBy(() -> read((header + "median model=1").getBytes()))
                    .hasMessageContaining("model");
        }
        assertThatThrownBy(() -> read("# quell recipe 4\nauto model=2".getBytes()))
                .hasMessageContaining("model");
    }

    @Test
    void presets() {
        assertThat(Preset.find("Scanned-Document").recipe().steps())
                .extracting(Step::brief)
                .containsExactly("median", "threshold level=auto");
        assertThat(Preset.values())
                .allSatisfy(preset -> assertThat(preset.recipe().steps()).isNotEmpty());
    }

    @Test
    void mangledRecipesAreReadOrRefusedButNeverCrash() throws IOException {
        Random random = new Random(1);
        byte[] alphabet = "=,;.-+eE0199 #\"\n\u00ff".getBytes(StandardCharsets.ISO_8859_1);
        int refused = 0;
        for (int round = 0; round < 4000; round++) {
            byte[] text = Step.of(
                            Catalogue.filters().get(round % Catalogue.filters().size()))
                    .toString()
                    .replaceAll("seed=\\d+", "seed=123")
                    .getBytes(StandardCharsets.UTF_8);
            for (int hits = random.nextInt(3); hits >= 0; hits--) {
                text[random.nextInt(text.length)] = alphabet[random.nextInt(alphabet.length)];
            }
            try {
                Recipe recipe = RecipeFile.parse(new String(text, StandardCharsets.UTF_8), warning -> {});
                assertThat(RecipeFile.parse(RecipeFile.print(recipe), warning -> {}))
                        .isEqualTo(recipe);
            } catch (InvalidStepException expected) {
                refused++;
            }
        }
        assertThat(refused).isBetween(2000, 3990);
    }
}

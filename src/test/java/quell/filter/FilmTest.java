package quell.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.function.DoubleToIntFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import quell.engine.Job;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Region;
import quell.measure.Fidelity;
import quell.recipe.Edit;
import quell.recipe.Preset;
import quell.recipe.Recipe;
import quell.recipe.StepParser;
import quell.testing.Images;

class FilmTest {
    private static final Region HOLE = new Region(52, 44, 9, 9);
    private static final String HEAL = "heal x=52 y=44 width=9 height=9";

    private final Bitmap film = Images.apply(
            Images.scene(320, 100),
            "gaussian sigma=1.2",
            "gaussian-noise sigma=9 mono=true seed=1",
            "gaussian sigma=0.6");

    private static Bitmap painted(Bitmap image, BiPredicate<Integer, Integer> where, int more) {
        return Images.of(image.width(), image.height(), (x, y) -> {
            int pixel = image.pixel(x, y);
            int by = where.test(x, y) ? more : 0;
            return Argb.clamped(Argb.red(pixel) + by, Argb.green(pixel) + by, Argb.blue(pixel) + by);
        });
    }

    private static double[] greens(Bitmap image, Region part) {
        return part.split(1, 1).stream()
                .mapToDouble(pixel -> image.value(pixel.x(), pixel.y(), 1))
                .toArray();
    }

    private static double deviation(double[] values) {
        double mean = Arrays.stream(values).average().orElseThrow();
        return Math.sqrt(Arrays.stream(values)
                .map(value -> (value - mean) * (value - mean))
                .average()
                .orElseThrow());
    }

    @Test
    void aFillCarriesAnEdgeAndAScreenThrough() {
        Bitmap edge = Images.of(120, 100, (x, y) -> Argb.grey(2 * x - y > 64 ? 190 : 60));
        Bitmap screen =
                Images.of(120, 100, (x, y) -> Argb.clamped(x % 6 < 3 ? 220 : 90, (x + y) % 6 < 3 ? 200 : 70, 120));
        for (Bitmap sound : List.of(edge, screen)) {
            assertThat(Images.largestDifference(Images.apply(painted(sound, HOLE::contains, 255), HEAL), sound))
                    .isLessThan(6);
        }
    }

    @Test
    void aFillHasTheGrainAroundIt() {
        Bitmap grainy = Images.apply(
                Images.flat(200, 200, Argb.grey(120)), "gaussian-noise sigma=20 seed=1", "gaussian sigma=0.9");
        for (Region hole : List.of(new Region(60, 60, 60, 5), new Region(60, 60, 70, 70))) {
            Bitmap healed = Images.apply(grainy, "heal x=60 y=60 width=" + hole.width() + " height=" + hole.height());
            assertThat(deviation(greens(healed, hole)) / deviation(greens(grainy, grainy.bounds())))
                    .isBetween(0.65, 1.2);
        }
    }

    @Test
    void aFaintBrokenScratchLosesItsBrightnessAndKeepsItsGrain() {
        Bitmap scratched = painted(film, (x, y) -> (y == 12 || y == 66) && x % 110 < 85, 28);
        assertThat(Images.findings(scratched, "dust")).containsPattern("\\d scratches");
        Region stretch = new Region(114, 66, 76, 1);
        double[] truth = greens(film, stretch);
        double[] result = greens(Images.apply(scratched, "dust"), stretch);
        double[] errors = IntStream.range(0, truth.length)
                .mapToDouble(i -> result[i] - truth[i])
                .toArray();
        assertThat(Arrays.stream(errors).average().orElseThrow()).isCloseTo(0, within(3.0));
        // Another grain in its place would leave more than the grain's own 4.3.
        assertThat(deviation(errors)).isLessThan(3);
    }

    @Test
    void aMarksDarkHaloGoesWithIt() {
        ToDoubleBiFunction<Integer, Integer> away = (x, y) -> Math.hypot(x % 40 - 20, y % 50 - 12 - x / 40 % 3 * 6);
        Bitmap marked = painted(
                painted(film, (x, y) -> away.applyAsDouble(x, y) < 5, -30),
                (x, y) -> away.applyAsDouble(x, y) < 2.4,
                170);
        Bitmap result = Images.apply(marked, "dust");
        double error = film.bounds().split(1, 1).stream()
                .filter(at -> away.applyAsDouble(at.x(), at.y()) < 2.4)
                .mapToDouble(at -> result.luma(at.x(), at.y()) - film.luma(at.x(), at.y()))
                .average()
                .orElseThrow();
        // A fill from the halo would be 30 levels too dark.
        assertThat(error).isCloseTo(0, within(12.0));
    }

    @Test
    void aLongJaggedCrackGoes() {
        Random random = new Random(3);
        double[] path = new double[film.width()];
        for (int x = 0; x < path.length; x++) {
            path[x] = x == 0 ? 20 : path[x - 1] + 0.18 + 0.5 * random.nextGaussian();
        }
        Bitmap cracked = Images.apply(
                painted(film, (x, y) -> Math.abs(y - path[x]) < 1.2 + 0.5 * Math.sin(x / 3.0), 130),
                "gaussian sigma=0.5");
        assertThat(Images.psnr(film, Images.apply(cracked, "dust"))).isGreaterThan(Images.psnr(film, cracked) + 8);
    }

    @Test
    void aChoiceOverrulesOneMarkAndIsLeftOutOfARecipe() {
        Bitmap dusty = painted(film, (x, y) -> Math.hypot(x % 40 - 20, y % 50 - 12 - x / 40 % 3 * 6) < 2.4, 140);
        Step step = StepParser.parse("dust");
        MarksSetting.Candidate first = ((MarksSetting.Finder) step.filter())
                .candidates(step, Page.of(dusty), Job.create())
                .get(0);
        assertThat(first.sure()).isTrue();
        Step keeping = step.with(MarksSetting.MARKS, first.toggled(List.of()));
        assertThat(StepParser.parse(keeping.toString())).isEqualTo(keeping);
        Bitmap result = keeping.apply(dusty, Job.create());
        Images.assertSame(result.crop(first.bounds()), dusty.crop(first.bounds()));
        assertThat(Images.psnr(film, result)).isGreaterThan(Images.psnr(film, dusty) + 6);
        assertThat(first.toggled(keeping.get(MarksSetting.MARKS))).isEmpty();
        assertThat(Edit.recipeOf(List.of(new Edit(keeping, null))).steps()).containsExactly(step);
        assertThatThrownBy(() -> StepParser.parse("dust marks=3:4")).hasMessageContaining("+120:40");
    }

    @Test
    void descreeningLeavesNoFringeAtTheEdge() {
        double k = 2 * Math.PI / 6;
        Bitmap print = Images.of(200, 200, (x, y) -> {
            DoubleToIntFunction ink = angle -> (int) (128
                    + 45 * Math.cos(k * (x * Math.cos(angle) + y * Math.sin(angle)) + 1)
                    + 45 * Math.cos(k * (y * Math.cos(angle) - x * Math.sin(angle)) + 2));
            return Argb.clamped(ink.applyAsInt(0.26), ink.applyAsInt(1.31), ink.applyAsInt(0));
        });
        assertThat(Images.largestDifference(
                        Images.apply(print, "descreen period=6"), Images.flat(200, 200, Argb.grey(128))))
                .isLessThan(14);
    }

    @Test
    void dustOnAScreenedPrintAdvisesDescreeningFirst() {
        Advising dust = (Advising) StepParser.parse("dust").filter();
        assertThat(dust.advice(Page.of(Images.load(Path.of("samples/dusty-print.jpg"))), Job.create()))
                .map(Advising.Advice::filter)
                .contains("descreen");
        assertThat(dust.advice(Page.of(film), Job.create())).isEmpty();
    }

    @Test
    void dustIsFoundInAnEnlargedScanToo() {
        Bitmap dusty = painted(film, (x, y) -> Math.hypot(x % 45 - 20, (y + x / 45 * 13) % 50 - 25) < 2, 255);
        String[] enlarge = {"gaussian sigma=0.7", "resize percent=400"};
        Bitmap sound = Images.apply(film, enlarge);
        Bitmap scan = Images.apply(dusty, enlarge);
        assertThat(Fidelity.of(sound, Images.apply(scan, "dust"), Job.create()).psnr())
                .isGreaterThan(Fidelity.of(sound, scan, Job.create()).psnr() + 5);
    }

    @Test
    void theDustyPrintComesOutCleanInEitherOrder() {
        Bitmap print = Images.load(Path.of("samples/dusty-print.jpg"));
        for (Recipe recipe : List.of(Preset.OLD_PRINT.recipe(), Images.recipe("dust", "descreen"))) {
            // Nothing in the cat is as light as the dust.
            Bitmap result = recipe.apply(print, Job.create());
            assertThat(Arrays.stream(result.pixels())
                            .filter(pixel -> Argb.luma(pixel) > 205)
                            .count())
                    .isLessThan(40);
        }
    }
}

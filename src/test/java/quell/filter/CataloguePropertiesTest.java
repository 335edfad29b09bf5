package quell.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import quell.engine.Job;
import quell.filter.adjust.Levels;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Region;
import quell.recipe.Catalogue;
import quell.recipe.StepParser;
import quell.testing.Images;

/** The rules that hold for every filter, with each of its choices. */
class CataloguePropertiesTest {
    private static final Bitmap IMAGE = Images.noisy(150, 90);

    static Stream<Step> steps() {
        return Images.filtersOfOnePicture()
                .map(Step::of)
                .flatMap(step -> Stream.concat(
                        Stream.of(step), step.filter().settings().stream().flatMap(setting -> choices(step, setting))))
                .distinct();
    }

    static Stream<Step> stepsInPlace() {
        return steps().filter(step -> step.filter().scope() == Filter.Scope.SELECTION);
    }

    private static Stream<Step> choices(Step step, Setting<?> setting) {
        Stream<String> values = setting instanceof ChoiceSetting<?> choice
                ? choice.options().stream().map(ChoiceSetting.Option::name)
                : setting instanceof SwitchSetting ? Stream.of("true", "false") : Stream.empty();
        return values.map(value -> with(step, setting, value));
    }

    private static Step with(Step step, Setting<?> setting, String value) {
        String seed = step.isRandom() ? " seed=1" : "";
        return StepParser.parse(step.filter().name() + seed + " " + setting.name() + "=" + value);
    }

    static Stream<Step> endsOfRanges() {
        return Images.filtersOfOnePicture()
                // The ends of Levels' two ranges cross.
                .filter(filter -> !(filter instanceof Moving) && !(filter instanceof Levels))
                .map(Step::of)
                .flatMap(step -> step.filter().settings().stream().flatMap(setting -> {
                    Setting<?> plain = setting instanceof AutoSetting auto ? auto.number() : setting;
                    return plain instanceof NumberSetting number
                            ? Stream.of(
                                            number.min(),
                                            Math.min(number.max(), step.filter().limit(number, step)))
                                    .map(end -> with(step, setting, Numbers.format(end)))
                            : Stream.empty();
                }));
    }

    @ParameterizedTest
    @MethodSource("steps")
    void aRegionOnOneThreadEqualsTheFullResult(Step step) {
        Bitmap full = step.apply(IMAGE, Job.create().withThreads(3));
        for (Region region : List.of(new Region(37, 21, 45, 50), new Region(full.width() - 5, 0, 5, 3))) {
            Images.assertSame(step.render(Page.of(IMAGE), region, Job.create().withThreads(1)), full.crop(region));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "auto detail=0.5 luma=2 chroma=2",
                "auto method=classic detail=0.5",
                "auto method=classic quality=best",
                "auto quality=best",
                "nlm",
                "tv",
                "despeckle",
                "diffusion",
                "guided",
                "bilateral",
                "gaussian sigma=4",
                "mean size=21",
                "median size=5",
                "median size=15",
                "double-median"
            })
    void tilesLeaveNoSeams(String text) {
        Step step = StepParser.parse(text);
        for (Bitmap image : List.of(Images.noisy(2200, 40), Images.noisy(40, 900))) {
            Region inner = image.bounds().grow(-11, -11);
            Images.assertSame(
                    step.render(Page.of(image), inner, Job.create()),
                    step.apply(image, Job.create()).crop(inner));
        }
    }

    @ParameterizedTest
    @MethodSource("stepsInPlace")
    void alphaIsKeptAndHiddenColourStaysHidden(Step step) {
        Bitmap image = Images.translucent(IMAGE.crop(new Region(0, 0, 60, 40)));
        Bitmap other = Images.of(60, 40, (x, y) -> Argb.alpha(image.pixel(x, y)) == 0 ? 0x00FF00FF : image.pixel(x, y));
        int[] result = step.apply(image, Job.create()).pixels();
        int[] otherResult = step.apply(other, Job.create()).pixels();
        assertThat(IntStream.range(0, result.length)
                        .filter(i -> Argb.alpha(result[i]) != Argb.alpha(image.pixels()[i])
                                || (Argb.alpha(result[i]) > 0 && result[i] != otherResult[i])))
                .isEmpty();
    }

    @ParameterizedTest
    @MethodSource("steps")
    void greyStaysGreyAndTinyImagesWork(Step step) {
        assertThat(step.apply(Images.grey(Images.noisy(40, 30)), Job.create()).isGrey())
                .isTrue();
        for (Bitmap tiny : List.of(Images.noisy(1, 1), Images.noisy(1, 9), Images.noisy(17, 2))) {
            assertThat(step.apply(tiny, Job.create()).bounds())
                    .isEqualTo(step.resultBounds(Page.of(tiny), Job.create()));
        }
    }

    @ParameterizedTest
    @MethodSource({"steps", "endsOfRanges"})
    void aStepSurvivesPrintingAndParsing(Step step) {
        assertThat(StepParser.parse(step.toString())).isEqualTo(step);
        assertThat(StepParser.parse(step.brief())).isEqualTo(step);
    }

    @ParameterizedTest
    @MethodSource("endsOfRanges")
    void theEndsOfEachRangeGiveASaneImage(Step step) {
        Bitmap result = step.apply(
                Images.withGrain(Images.flat(24, 18, Argb.of(255, 140, 120, 100)), 4, new Random(1)), Job.create());
        assertThat(result.isOpaque()).isTrue();
        boolean smooths = Catalogue.groups().stream()
                .filter(group -> group.title().matches("Denoise|Smooth|Restore"))
                .anyMatch(group -> group.filters().contains(step.filter()));
        if (smooths && !step.filter().name().equals("convolve")) {
            assertThat(Images.largestDifference(result, Images.flat(24, 18, Argb.of(255, 140, 120, 100))))
                    .isLessThan(20);
        }
    }

    @ParameterizedTest
    @MethodSource("stepsInPlace")
    void aCancelledJobStops(Step step) {
        Job job = Job.create();
        job.cancel();
        assertThatThrownBy(() -> step.apply(Images.noisy(150, 90), job)).isInstanceOf(CancellationException.class);
    }
}

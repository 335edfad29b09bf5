package quell.filter;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.recipe.Catalogue;
import quell.testing.Images;
import quell.testing.Scenes;

/** What a step that finds its own settings may do to a picture that has nothing wrong with it. */
class SoundPicturesTest {
    private static final List<String> DEPTHS = List.of("depth bits=8", "depth bits=16", "depth bits=32");

    static Stream<Arguments> cases(String... steps) {
        return Arrays.stream(steps)
                .flatMap(step -> Arrays.stream(Scenes.values()).map(scene -> Arguments.of(step, scene)));
    }

    static Stream<Arguments> repairs() {
        return cases("hot-pixels", "destripe", "remove-pattern", "descreen", "dust", "despeckle", "clear-border");
    }

    static Stream<Arguments> denoisers() {
        return cases("auto", "auto method=classic", "nlm");
    }

    /** Photographed in colour at each depth and in grey, and as it was drawn. */
    private static void forEachForm(Scenes scene, String step, BiConsumer<Bitmap, Bitmap> check) {
        Bitmap photo = scene.photographed();
        DEPTHS.forEach(depth -> check.accept(photo, Images.apply(photo, depth, step, "depth bits=8")));
        Stream.of(Images.grey(photo), scene.drawn()).forEach(image -> check.accept(image, Images.apply(image, step)));
    }

    private static long changedBy(int levels, Bitmap before, Bitmap after) {
        return IntStream.range(0, before.pixels().length)
                .filter(i -> IntStream.range(0, 3)
                        .anyMatch(
                                c -> Math.abs(Argb.channel(before.pixels()[i], c) - Argb.channel(after.pixels()[i], c))
                                        > levels))
                .count();
    }

    @ParameterizedTest
    @MethodSource("repairs")
    void aRepairChangesAHandfulOfPixelsAtMost(String step, Scenes scene) {
        forEachForm(
                scene,
                step,
                (before, after) -> assertThat(changedBy(8, before, after)).isLessThan(30));
    }

    @ParameterizedTest
    @MethodSource("denoisers")
    void aDenoiserTakesTheGrainAndNoShape(String step, Scenes scene) {
        forEachForm(scene, step, (before, after) -> {
            assertThat(Images.psnr(before, after)).isGreaterThan(37);
            assertThat(changedBy(30, before, after)).isLessThan(5);
        });
    }

    @Test
    void noStepThatJudgesIsLeftOut() {
        // The others are meant to change a sound picture, or need a page, a series or a selection.
        List<String> others = List.of(
                "flatten", "binarize", "remove-specks", "deskew", "rectify", "page", "develop", "temporal", "heal");
        List<Object> tried = Stream.concat(repairs(), denoisers())
                .map(arguments -> arguments.get()[0])
                .toList();
        assertThat(Catalogue.filters().stream()
                        .filter(Filter::findsItsOwnSettings)
                        .map(Filter::name))
                .allMatch(name -> tried.contains(name) || others.contains(name));
    }
}

package quell.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static quell.testing.Bursts.HEIGHT;
import static quell.testing.Bursts.WIDTH;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import quell.engine.Job;
import quell.image.Axes;
import quell.image.Bitmap;
import quell.image.Encoding;
import quell.image.Region;
import quell.recipe.StepParser;
import quell.testing.Bursts;
import quell.testing.Images;

class TemporalTest {
    private static final DoubleBinaryOperator SCENE = Bursts.scene(4);
    private static final Step TEMPORAL = StepParser.parse("temporal");

    private static List<Bitmap> series(int count, IntFunction<DoubleBinaryOperator> scene) {
        return IntStream.range(0, count)
                .mapToObj(index -> Bursts.noisy(scene.apply(index), index))
                .toList();
    }

    private static Page page(List<Bitmap> pages, int index, Axes.Axis... axes) {
        return new Page(
                pages.get(index),
                index,
                axes.length == 0 ? Axes.pages(pages.size(), true) : new Axes(List.of(axes), true),
                (other, job) -> pages.get(other),
                0,
                1,
                OptionalDouble.empty(),
                Encoding.UNSTATED,
                false,
                null);
    }

    private static Bitmap result(Step step, Page page) {
        return step.render(page, page.image().bounds(), Job.create());
    }

    private static double gain(Step step, Page page, DoubleBinaryOperator truth) {
        Bitmap clean = Bursts.clean(truth);
        return Images.psnr(clean, result(step, page)) - Images.psnr(clean, page.image());
    }

    private static double mean(Bitmap image, Region part) {
        return Arrays.stream(Images.values(image.crop(part))).average().orElseThrow();
    }

    @Test
    void aStillSceneGainsWhatAMeanOfItsNeighboursWould() {
        List<Bitmap> pages = series(7, index -> SCENE);
        assertThat(gain(TEMPORAL, page(pages, 3), SCENE)).isCloseTo(10 * Math.log10(5), within(0.25));
        assertThat(gain(TEMPORAL, page(pages, 0), SCENE)).isCloseTo(10 * Math.log10(3), within(0.25));
        assertThat(TEMPORAL.findings(page(pages, 3), Job.create())).contains("none has moved");
    }

    @Test
    void aDriftingSceneIsLinedUp() {
        Page page = page(Bursts.handHeld(SCENE, 5), 2);
        assertThat(gain(TEMPORAL, page, Bursts.shaken(SCENE, 2))).isGreaterThan(6.3);
        assertThat(TEMPORAL.findings(page, Job.create())).contains("after lining them up");
    }

    @Test
    void anEventOfOneFrameKeepsItsHeightAndDoesNotLeak() {
        Region flash = new Region(100, 80, 8, 8);
        List<Bitmap> pages = series(
                5,
                index -> (x, y) ->
                        SCENE.applyAsDouble(x, y) + (index == 2 && flash.contains((int) x, (int) y) ? 50 : 0));
        double ground = mean(Bursts.clean(SCENE), flash);
        assertThat(mean(result(TEMPORAL, page(pages, 2)), flash) - ground).isCloseTo(50, within(3.0));
        assertThat(mean(result(TEMPORAL, page(pages, 1)), flash) - ground).isCloseTo(0, within(2.5));
    }

    @Test
    void channelsAreNeverMixedAndTheAxisIsChosen() {
        List<Bitmap> pages = series(12, index -> Bursts.scene(index % 2));
        Page page = page(
                pages, 7, new Axes.Axis(Axes.CHANNEL, 2), new Axes.Axis(Axes.SLICE, 2), new Axes.Axis(Axes.FRAME, 3));
        assertThat(gain(TEMPORAL, page, Bursts.scene(1))).isCloseTo(10 * Math.log10(3), within(0.25));
        assertThat(gain(StepParser.parse("temporal axis=depth"), page, Bursts.scene(1)))
                .isCloseTo(10 * Math.log10(2), within(0.25));
    }

    @Test
    void aRegionOnOneThreadEqualsTheFullResult() {
        Page page = page(Bursts.handHeld(SCENE, 3), 1);
        Bitmap full = result(TEMPORAL, page);
        for (Region region : List.of(new Region(37, 21, 45, 50), new Region(WIDTH - 5, HEIGHT - 3, 5, 3))) {
            Images.assertSame(TEMPORAL.render(page, region, Job.create().withThreads(1)), full.crop(region));
        }
    }

    @Test
    void pagesThatShowDifferentThingsAreLeftAloneAndItSaysSo() {
        Page page = page(series(3, Bursts::scene), 1);
        Images.assertSame(result(TEMPORAL, page), page.image());
        assertThat(TEMPORAL.findings(page, Job.create())).contains("left as it is");
    }

    @Test
    void aSinglePictureIsRefused() {
        assertThatThrownBy(() -> Images.apply(Images.noisy(20, 20), "temporal"))
                .isInstanceOf(InvalidStepException.class)
                .hasMessageContaining("is a single picture");
    }
}

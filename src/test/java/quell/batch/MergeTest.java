package quell.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;
import static quell.testing.Bursts.HEIGHT;
import static quell.testing.Bursts.SIGMA;
import static quell.testing.Bursts.WIDTH;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import quell.burst.Registration.Misfit;
import quell.engine.Job;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Depth;
import quell.image.Region;
import quell.picture.Picture;
import quell.testing.Bursts;
import quell.testing.Images;

class MergeTest {
    private static final DoubleBinaryOperator SCENE = Bursts.scene(1);
    private static final Region INSIDE = new Region(12, 12, WIDTH - 24, HEIGHT - 24);
    private static final OptionalInt FIRST = OptionalInt.of(0);

    private static Burst burst(List<Bitmap> frames) {
        return new Burst(IntStream.range(0, frames.size())
                .mapToObj(i -> new Burst.Frame("frame " + (i + 1), Path.of("f"), job -> Picture.of(frames.get(i))))
                .toList());
    }

    private static Merge merge(List<Bitmap> frames, OptionalInt reference) throws IOException, PlanException {
        return Merge.of(burst(frames), reference, Depth.BYTE, Job.create());
    }

    private static Bitmap merged(List<Bitmap> frames) throws IOException, PlanException {
        return merge(frames, FIRST).picture().bitmap();
    }

    private static List<Bitmap> frames(int count, IntFunction<DoubleBinaryOperator> scene) {
        return IntStream.range(0, count)
                .mapToObj(frame -> Bursts.noisy(scene.apply(frame), frame))
                .toList();
    }

    private static DoubleBinaryOperator meanOf(List<Bitmap> frames) {
        return (x, y) -> frames.stream()
                .mapToDouble(frame -> frame.value((int) x, (int) y, 0) / frames.size())
                .sum();
    }

    private static double[] errors(Bitmap image, DoubleBinaryOperator truth, Region part) {
        return IntStream.range(0, part.width() * part.height())
                .mapToDouble(i -> {
                    int x = part.x() + i % part.width();
                    int y = part.y() + i / part.width();
                    return image.value(x, y, 0) - truth.applyAsDouble(x, y);
                })
                .toArray();
    }

    private static double deviation(Bitmap image, DoubleBinaryOperator truth, Region part) {
        double[] errors = errors(image, truth, part);
        return Math.sqrt(IntStream.range(0, errors.length)
                .mapToDouble(i -> errors[i] * errors[i] / errors.length)
                .sum());
    }

    private static double bias(Bitmap image, DoubleBinaryOperator truth, Region part) {
        double[] errors = errors(image, truth, part);
        return IntStream.range(0, errors.length)
                .mapToDouble(i -> errors[i] / errors.length)
                .sum();
    }

    @Test
    void handHeldFramesLeaveWhatTheirMeanWouldIfNoneHadMoved() throws Exception {
        assertThat(deviation(merged(Bursts.handHeld(SCENE, 8)), SCENE, INSIDE)).isLessThan(1.05 * SIGMA / Math.sqrt(8));
    }

    @Test
    void framesThatDidNotMoveAreNotResampled() throws Exception {
        List<Bitmap> frames = frames(4, frame -> SCENE);
        assertThat(deviation(merged(frames), meanOf(frames), frames.get(0).bounds()))
                .isLessThan(0.6);
    }

    @Test
    void aRollingShutterIsFollowed() throws Exception {
        List<Bitmap> frames = frames(
                6, frame -> (x, y) -> SCENE.applyAsDouble(x + 2.5 * Math.sin(1.3 * frame) * Math.sin(y / 40), y));
        assertThat(deviation(merged(frames), SCENE, INSIDE)).isLessThan(1.25 * SIGMA / Math.sqrt(6));
    }

    @Test
    void whatMovedShowsAsInTheReferenceAndLeavesNoGhost() throws Exception {
        IntFunction<Region> walker = frame -> new Region(30 + 34 * frame, 70, 20, 40);
        IntFunction<DoubleBinaryOperator> street =
                frame -> (x, y) -> walker.apply(frame).contains((int) x, (int) y) ? 15 : SCENE.applyAsDouble(x, y);
        Bitmap merged = merged(frames(5, street));
        for (int frame = 0; frame < 5; frame++) {
            assertThat(bias(merged, street.apply(0), walker.apply(frame))).isCloseTo(0, within(1.5));
        }
    }

    @Test
    void exposuresAreEvenedOut() throws Exception {
        Bitmap merged = merged(frames(5, frame -> (x, y) -> (1 + 0.05 * frame) * SCENE.applyAsDouble(x, y)));
        assertThat(bias(merged, SCENE, INSIDE)).isCloseTo(0, within(0.5));
        assertThat(deviation(merged, SCENE, INSIDE)).isLessThan(1.1 * SIGMA / Math.sqrt(5));
    }

    @Test
    void faintStarsLineUpAndATrailStaysOut() throws Exception {
        Random random = new Random(3);
        double[][] stars = IntStream.range(0, 50)
                .mapToObj(star -> new double[] {random.nextInt(WIDTH), random.nextInt(HEIGHT), 60 + random.nextInt(90)})
                .toArray(double[][]::new);
        DoubleBinaryOperator sky = (x, y) -> {
            double counts = 500;
            for (double[] star : stars) {
                double square = (x - star[0]) * (x - star[0]) + (y - star[1]) * (y - star[1]);
                counts += square < 60 ? star[2] * Math.exp(-square / 5) : 0;
            }
            return counts;
        };
        List<Bitmap> frames = IntStream.range(0, 6)
                .mapToObj(frame -> {
                    DoubleBinaryOperator seen = Bursts.shaken(sky, frame);
                    return Images.deep(
                            Depth.FLOAT,
                            WIDTH,
                            HEIGHT,
                            (x, y) -> seen.applyAsDouble(x, y)
                                    + SIGMA * random.nextGaussian()
                                    + (frame == 2 && y / 2 == 45 ? 300 : 0));
                })
                .toList();
        Bitmap merged = merged(frames);
        assertThat(merged.depth()).isEqualTo(Depth.FLOAT);
        assertThat(deviation(merged, sky, INSIDE)).isLessThan(1.1 * SIGMA / Math.sqrt(6));
    }

    /** Sixty stars on level 40, turned about the middle and then shifted. Every third is faint. */
    private static DoubleBinaryOperator sky(double turn, double shift) {
        Random random = new Random(5);
        double[][] stars = IntStream.range(0, 60)
                .mapToObj(star -> {
                    double x = random.nextInt(WIDTH) - WIDTH / 2.0;
                    double y = random.nextInt(HEIGHT) - HEIGHT / 2.0;
                    return new double[] {
                        WIDTH / 2.0 + x * Math.cos(turn) - y * Math.sin(turn) + shift,
                        HEIGHT / 2.0 + x * Math.sin(turn) + y * Math.cos(turn),
                        star % 3 == 0 ? 25 : 90 + star
                    };
                })
                .toArray(double[][]::new);
        return (x, y) -> {
            double level = 40;
            for (double[] star : stars) {
                double square = (x - star[0]) * (x - star[0]) + (y - star[1]) * (y - star[1]);
                level += square < 50 ? star[2] * Math.exp(-square / 4) : 0;
            }
            return level;
        };
    }

    /** The share of the stars' light that is left in their cores. */
    private static double starlight(Bitmap image, DoubleBinaryOperator truth, Region part) {
        double kept = 0;
        double all = 0;
        for (int y = part.y(); y < part.bottom(); y++) {
            for (int x = part.x(); x < part.right(); x++) {
                double light = truth.applyAsDouble(x, y) - 40;
                kept += light > 12 && light < 200 ? image.value(x, y, 0) - 40 : 0;
                all += light > 12 && light < 200 ? light : 0;
            }
        }
        return kept / all;
    }

    @Test
    void aSkyIsMatchedAtAnyTurn() throws Exception {
        Merge merge = merge(frames(5, frame -> sky(0.7 * frame, 0)), FIRST);
        Region middle = new Region(60, 30, 120, 120);
        assertThat(merge.leftOut()).isEmpty();
        assertThat(deviation(merge.picture().bitmap(), sky(0, 0), middle)).isLessThan(0.52 * SIGMA);
        assertThat(starlight(merge.picture().bitmap(), sky(0, 0), middle)).isCloseTo(1, within(0.07));
    }

    @Test
    void hotPixelsAreNeitherMotionNorGround() throws Exception {
        IntFunction<DoubleBinaryOperator> scene = frame -> {
            DoubleBinaryOperator sky = sky(0, 2.3 * frame);
            return (x, y) -> (int) (x * 7 + y * y * 13) % 401 == 0 ? 255 : sky.applyAsDouble(x, y);
        };
        Merge merge = merge(frames(6, scene), FIRST);
        assertThat(merge.hasHorizon()).isFalse();
        assertThat(starlight(merge.picture().bitmap(), scene.apply(0), INSIDE)).isCloseTo(1, within(0.07));
        assertThat(deviation(merge.picture().bitmap(), scene.apply(0), INSIDE)).isLessThan(0.52 * SIGMA);
    }

    @Test
    void aSkyAndItsGroundAreLinedUpEachByItself() throws Exception {
        IntFunction<DoubleBinaryOperator> scene = frame -> {
            DoubleBinaryOperator sky = sky(0, 3 * frame);
            return (x, y) -> y > 125 ? 2 * SCENE.applyAsDouble(x, y) - 110 : sky.applyAsDouble(x, y);
        };
        Merge merge = merge(frames(6, scene), FIRST);
        Bitmap result = merge.picture().bitmap();
        Region above = new Region(12, 12, WIDTH - 40, 90);
        assertThat(merge.hasHorizon()).isTrue();
        assertThat(starlight(result, scene.apply(0), above)).isCloseTo(1, within(0.07));
        assertThat(deviation(result, scene.apply(0), above)).isLessThan(0.52 * SIGMA);
        assertThat(deviation(result, scene.apply(0), new Region(12, 140, WIDTH - 24, 30)))
                .isLessThan(0.65 * SIGMA);
    }

    @Test
    void aBlackSurroundIsNoEvidenceOfStillness() throws Exception {
        IntFunction<DoubleBinaryOperator> scene = frame -> (x, y) -> Math.hypot(x - WIDTH / 2.0, y - HEIGHT / 2.0) > 85
                ? 0
                : SCENE.applyAsDouble(x + 3.0 * frame, y - frame);
        assertThat(deviation(merged(frames(5, scene)), SCENE, new Region(80, 50, 80, 80)))
                .isLessThan(0.55 * SIGMA);
    }

    @Test
    void aFrameDoesNotCountWhereItIsClipped() throws Exception {
        DoubleBinaryOperator lit = (x, y) -> x < 60 ? 205 : SCENE.applyAsDouble(x, y);
        Bitmap result = merged(frames(5, frame -> (x, y) -> (frame == 0 ? 1 : 1.4) * lit.applyAsDouble(x, y)));
        assertThat(bias(result, lit, new Region(10, 20, 40, 140))).isCloseTo(0, within(1.5));
    }

    @Test
    void fineThingsThatStirComeOutNoWorseThanInOneFrame() throws Exception {
        Region leaves = new Region(70, 50, 90, 80);
        IntFunction<DoubleBinaryOperator> scene = frame -> (x, y) -> SCENE.applyAsDouble(x, y)
                + (leaves.contains((int) x, (int) y)
                        ? 45 * Math.sin(1.3 * x + 2 * Math.sin(frame * 2.1 + y / 3 + x / 5)) * Math.sin(1.1 * y)
                        : 0);
        assertThat(deviation(merged(frames(6, scene)), scene.apply(0), leaves)).isLessThan(1.05 * SIGMA);
    }

    @Test
    void stillFramesThatBleachGiveTheirPlainMean() throws Exception {
        List<Bitmap> frames = IntStream.range(0, 4)
                .mapToObj(frame -> Images.apply(
                        Bursts.clean((x, y) -> (1 - 0.1 * frame) * (x < 60 ? 10 : 20 + x / 2 + 15 * Math.sin(y / 9))),
                        "poisson peak=200 seed=" + frame))
                .toList();
        assertThat(deviation(merged(frames), meanOf(frames), INSIDE)).isLessThan(1);
    }

    @Test
    void framesOfAFewPhotonsCountInFull() throws Exception {
        List<Bitmap> frames = IntStream.range(0, 4)
                .mapToObj(frame -> Images.apply(
                        Bursts.clean((x, y) -> x < 120 ? 6 : SCENE.applyAsDouble(x, y) / 3),
                        "poisson peak=20 seed=" + frame))
                .toList();
        assertThat(deviation(merged(frames), meanOf(frames), INSIDE)).isLessThan(2);
    }

    @Test
    void aMicroscopesFrameThatIsUnevenlyDimmerStillCountsInFull() throws Exception {
        List<Bitmap> frames = IntStream.range(0, 4)
                .mapToObj(frame -> Images.apply(
                        Bursts.clean((x, y) ->
                                SCENE.applyAsDouble(x, y) * (frame == 1 ? 0.66 + 0.04 * Math.sin(x / 25) : 0.75)),
                        "poisson peak=200 seed=" + frame))
                .toList();
        assertThat(deviation(merged(frames), meanOf(frames), INSIDE)).isLessThan(1);
    }

    @Test
    void framesThatDoNotFitAreLeftOutAndNamed() throws Exception {
        List<Bitmap> frames = new ArrayList<>(Bursts.handHeld(SCENE, 5));
        frames.add(0, Images.withGrain(Images.apply(Bursts.clean(SCENE), "gaussian sigma=3"), SIGMA, new Random(5)));
        frames.add(2, Bursts.noisy(Bursts.scene(2), 9));
        frames.add(Images.noisy(50, 40));
        Merge merge = merge(frames, OptionalInt.empty());
        assertThat(merge.leftOut())
                .containsExactly(entry(0, Misfit.BLURRED), entry(2, Misfit.UNRELATED), entry(7, Misfit.SIZE));
        assertThat(merge.warnings(burst(frames))).contains("frame 3 was left out, since it shows something else");
    }

    @Test
    void eightBitFramesGiveSixteenOnRequest() throws Exception {
        List<Bitmap> frames = frames(4, frame -> SCENE);
        Bitmap deep = Merge.of(burst(frames), FIRST, Depth.SHORT, Job.create())
                .picture()
                .bitmap();
        assertThat(deep.depth()).isEqualTo(Depth.SHORT);
        assertThat(Images.largestDifference(deep, merged(frames))).isLessThanOrEqualTo(1);
        assertThat(IntStream.range(0, WIDTH).filter(x -> deep.value(x, 9, 0) % 257 != 0))
                .hasSizeGreaterThan(WIDTH / 2);
    }

    @Test
    void theResultDoesNotDependOnTheThreads() throws Exception {
        Burst burst = burst(Bursts.handHeld(SCENE, 3));
        Images.assertSame(
                Merge.of(burst, FIRST, Depth.BYTE, Job.create().withThreads(1))
                        .picture()
                        .bitmap(),
                Merge.of(burst, FIRST, Depth.BYTE, Job.create().withThreads(3))
                        .picture()
                        .bitmap());
    }

    @Test
    void blankAndTinyFramesMerge() throws Exception {
        for (int side : new int[] {1, 3, 17, 64}) {
            Bitmap blank = Images.flat(side, side + 1, Argb.grey(90));
            Images.assertSame(merged(List.of(blank, blank, blank)), blank);
        }
    }

    @Test
    void whatCannotBeMergedSaysWhy() {
        Bitmap frame = Bursts.noisy(SCENE, 0);
        assertThatThrownBy(() -> merged(List.of(frame, Images.noisy(50, 40)))).hasMessageContaining("different sizes");
        assertThatThrownBy(() -> merged(frames(3, Bursts::scene))).hasMessageContaining("nothing in common");
        assertThatThrownBy(() -> merge(List.of(frame, frame), OptionalInt.of(2)))
                .hasMessageContaining("from 1 to 2, not 3");
    }

    @Test
    void aMergeReportsProgressAndCanBeCancelled() {
        Job job = Job.create();
        Job watched = job.withProgress(done -> {
            if (done > 0.4) {
                job.cancel();
            }
        });
        assertThatThrownBy(() -> Merge.of(burst(Bursts.handHeld(SCENE, 5)), FIRST, Depth.BYTE, watched))
                .isInstanceOf(CancellationException.class);
    }
}

package quell.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import quell.engine.Job;
import quell.filter.Filter;
import quell.filter.Page;
import quell.filter.Step;
import quell.image.Bitmap;
import quell.image.Depth;
import quell.image.Depths;
import quell.recipe.StepParser;
import quell.testing.Bursts;
import quell.testing.Images;
import quell.testing.Processes;

/** Runs the filters in new processes, since the choice of kernels and the vector width are fixed at the start. */
class KernelTwinsTest {
    /** Prints a hash of each filter's result. */
    public static void main(String[] args) {
        Bitmap colour = Images.noisy(83, 45);
        Stream<String> more = Stream.of(
                "auto method=classic quality=best",
                "auto luma=2",
                "median size=5",
                "double-median variant=signed",
                "double-median second=threshold-mean",
                "median size=7",
                "median size=15",
                "median shape=cross",
                "median size=9 shape=separable",
                "median size=31 border=mirror",
                "mean size=15",
                "mean size=5 border=shrink",
                "laplacian neighbors=8",
                "gaussian sigma=2",
                "gaussian sigma=4",
                "gaussian sigma=15",
                "weighted size=5",
                "sharpen neighbors=8",
                "diffusion neighbors=8 lambda=0.1 mode=rgb conductance=reciprocal",
                "bilateral border=shrink");
        Stream.concat(
                        Images.filtersOfOnePicture()
                                .filter(filter -> !Step.of(filter).isRandom())
                                .map(Filter::name),
                        more)
                .forEach(step -> System.out.println(step + " "
                        + Arrays.hashCode(Images.apply(colour, step).pixels()) + " "
                        + Arrays.hashCode(
                                Images.apply(Images.grey(colour), step).pixels()) + " "
                        + Arrays.hashCode(Images.values(Images.apply(Depths.convert(colour, Depth.SHORT), step)))
                        + " "
                        // Floats show a difference in the last bit, which rounding would nearly always hide.
                        + Arrays.hashCode(Images.values(Images.apply(Depths.convert(colour, Depth.FLOAT), step)))));
        Page burst = Images.pageOf(Bursts.handHeld(Bursts.scene(1), 3).toArray(Bitmap[]::new));
        System.out.println(Arrays.hashCode(StepParser.parse("temporal")
                .render(burst, burst.image().bounds(), Job.create())
                .pixels()));
        // Wider than a median program's run, and than a tile.
        for (String step : List.of("median size=3", "median size=5", "median size=7", "mean size=255", "tv weight=2")) {
            System.out.println(
                    Arrays.hashCode(Images.apply(Images.noisy(1400, 7), step).pixels()));
        }
        Bitmap deep = Images.apply(Images.noisy(1400, 7), "depth bits=16", "median size=7", "depth bits=8");
        System.out.println(Arrays.hashCode(deep.pixels()));
    }

    @Test
    void vectorKernelsOfAnyWidthGiveThePlainOnesPixels() throws IOException {
        List<String> plain = Processes.linesOf(KernelTwinsTest.class, Processes.EXPORT, "-Dquell.kernels=plain");
        assertThat(plain).hasSizeGreaterThan(30);
        for (int bytes : new int[] {16, 32, 64}) {
            assertThat(Processes.linesOf(
                            KernelTwinsTest.class,
                            Processes.EXPORT,
                            "-Dquell.kernels=vector",
                            "-XX:-PrintWarnings",
                            "-XX:MaxVectorSize=" + bytes))
                    .isEqualTo(plain);
        }
    }

    @Test
    void onlyTheNetworksDependOnFusedMultiplyAdd() throws IOException {
        assertThat(withoutNetworks("-XX:-UseFMA")).hasSizeGreaterThan(30).isEqualTo(withoutNetworks("-XX:+UseFMA"));
    }

    private static List<String> withoutNetworks(String option) throws IOException {
        return Processes.linesOf(KernelTwinsTest.class, "-Dquell.kernels=plain", "-XX:-PrintWarnings", option).stream()
                .filter(line -> !line.matches("(auto(?! method=classic)|dust|binarize|clean-page) .*"))
                .toList();
    }

    @Test
    void everyFamilyHasATwin() {
        assertThat(Kernels.families())
                .allSatisfy(family -> assertThat(family.twin()).isPresent());
    }

    @Test
    void theCosineTransformFollowsItsDefinitionAndInverts() {
        float[] rows = new float[24];
        Random random = new Random(1);
        IntStream.range(0, 8).forEach(i -> rows[i] = random.nextInt(256));
        DctKernels kernels = DctKernels.FAMILY.plain();
        kernels.forward(rows, 0, 1, rows, 8, 1, 1);
        kernels.inverse(rows, 8, 16, 1, 1);
        for (int k = 0; k < 8; k++) {
            int frequency = k;
            double sum = IntStream.range(0, 8)
                    .mapToDouble(i -> rows[i] * Math.cos(Math.PI * (i + 0.5) * frequency / 8))
                    .sum();
            assertThat((double) rows[8 + k]).isCloseTo(sum * (k == 0 ? Math.sqrt(0.125) : 0.5), within(1e-3));
            assertThat(rows[16 + k]).isCloseTo(rows[k], within(1e-3f));
        }
    }
}

package quell.filter;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.testing.Images;

/** Subjects that are random all over, which a denoiser that knows coarse speckle is apt to wipe. */
class LookalikesTest {
    private static final int SIDE = 128;

    private enum Subject {
        CODE {
            @Override
            DoubleBinaryOperator levels(Random random) {
                int[] modules = random.ints(SIDE * SIDE, 0, 2).toArray();
                return (x, y) -> 40 + 170 * modules[(int) (y / 3.4) * SIDE + (int) (x / 3.4)];
            }
        },
        HEAT_MAP {
            @Override
            DoubleBinaryOperator levels(Random random) {
                int[] cells = random.ints(SIDE * SIDE, 70, 190).toArray();
                return (x, y) -> cells[(int) (y / 5) * SIDE + (int) (x / 5)];
            }
        },
        FINGERPRINT {
            @Override
            DoubleBinaryOperator levels(Random random) {
                double[][] waves = points(random, 30, 2 * Math.PI);
                return (x, y) -> 128
                        + 70
                                * Math.tanh(Arrays.stream(waves)
                                        .mapToDouble(wave ->
                                                Math.sin(x * Math.cos(wave[0]) + y * Math.sin(wave[0]) + wave[1]) / 2)
                                        .sum());
            }
        },
        FOAM {
            @Override
            DoubleBinaryOperator levels(Random random) {
                double[][] centres = points(random, 600, SIDE);
                return (x, y) -> 50
                        + 28
                                * Math.sqrt(Arrays.stream(centres)
                                        .mapToDouble(centre -> squaredDistance(centre, x, y))
                                        .min()
                                        .orElseThrow());
            }
        },
        PUNCTA {
            @Override
            DoubleBinaryOperator levels(Random random) {
                double[][] spots = points(random, 300, SIDE);
                return (x, y) -> 25
                        + Arrays.stream(spots)
                                .mapToDouble(spot -> squaredDistance(spot, x, y))
                                .filter(square -> square < 40)
                                .map(square -> 80 * Math.exp(-square / 4.5))
                                .sum();
            }
        };

        abstract DoubleBinaryOperator levels(Random random);

        Bitmap image() {
            DoubleBinaryOperator levels = levels(new Random(1));
            return Images.of(SIDE, SIDE, (x, y) -> Argb.grey((int) Math.min(255, levels.applyAsDouble(x, y))));
        }
    }

    private static double[][] points(Random random, int count, double span) {
        return Stream.generate(() -> random.doubles(2, 0, span).toArray())
                .limit(count)
                .toArray(double[][]::new);
    }

    private static double squaredDistance(double[] point, double x, double y) {
        return (x - point[0]) * (x - point[0]) + (y - point[1]) * (y - point[1]);
    }

    @ParameterizedTest
    @EnumSource
    void theSubjectStaysAndNoiseOnItGoes(Subject subject) {
        Bitmap clean = subject.image();
        Bitmap noisy = Images.apply(clean, "gaussian-noise sigma=15 seed=1");
        for (String step : List.of("auto", "auto quality=best")) {
            assertThat(Images.psnr(clean, Images.apply(clean, step))).as(step).isGreaterThan(36);
            assertThat(Images.psnr(clean, Images.apply(noisy, step))).as(step).isGreaterThan(Images.psnr(clean, noisy));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "auto quality=best"})
    void coarseSpeckleStillGoes(String step) {
        Bitmap clean = Images.of(SIDE, SIDE, (x, y) -> Argb.grey(y + 10 * Math.sin(x / 20.0) < 60 ? 50 : 110));
        Bitmap speckled = Images.apply(clean, "resize percent=50", "speckle sigma=0.3 seed=1", "resize percent=200");
        assertThat(Images.psnr(clean, Images.apply(speckled, step))).isGreaterThan(Images.psnr(clean, speckled) + 5);
    }
}

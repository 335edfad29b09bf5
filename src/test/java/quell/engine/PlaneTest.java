package quell.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import quell.image.Region;

class PlaneTest {
    private static final int COLUMNS = 23;
    private static final int ROWS = 9;

    private static Plane overWindows(Plane grid, int radius, ToDoubleFunction<DoubleStream> choice) {
        return grid.map(i -> choice.applyAsDouble(IntStream.range(0, COLUMNS * ROWS)
                .filter(j ->
                        Math.abs(j % COLUMNS - i % COLUMNS) <= radius && Math.abs(j / COLUMNS - i / COLUMNS) <= radius)
                .mapToDouble(j -> grid.values()[j])));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5, 24})
    void closingAndBlurringFollowTheirDefinitions(int radius) {
        Random random = new Random(radius);
        Plane grid = new Plane(Region.ofSize(COLUMNS, ROWS), 1).map(i -> random.nextFloat());
        Plane grown = overWindows(grid, radius, values -> values.max().orElseThrow());
        assertThat(grid.closed(radius).values())
                .isEqualTo(overWindows(grown, radius, values -> values.min().orElseThrow())
                        .values());
        IntBinaryOperator squared =
                (i, j) -> (int) (Math.pow(j % COLUMNS - i % COLUMNS, 2) + Math.pow(j / COLUMNS - i / COLUMNS, 2));
        Plane blurred = grid.map(i -> {
            double[] weights = IntStream.range(0, COLUMNS * ROWS)
                    .mapToDouble(j -> Math.exp(-squared.applyAsInt(i, j) / (2.0 * radius * radius)))
                    .toArray();
            return IntStream.range(0, weights.length)
                            .mapToDouble(j -> weights[j] * grid.values()[j])
                            .sum()
                    / Arrays.stream(weights).sum();
        });
        assertThat(grid.blurred(radius).values()).containsExactly(blurred.values(), within(0.002f));
    }
}

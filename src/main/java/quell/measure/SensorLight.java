package quell.measure;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import quell.engine.Analysis;
import quell.engine.Quantiles;
import quell.image.Bitmap;
import quell.image.Range;
import quell.image.Region;
import quell.image.Sensor;

/** A sample of an undeveloped picture's pixels, as light from 0 at black to 1 at white, before any white balance. */
public final class SensorLight {
    private static final int SIDE = 256;
    private static final Analysis<SensorLight> SAMPLE = Analysis.sized(sample -> 3L * Double.BYTES * SIDE * SIDE);

    private final double[][] channels = new double[3][];
    private final double clip;

    private SensorLight(Bitmap raw, Region area) {
        int columns = Math.min(SIDE, area.width());
        int rows = Math.min(SIDE, area.height());
        Range levels = raw.scale().levels();
        clip = Objects.requireNonNull(raw.scale().sensor()).clip();
        Arrays.setAll(
                channels,
                c -> IntStream.range(0, columns * rows)
                        .mapToDouble(i -> levels.level(raw.value(
                                        area.x() + (int) ((long) (i % columns) * area.width() / columns),
                                        area.y() + (int) ((long) (i / columns) * area.height() / rows),
                                        c))
                                / 255)
                        .toArray());
    }

    public static SensorLight of(Bitmap raw) {
        return SAMPLE.of(raw, () -> new SensorLight(raw, raw.bounds()));
    }

    public static SensorLight of(Bitmap raw, Region area) {
        return new SensorLight(raw, area);
    }

    /** The gains that make the mean of the pixels that are not blown grey; empty if they have no light. */
    public Optional<Sensor.Gains> greyWorld() {
        double[] sums = IntStream.range(0, 3)
                .mapToDouble(c -> indices()
                        .filter(i -> Math.max(channels[0][i], Math.max(channels[1][i], channels[2][i])) < 0.98 * clip)
                        .mapToDouble(i -> channels[c][i])
                        .sum())
                .toArray();
        return Arrays.stream(sums).allMatch(sum -> sum > 0)
                ? Optional.of(new Sensor.Gains(sums[1] / sums[2], sums[1] / sums[0]))
                : Optional.empty();
    }

    /** The light below which a share of the pixels lie, once they are balanced and their channels made one. */
    public double quantile(double share, Sensor.Gains balance, DoubleBinaryOperator combine) {
        return Quantiles.of(
                indices()
                        .mapToDouble(i -> IntStream.range(0, 3)
                                .mapToDouble(c -> channels[c][i] * balance.of(c))
                                .reduce(combine)
                                .orElseThrow()),
                share);
    }

    private IntStream indices() {
        return IntStream.range(0, channels[0].length);
    }
}

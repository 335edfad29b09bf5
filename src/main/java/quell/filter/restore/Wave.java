package quell.filter.restore;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import quell.engine.Border;
import quell.engine.Engine;
import quell.engine.Job;
import quell.engine.Pass;
import quell.engine.Plane;
import quell.engine.Planes;
import quell.engine.TileFilter;
import quell.image.Bitmap;
import quell.image.Region;
import quell.measure.Frequency;

/**
 * One wave of a pattern, with a height and a phase that may drift over the image. They are measured in cells, on the
 * Laplacian so that the picture's broad tones stay out, and averaged with the busy cells counting least.
 */
final class Wave {
    private static final int CELL = 32;

    private final double stepX;
    private final double stepY;
    // For each channel, the factors of the cosine and of the sine.
    private final Plane[] parts;

    private Wave(Frequency frequency, Plane[] sums, Plane trust, double spread) {
        double[] drift = {0, 0};
        for (int lag : new int[] {1, 3}) {
            Plane[] turned = smoothed(turned(sums, drift), trust, 1);
            drift[0] += phaseStep(turned, lag, 0);
            drift[1] += phaseStep(turned, 0, lag);
        }
        stepX = 2 * Math.PI * frequency.x() + drift[0];
        stepY = 2 * Math.PI * frequency.y() + drift[1];
        double gain = 2 / (4 - 2 * StrictMath.cos(stepX) - 2 * StrictMath.cos(stepY));
        // At the highest frequencies a wave is its own opposite, and would be counted twice.
        double share = new Frequency(
                                        2 * frequency.x() - Math.rint(2 * frequency.x()),
                                        2 * frequency.y() - Math.rint(2 * frequency.y()))
                                .radius()
                        < 0.002
                ? 0.5
                : 1;
        parts = Arrays.stream(smoothed(turned(sums, drift), trust, spread / CELL))
                .map(part -> part.map(i -> part.values()[i] * gain * share))
                .toArray(Plane[]::new);
    }

    /** {@code spread} is the distance in pixels over which a wave is taken to stay the same. */
    static List<Wave> fit(Bitmap image, List<Frequency> frequencies, double spread, Job job) {
        Plane trust = new Plane(image.bounds(), CELL);
        Plane[][] sums = new Plane[frequencies.size()][2 * image.channels()];
        Arrays.stream(sums).forEach(grids -> Arrays.setAll(grids, i -> new Plane(image.bounds(), CELL)));
        float[][][] turns = frequencies.stream()
                .flatMap(frequency -> Stream.of(
                        turns(2 * Math.PI * frequency.x(), 0, image.width()),
                        turns(2 * Math.PI * frequency.y(), 0, image.height())))
                .toArray(float[][][]::new);
        TileFilter tiles = (in, out, work) -> {
            Planes levels = Planes.of(in, work);
            for (Region cell : out.area().split(CELL, CELL)) {
                measure(
                        levels,
                        cell.intersect(image.bounds().grow(-1, -1)),
                        cell.y() / CELL * trust.width() + cell.x() / CELL,
                        turns,
                        sums,
                        trust);
            }
        };
        Engine.survey(Pass.overRows(1, 1, Border.MIRROR, tiles), image, job);
        return IntStream.range(0, sums.length)
                .mapToObj(i -> new Wave(frequencies.get(i), sums[i], trust, spread))
                .toList();
    }

    private static void measure(Planes levels, Region cell, int index, float[][][] turns, Plane[][] sums, Plane trust) {
        if (cell.isEmpty()) {
            return;
        }
        float[] values = levels.values();
        float[][] bends = new float[levels.count() * cell.height()][cell.width()];
        double energy = 0;
        for (int row = 0; row < bends.length; row++) {
            for (int x = 0, at = levels.index(row / cell.height(), cell.x(), cell.y() + row % cell.height());
                    x < cell.width();
                    x++, at++) {
                bends[row][x] = 4 * values[at]
                        - values[at - 1]
                        - values[at + 1]
                        - values[at - levels.stride()]
                        - values[at + levels.stride()];
                energy += bends[row][x] * bends[row][x];
            }
        }
        trust.values()[index] = (float) (cell.area() / (100 + energy / cell.area() / levels.count()));
        for (int i = 0; i < sums.length; i++) {
            float[][] across = turns[2 * i];
            float[][] down = turns[2 * i + 1];
            for (int row = 0; row < bends.length; row++) {
                float cosine = 0;
                float sine = 0;
                for (int x = 0; x < cell.width(); x++) {
                    cosine += bends[row][x] * across[0][cell.x() + x];
                    sine += bends[row][x] * across[1][cell.x() + x];
                }
                int y = cell.y() + row % cell.height();
                int c = row / cell.height();
                sums[i][2 * c].values()[index] += (cosine * down[0][y] - sine * down[1][y]) / (float) cell.area();
                sums[i][2 * c + 1].values()[index] += (sine * down[0][y] + cosine * down[1][y]) / (float) cell.area();
            }
        }
    }

    /** The cosines and the sines along a run of positions. */
    private static float[][] turns(double step, int start, int count) {
        float[][] turns = new float[2][count];
        for (int i = 0; i < count; i++) {
            turns[0][i] = (float) StrictMath.cos(step * (start + i));
            turns[1][i] = (float) StrictMath.sin(step * (start + i));
        }
        return turns;
    }

    /** The sums as they would be at a frequency that is higher by the drift. */
    private static Plane[] turned(Plane[] sums, double[] drift) {
        int columns = sums[0].width();
        IntToDoubleFunction angle = i ->
                drift[0] * (i % columns * CELL + (CELL - 1) / 2.0) + drift[1] * (i / columns * CELL + (CELL - 1) / 2.0);
        Plane cosines = sums[0].map(i -> StrictMath.cos(angle.applyAsDouble(i)));
        Plane sines = sums[0].map(i -> StrictMath.sin(angle.applyAsDouble(i)));
        return IntStream.range(0, sums.length)
                .mapToObj(part -> sums[part].map(i -> sums[part].values()[i] * cosines.values()[i]
                        + (part % 2 == 0 ? -1 : 1) * sums[part ^ 1].values()[i] * sines.values()[i]))
                .toArray(Plane[]::new);
    }

    private static Plane[] smoothed(Plane[] sums, Plane trust, double cells) {
        Plane total = trust.blurred(cells);
        return Arrays.stream(sums)
                .map(sum -> sum.map(i -> sum.values()[i] * trust.values()[i]).blurred(cells))
                .map(sum -> sum.map(i -> sum.values()[i] / (total.values()[i] + 1e-12)))
                .toArray(Plane[]::new);
    }

    /** How much higher the frequency is, in radians a pixel, from how the phase turns between cells that far apart. */
    private static double phaseStep(Plane[] parts, int across, int down) {
        int columns = parts[0].width();
        double real = 0;
        double imaginary = 0;
        for (int part = 0; part < parts.length; part += 2) {
            float[] a = parts[part].values();
            float[] b = parts[part + 1].values();
            for (int i = 0, j = across + down * columns; j < a.length; i++, j++) {
                if (i % columns + across < columns) {
                    real += a[i] * a[j] + b[i] * b[j];
                    imaginary += b[i] * a[j] - a[i] * b[j];
                }
            }
        }
        return StrictMath.atan2(imaginary, real) / ((across + down) * CELL);
    }

    void subtractFrom(Planes levels) {
        Region area = levels.area();
        float[][] across = turns(stepX, area.x(), area.width());
        float[][] down = turns(stepY, area.y(), area.height());
        float[] cosines = new float[area.width()];
        float[] sines = new float[area.width()];
        for (int c = 0; c < levels.count(); c++) {
            for (int y = 0; y < area.height(); y++) {
                parts[2 * c].interpolate(area.x(), area.y() + y, cosines, area.width());
                parts[2 * c + 1].interpolate(area.x(), area.y() + y, sines, area.width());
                for (int x = 0, at = levels.index(c, area.x(), area.y() + y); x < area.width(); x++, at++) {
                    levels.values()[at] -= cosines[x] * (across[0][x] * down[0][y] - across[1][x] * down[1][y])
                            + sines[x] * (across[1][x] * down[0][y] + across[0][x] * down[1][y]);
                }
            }
        }
    }

    long bytes() {
        return Arrays.stream(parts).mapToLong(Plane::bytes).sum();
    }
}

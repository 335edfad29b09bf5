package quell.measure;

import java.util.Arrays;
import java.util.stream.IntStream;
import quell.engine.Analysis;
import quell.engine.Job;
import quell.engine.Opponent;
import quell.engine.Parallel;
import quell.engine.Quantiles;
import quell.engine.Transparency;
import quell.image.Bitmap;

/**
 * The offset of each row or column, on the {@link Opponent} axes. Where a line and the next differ by the same amount
 * all along, that is a stripe; where stretches of them disagree, it is picture. The offsets are those that explain the
 * agreed differences and stay small.
 */
public final class Stripes {
    private static final int STRETCHES = 16;
    private static final int MOST_IN_STRETCH = 48;
    private static final int SHORTEST_LINE = 2 * STRETCHES;
    private static final int FEWEST_LINES = 16;
    // In grey levels: no visible stripe is weaker.
    private static final double FAINTEST = 0.45;
    private static final double MAD_TO_DEVIATION = 1.4826;
    private static final Analysis<Both> STRIPES =
            Analysis.sized(both -> 2L * Double.BYTES * both.rows.steps.length * (both.rows.lines + both.columns.lines));

    private record Both(Stripes rows, Stripes columns) {}

    private final int lines;
    private final double[][] steps;
    private final double[][] doubts;
    private final double[] deviations;

    private Stripes(Bitmap image, boolean rows, Job job) {
        lines = rows ? image.height() : image.width();
        int length = rows ? image.width() : image.height();
        int channels = lines < FEWEST_LINES || length < SHORTEST_LINE ? 0 : image.channels();
        steps = new double[channels][lines - 1];
        doubts = new double[channels][lines - 1];
        int each = Math.min(MOST_IN_STRETCH, length / STRETCHES);
        Parallel.forEach(job, channels == 0 ? 0 : lines - 1, line -> {
            float[][] differences = differences(image, rows, line, STRETCHES * each);
            for (int axis = 0; axis < channels; axis++) {
                agree(differences[axis], each, axis, line);
            }
        });
        deviations = IntStream.range(0, channels).mapToDouble(this::deviation).toArray();
    }

    public static Stripes of(Bitmap image, boolean rows, Job job) {
        Both both = STRIPES.of(image, () -> {
            Bitmap visible = Exposure.magnified(Transparency.opaqueStandIn(image, job));
            return new Both(new Stripes(visible, true, job.part(0, 2)), new Stripes(visible, false, job.part(1, 2)));
        });
        return rows ? both.rows : both.columns;
    }

    private static float[][] differences(Bitmap image, boolean rows, int line, int count) {
        int channels = image.channels();
        int length = rows ? image.width() : image.height();
        double gain = 255 / image.scale().levels().width();
        float[][] differences = new float[channels][count];
        for (int i = 0; i < count; i++) {
            int along = (int) ((long) i * length / count);
            for (int c = 0; c < channels; c++) {
                double step = rows
                        ? image.value(along, line + 1, c) - image.value(along, line, c)
                        : image.value(line + 1, along, c) - image.value(line, along, c);
                for (int axis = 0; axis < channels; axis++) {
                    differences[axis][i] += (float) (step * gain * (channels == 1 ? 1 : Opponent.weight(axis, c)));
                }
            }
        }
        return differences;
    }

    /**
     * Each stretch gives the mean of its middle half, and counts for more the less that scatters and the others differ.
     */
    private void agree(float[] differences, int each, int axis, int line) {
        double[] middles = new double[STRETCHES];
        double[] variances = new double[STRETCHES];
        for (int stretch = 0; stretch < STRETCHES; stretch++) {
            int start = stretch * each;
            Arrays.sort(differences, start, start + each);
            int from = start + each / 4;
            int to = start + each - each / 4;
            for (int i = from; i < to; i++) {
                middles[stretch] += differences[i] / (to - from);
            }
            double range = differences[to - 1] - differences[from];
            // A stretch that is clipped, or blank, says nothing either way.
            variances[stretch] =
                    (differences[start] == 0 && differences[start + each - 1] == 0 ? 50 : 0.1) + range * range / 12;
        }
        double centre = Quantiles.median(middles);
        double total = 0;
        for (int round = 0; round < 3; round++) {
            double sum = 0;
            total = 0;
            for (int stretch = 0; stretch < STRETCHES; stretch++) {
                double weight =
                        1 / (variances[stretch] + (middles[stretch] - centre) * (middles[stretch] - centre) / 2);
                sum += weight * middles[stretch];
                total += weight;
            }
            centre = sum / total;
        }
        steps[axis][line] = centre;
        doubts[axis][line] = 1 / total;
    }

    /** From how steps change, which a smooth picture's do not, beyond what their doubts explain. */
    private double deviation(int axis) {
        double[] step = steps[axis];
        double change = MAD_TO_DEVIATION
                * Quantiles.median(IntStream.range(1, step.length)
                        .mapToDouble(i -> Math.abs(step[i] - step[i - 1]))
                        .toArray());
        double variance = (change * change - 6 * Quantiles.median(doubts[axis])) / 6;
        return variance < FAINTEST * FAINTEST ? 0 : Math.sqrt(variance);
    }

    /** The stripes' deviation in R, G or B, in grey levels; 0 if there are none. */
    public double strength() {
        return Math.sqrt(Arrays.stream(deviations)
                .map(deviation -> deviation * deviation)
                .average()
                .orElse(0));
    }

    /**
     * Each line's offset on an axis.
     *
     * @param width about how many lines the widest stripe has
     * @param assumed a deviation to go by where none was found
     */
    public float[] offsets(int axis, double width, double assumed) {
        float[] offsets = new float[lines];
        double deviation = axis >= deviations.length ? 0 : Math.max(deviations[axis], assumed);
        if (deviation == 0) {
            return offsets;
        }
        // The least of Σ (Δs − step)²/doubt + Σ s²/deviation² is a tridiagonal system.
        double[] trust = new double[lines];
        double[] diagonal = new double[lines];
        double[] right = new double[lines];
        Arrays.fill(diagonal, 1 / (deviation * deviation));
        for (int i = 0; i + 1 < lines; i++) {
            double step = steps[axis][i];
            double unlikely = Math.max(0, Math.abs(step) - 5 * deviation);
            trust[i] = 1 / (4 * doubts[axis][i] + deviation * deviation / (width * width) + unlikely * unlikely);
            diagonal[i] += trust[i];
            diagonal[i + 1] += trust[i];
            right[i] -= trust[i] * step;
            right[i + 1] += trust[i] * step;
        }
        for (int i = 1; i < lines; i++) {
            double factor = trust[i - 1] / diagonal[i - 1];
            diagonal[i] -= factor * trust[i - 1];
            right[i] += factor * right[i - 1];
        }
        for (int i = lines - 1; i >= 0; i--) {
            offsets[i] = (float) ((right[i] + (i + 1 < lines ? trust[i] * offsets[i + 1] : 0)) / diagonal[i]);
        }
        return offsets;
    }
}

package quell.burst;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import quell.burst.Disagreement.Part;
import quell.engine.Job;
import quell.engine.Planes;
import quell.engine.Quantiles;
import quell.engine.Workspace;
import quell.engine.linear.PlaneBlur;
import quell.engine.linear.Weights;
import quell.image.Bitmap;
import quell.image.Region;

/**
 * How much a frame counts at each place. What noise alone makes of a {@link Disagreement} is learned from the two
 * frames themselves, so grain, speckle and a camera's smoothing need no model. Its size is taken from the finest
 * differences, at each tone and each place, since a change in the scene hardly reaches those.
 */
final class Agreement {
    /** How far around a region both frames are read. It is even. */
    static final int REACH = 2 * (Disagreement.REACH + 2);

    // A doubt spreads to what its window took in.
    private static final PlaneBlur SPREAD = new PlaneBlur(Weights.binomial(1));
    private static final PlaneBlur WIDE_SPREAD = new PlaneBlur(Weights.box(2));
    private static final float SPREAD_GAIN = 2;
    private static final float WIDE_SPREAD_GAIN = 2.5f;
    // In deviations, for each window: where doubt begins, and where the frame no longer counts.
    private static final float[] DOUBTED = {4.5f, 3.5f, 3.2f};
    private static final float[] REFUSED = {6.5f, 5.5f, 5};
    // The same for the energy over the wide window, in multiples of the noise's. Leaves that stir lie between or above.
    private static final float RESTLESS = 1.7f;
    private static final float MOVED = 2.7f;

    private static final int SAMPLE_SIDE = 32;
    private static final int MOST_SAMPLES_A_SIDE = 9;
    // Shares of the samples, by brightness. Bright things are few, and the noisiest.
    private static final double[] TONES = {0, 0.17, 0.34, 0.5, 0.66, 0.8, 0.9, 0.96, 1};
    private static final int MOST_FOR_A_VARIANCE = 5500;
    private static final int TONE_STEPS = 128;
    // Beyond this factor in variance, a tone's differences are something that moved.
    private static final double TONE_LEEWAY = 6;
    // White noise gives a half, or three times that if all channels share it. More is a scene that has changed.
    private static final double MOST_WHITE_VARIANCE = 2.5;
    private static final double UNEVEN_SHARE = 1;
    private static final double LEAST_VARIANCE = 1e-4;

    private final int axes;
    // For each window and axis, in units in which the usual noise has a variance of 1.
    private final float[] precisions;
    private final float[] doubted;
    private final float[] refused;
    private final float[] toneVariances = new float[TONE_STEPS + 1];
    private final float[] toneSlacks = new float[TONE_STEPS + 1];
    private final float darkest;
    private final float stepsALevel;
    // 0 where a camera's smoothing has left too little of the finest noise to go by.
    private final float finestPrecision;

    /**
     * Beyond a {@code horizon}, the frame is {@code ground}. {@code flicker} is the share by which its light has
     * changed.
     */
    Agreement(
            CompensatedFrame own,
            CompensatedFrame frame,
            @Nullable CompensatedFrame ground,
            @Nullable Horizon horizon,
            Bitmap reference,
            NoiseByLevel noise,
            double flicker,
            Job job) {
        axes = reference.channels();
        int brightness = Disagreement.WINDOWS * axes;
        int finest = brightness + 1;
        List<float[]> samples = new ArrayList<>();
        Workspace work = new Workspace(job);
        int aSide = (int) Math.max(
                6,
                Math.min(
                        MOST_SAMPLES_A_SIDE,
                        Math.sqrt((double) reference.bounds().area()) / (3 * SAMPLE_SIDE)));
        for (Region patch : reference.bounds().samples(SAMPLE_SIDE, aSide)) {
            job.checkCancelled();
            CompensatedFrame other = ground != null
                            && horizon != null
                            && horizon.shares().at(patch.x() + patch.width() / 2, patch.y() + patch.height() / 2) > 0.5
                    ? ground
                    : frame;
            work.borrowing(() -> collect(new Disagreement(own, other, evened(patch), axes, noise, work), samples));
        }
        samples.sort(Comparator.comparingDouble(sample -> sample[brightness]));
        darkest = samples.isEmpty() ? 0 : samples.get(0)[brightness];
        stepsALevel = samples.isEmpty()
                ? 0
                : TONE_STEPS / Math.max(1e-6f, samples.get(samples.size() - 1)[brightness] - darkest);
        learnTones(samples, brightness);
        // Light that changes does not do so evenly, so a place may be off by a part of the change.
        for (int step = 0; step <= TONE_STEPS && stepsALevel > 0; step++) {
            double light = step / stepsALevel;
            toneSlacks[step] =
                    (float) (UNEVEN_SHARE * flicker * light / noise.curve(0).deviationAt(darkest + light));
        }

        precisions = new float[brightness];
        double excess = noise.isWhite() ? Math.max(1, variance(samples, sample -> sample[0]) / MOST_WHITE_VARIANCE) : 1;
        for (int plane = 0; plane < brightness; plane++) {
            precisions[plane] = (float) (excess / variance(samples, evenly(plane, brightness)));
        }
        double finestVariance = variance(samples, evenly(finest, brightness));
        finestPrecision = finestVariance * precisions[0] > 0.2 ? (float) (1 / finestVariance) : 0;
        // Few photons give far more outliers than normal noise, 99.5 % of which lies within 2.8 deviations.
        double tail = samples.isEmpty() || finestPrecision == 0
                ? 1
                : Quantiles.of(
                                samples.stream()
                                        .mapToDouble(evenly(finest, brightness))
                                        .map(Math::abs),
                                0.995)
                        * Math.sqrt(finestPrecision)
                        / 2.8;
        doubted = new float[brightness];
        refused = new float[brightness];
        for (int plane = 0; plane < brightness; plane++) {
            int window = plane / axes;
            float widening = (float) Math.pow(Math.max(1, Math.min(2, tail)), 1 - window / 2.0);
            doubted[plane] = DOUBTED[window] * widening;
            refused[plane] = REFUSED[window] * widening;
        }
    }

    /** A sample's plane as it would be at the usual tone. */
    private ToDoubleFunction<float[]> evenly(int plane, int brightness) {
        return sample -> sample[plane] / Math.sqrt(toneVariance(sample[brightness]));
    }

    private void learnTones(List<float[]> byBrightness, int brightness) {
        ToDoubleFunction<float[]> fine = sample -> sample[0] - sample[axes];
        double usual = variance(byBrightness, fine);
        int count = TONES.length - 1;
        double[] steps = new double[count];
        double[] factors = new double[count];
        for (int tone = 0; tone < count; tone++) {
            List<float[]> part = byBrightness.subList(
                    (int) (TONES[tone] * byBrightness.size()), (int) (TONES[tone + 1] * byBrightness.size()));
            steps[tone] = part.isEmpty() ? 0 : (part.get(part.size() / 2)[brightness] - darkest) * stepsALevel;
            factors[tone] =
                    part.isEmpty() ? 1 : Math.max(1 / TONE_LEEWAY, Math.min(TONE_LEEWAY, variance(part, fine) / usual));
        }
        for (int step = 0, above = 0; step <= TONE_STEPS; step++) {
            while (above < count && steps[above] <= step) {
                above++;
            }
            toneVariances[step] = (float)
                    (above == 0 || above == count
                            ? factors[Math.max(0, above - 1)]
                            : factors[above - 1]
                                    + (step - steps[above - 1])
                                            / (steps[above] - steps[above - 1])
                                            * (factors[above] - factors[above - 1]));
        }
    }

    private float toneVariance(float level) {
        return toneVariances[tone(level)];
    }

    private int tone(float level) {
        return Math.max(0, Math.min(TONE_STEPS, (int) ((level - darkest) * stepsALevel + 0.5f)));
    }

    /** A region with even edges, and the reach around it. */
    static Region evened(Region region) {
        return Region.between(region.x() & -2, region.y() & -2, (region.right() + 1) & -2, (region.bottom() + 1) & -2)
                .grow(REACH, REACH);
    }

    /** Each sample has the windows, the brightness and the finest difference. */
    private static void collect(Disagreement found, List<float[]> samples) {
        Planes other = found.difference;
        Planes planes = found.planes;
        Region inner = planes.area().grow(-REACH / 2, -REACH / 2);
        for (int y = inner.y(); y < inner.bottom(); y++) {
            for (int x = inner.x() + (y & 1); x < inner.right(); x += 2) {
                float[] sample = new float[found.plane(Part.FINEST) + 1];
                for (int plane = 0; plane < sample.length; plane++) {
                    sample[plane] = planes.values()[planes.index(plane, x, y)];
                }
                // Blown highlights and blank margins are the same in every frame, and say nothing of the noise.
                if (other.values()[other.index(found.axes, 2 * x, 2 * y)] > 0
                        && sample[2 * found.axes] != 0
                        && planes.values()[planes.index(found.plane(Part.CLIPPED), x, y)] == 0) {
                    samples.add(sample);
                }
            }
        }
    }

    /** An upper quantile allows for skewed noise, and a lower one for a scene of which much has moved. */
    private static double variance(List<float[]> samples, ToDoubleFunction<float[]> value) {
        if (samples.isEmpty()) {
            return LEAST_VARIANCE;
        }
        int stride = 1 + samples.size() / MOST_FOR_A_VARIANCE;
        double[] sizes = new double[samples.size() / stride];
        Arrays.setAll(sizes, i -> Math.abs(value.applyAsDouble(samples.get(i * stride))));
        double lower = Math.pow(Quantiles.select(sizes, sizes.length * 2 / 5), 2) / 0.275;
        double upper = Math.pow(Quantiles.select(sizes, sizes.length * 4 / 5), 2) / 1.642;
        return Math.max(LEAST_VARIANCE, lower > LEAST_VARIANCE ? Math.min(upper, 1.5 * lower) : upper);
    }

    /** Leaves each place's weight, from 0 to 1, in the first plane. */
    void weigh(Disagreement found) {
        Planes planes = found.planes;
        float[] values = planes.values();
        int size = planes.size();
        int wide = (Disagreement.WINDOWS - 1) * axes;
        int brightness = planes.start(found.plane(Part.BRIGHTNESS));
        int finest = planes.start(found.plane(Part.FINEST_ENERGY));
        int energy = planes.start(found.plane(Part.ENERGY));
        int clipped = planes.start(found.plane(Part.CLIPPED));
        Region known = planes.area().grow(-Disagreement.REACH, -Disagreement.REACH);
        for (int y = known.y(); y < known.bottom(); y++) {
            for (int x = 0, at = planes.index(0, known.x(), y); x < known.width(); x++, at++) {
                float local = 0.85f * finestPrecision * values[finest + at];
                int tone = tone(values[brightness + at]);
                float byTone = toneVariances[tone];
                float slack = toneSlacks[tone];
                float variance = local > byTone ? local : byTone;
                float restless = ((values[energy + at] - slack * slack) * precisions[0] / variance - RESTLESS)
                        / (MOVED - RESTLESS);
                values[at] = doubt(values, at, size, 0, wide, variance, slack, restless);
                values[energy + at] = doubt(values, at, size, wide, precisions.length, variance, slack, 0);
            }
        }
        Region inner = known.grow(-2, -2);
        SPREAD.apply(planes, 0, found.plane(Part.SPARE), found.plane(Part.BRIGHTNESS), inner);
        WIDE_SPREAD.apply(
                planes, found.plane(Part.ENERGY), found.plane(Part.SPARE), found.plane(Part.FINEST_ENERGY), inner);
        for (int y = inner.y(); y < inner.bottom(); y++) {
            for (int x = 0, at = planes.index(0, inner.x(), y); x < inner.width(); x++, at++) {
                float near = larger(values[at], SPREAD_GAIN * values[brightness + at]);
                float doubt = larger(near, larger(values[energy + at], WIDE_SPREAD_GAIN * values[finest + at]))
                        + values[clipped + at];
                values[at] = doubt < 1 ? 1 - doubt : 0;
            }
        }
    }

    /** {@link Math#max} is slow, for the sake of NaN. */
    private static float larger(float first, float second) {
        return first > second ? first : second;
    }

    /** The greatest over some planes, from 0 to 1, and at least {@code least}. */
    private float doubt(float[] values, int at, int size, int from, int to, float variance, float slack, float least) {
        float doubt = least > 0 ? least : 0;
        for (int plane = from; plane < to; plane++) {
            float value = Math.abs(values[at + plane * size]) - slack;
            float square = value * value * precisions[plane];
            if (square > variance * doubted[plane] * doubted[plane] && value > 0) {
                doubt = Math.max(
                        doubt,
                        ((float) Math.sqrt(square / variance) - doubted[plane]) / (refused[plane] - doubted[plane]));
            }
        }
        return doubt < 1 ? doubt : 1;
    }
}

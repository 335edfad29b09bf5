package quell.burst;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import quell.engine.Job;
import quell.engine.Planes;
import quell.engine.Workspace;
import quell.engine.linear.PlaneBlur;
import quell.engine.linear.Weights;
import quell.image.Region;

/**
 * How much a frame counts at each place. What noise alone makes of a {@link Disagreement} is learned from the two
 * frames themselves, so grain, speckle and a camera's smoothing need no model.
 */
final class Agreement {
    /** How far around a region both frames are read. It is even. */
    static final int REACH = 2 * (Disagreement.REACH + 1);

    private static final PlaneBlur SPREAD = new PlaneBlur(Weights.binomial(1));
    private static final float SPREAD_GAIN = 2;
    // In deviations, for each window: where doubt begins, and where the frame no longer counts.
    private static final float[] DOUBTED = {4.5f, 3.5f, 3};
    private static final float[] REFUSED = {6.5f, 5.5f, 5};

    private static final int SAMPLE_SIDE = 32;
    private static final int SAMPLES_A_SIDE = 9;
    private static final int TONES = 6;
    // Beyond this factor in variance, a tone's differences are something that moved.
    private static final double TONE_LEEWAY = 6;
    // White noise gives a half, or three times that if all channels share it. More is a scene that has changed.
    private static final double MOST_WHITE_VARIANCE = 2.5;
    private static final double LEAST_VARIANCE = 1e-4;

    private final float[] precisions;
    private final float[] harmless;
    private final float[] tones = new float[TONES];
    private final float[] toneFactors = new float[TONES];

    Agreement(
            CompensatedFrame reference,
            CompensatedFrame frame,
            Region bounds,
            int channels,
            NoiseByLevel noise,
            Job job) {
        List<float[]> samples = new ArrayList<>();
        Workspace work = new Workspace(job);
        for (Region patch : bounds.samples(SAMPLE_SIDE, SAMPLES_A_SIDE)) {
            job.checkCancelled();
            work.borrowing(
                    () -> collect(new Disagreement(reference, frame, evened(patch), channels, noise, work), samples));
        }
        int brightness = Disagreement.WINDOWS * channels;
        precisions = new float[brightness];
        double excess = noise.isWhite() ? Math.max(1, variance(samples, 0) / MOST_WHITE_VARIANCE) : 1;
        for (int plane = 0; plane < brightness; plane++) {
            precisions[plane] = (float) (excess / variance(samples, plane));
        }
        samples.sort(Comparator.comparingDouble(sample -> sample[brightness]));
        float strictest = 0;
        for (int tone = 0; tone < TONES; tone++) {
            List<float[]> part = samples.subList(tone * samples.size() / TONES, (tone + 1) * samples.size() / TONES);
            double factor = part.isEmpty() ? 1 : variance(part, channels) * precisions[channels] / excess;
            tones[tone] = part.isEmpty() ? 0 : part.get(part.size() / 2)[brightness];
            toneFactors[tone] = (float) (1 / Math.max(1 / TONE_LEEWAY, Math.min(TONE_LEEWAY, factor)));
            strictest = Math.max(strictest, toneFactors[tone]);
        }
        harmless = new float[brightness];
        for (int plane = 0; plane < brightness; plane++) {
            harmless[plane] = DOUBTED[plane / channels] / (float) Math.sqrt(precisions[plane] * strictest);
        }
    }

    /** A region with even edges, and the reach around it. */
    static Region evened(Region region) {
        return Region.between(region.x() & -2, region.y() & -2, (region.right() + 1) & -2, (region.bottom() + 1) & -2)
                .grow(REACH, REACH);
    }

    private static void collect(Disagreement found, List<float[]> samples) {
        Planes other = found.difference;
        Planes planes = found.planes;
        Region inner = planes.area().grow(-REACH / 2, -REACH / 2);
        for (int y = inner.y(); y < inner.bottom(); y++) {
            for (int x = inner.x() + (y & 1); x < inner.right(); x += 2) {
                int valid = other.index(found.axes, 2 * x, 2 * y);
                float[] sample = new float[found.brightness() + 1];
                for (int plane = 0; plane < sample.length; plane++) {
                    sample[plane] = planes.values()[planes.index(plane, x, y)];
                }
                // Blown highlights and blank margins are the same in every frame, and say nothing of the noise.
                if (other.values()[valid] > 0 && sample[2 * found.axes] != 0) {
                    samples.add(sample);
                }
            }
        }
    }

    /** An upper quantile allows for skewed noise, and a lower one for a scene of which much has moved. */
    private static double variance(List<float[]> samples, int plane) {
        if (samples.isEmpty()) {
            return LEAST_VARIANCE;
        }
        double[] squares = samples.stream()
                .mapToDouble(sample -> sample[plane] * sample[plane])
                .toArray();
        Arrays.sort(squares);
        double lower = squares[squares.length * 2 / 5] / 0.275;
        double upper = squares[squares.length * 4 / 5] / 1.642;
        return Math.max(LEAST_VARIANCE, lower > LEAST_VARIANCE ? Math.min(upper, 1.5 * lower) : upper);
    }

    /** Leaves each place's weight, from 0 to 1, in the first plane. */
    void weigh(Disagreement found) {
        Planes planes = found.planes;
        float[] values = planes.values();
        int size = planes.size();
        Region known = planes.area().grow(-Disagreement.REACH, -Disagreement.REACH);
        for (int y = known.y(); y < known.bottom(); y++) {
            for (int x = 0, at = planes.index(0, known.x(), y); x < known.width(); x++, at++) {
                values[at] = isPlainlyNoise(values, at, size) ? 0 : doubt(values, at, size, found.axes);
            }
        }
        Region inner = known.grow(-1, -1);
        SPREAD.apply(planes, 0, found.brightness() + 1, found.brightness(), inner);
        for (int y = inner.y(); y < inner.bottom(); y++) {
            for (int x = 0, at = planes.index(0, inner.x(), y); x < inner.width(); x++, at++) {
                float doubt = Math.max(values[at], SPREAD_GAIN * values[at + found.brightness() * size]);
                values[at] = doubt < 1 ? 1 - doubt : 0;
            }
        }
    }

    /** The common case, which needs no look at the tone. */
    private boolean isPlainlyNoise(float[] values, int at, int size) {
        for (int plane = 0; plane < harmless.length; plane++) {
            if (Math.abs(values[at + plane * size]) > harmless[plane]) {
                return false;
            }
        }
        return true;
    }

    private float doubt(float[] values, int at, int size, int axes) {
        float tone = toneFactor(values[at + precisions.length * size]);
        float doubt = 0;
        for (int plane = 0; plane < precisions.length; plane++) {
            int window = plane / axes;
            float deviations = Math.abs(values[at + plane * size]) * (float) Math.sqrt(precisions[plane] * tone);
            doubt = Math.max(doubt, (deviations - DOUBTED[window]) / (REFUSED[window] - DOUBTED[window]));
        }
        return Math.min(1, doubt);
    }

    private float toneFactor(float level) {
        int above = 0;
        while (above < TONES && tones[above] <= level) {
            above++;
        }
        if (above == 0 || above == TONES) {
            return toneFactors[Math.max(0, above - 1)];
        }
        float share = (level - tones[above - 1]) / (tones[above] - tones[above - 1]);
        return toneFactors[above - 1] + share * (toneFactors[above] - toneFactors[above - 1]);
    }
}

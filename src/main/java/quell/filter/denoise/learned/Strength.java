package quell.filter.denoise.learned;

import java.util.List;
import quell.engine.Opponent;
import quell.engine.Planes;
import quell.engine.Workspace;
import quell.engine.linear.PlaneBlur;
import quell.engine.linear.Weights;
import quell.filter.denoise.Crispening;
import quell.filter.denoise.Texture;
import quell.filter.denoise.Tuning;
import quell.image.Argb;
import quell.image.Region;
import quell.measure.noise.NoiseFloor;

/**
 * Makes the result from the network's change. Up to 1, a strength is the share of the change that is taken. More than
 * all of it would put the noise back upside down, so beyond 1 guided filters (He, Sun and Tang, 2010) smooth further:
 * gently where the network removed the noise, and hard where it left some of what the {@link NoiseFloor} shows.
 */
final class Strength {
    /** The most that {@link #reach} can be: the tone's box, and then luma's or colour's chain of windows. */
    static final int MOST_REACH = 26;

    private static final PlaneBlur TONE_BOX = new PlaneBlur(Weights.box(2));
    // Keeps a division finite where nothing was found and the picture is flat.
    private static final float LEAST_VARIANCE = 1e-6f;
    // At a strength of 2, each filter keeps less than a third of the noise that the network left.
    private static final float FINISHING = 2.5f;
    private static final double CHROMA_TO_AXIS = 8 / 7.0;

    /**
     * One guided filter. At a strength of 2 it halves what has {@code share} times the variance of what was found.
     *
     * @param floor in grey levels, what counts as found where the network found nothing
     */
    private record Smoothing(PlaneBlur box, float share, float floor) {
        Smoothing(int radius, double share, double floor) {
            this(new PlaneBlur(Weights.box(radius)), (float) share, (float) floor);
        }
    }

    /** For luma and for colour. What a network leaves is mostly coarse mottle, which takes a wide window. */
    private static final List<List<Smoothing>> SMOOTHINGS = List.of(
            List.of(new Smoothing(2, 0.3, 3), new Smoothing(6, 0.1, 3)),
            List.of(new Smoothing(2, 0.5, 3), new Smoothing(10, 0.3, 3)));

    private final Tuning tuning;
    // By grey level: the floor's variance in the mean of R, G and B, and in a colour axis.
    private final float[] lumaFloor;
    private final float[] chromaFloor;

    Strength(Tuning tuning, NoiseFloor floor) {
        this.tuning = tuning;
        this.lumaFloor = floor.byTone(knot -> knot.luma() * knot.luma());
        this.chromaFloor = floor.byTone(knot -> CHROMA_TO_AXIS * knot.chroma() * knot.chroma());
    }

    /** How far around a region {@link #apply} reads. */
    int reach() {
        boolean adds = tuning.equals(new Tuning(tuning.luma(), tuning.chroma(), 0, 1, 1, 0));
        return adds && Math.max(tuning.luma(), tuning.chroma()) <= 1 ? 0 : MOST_REACH;
    }

    /** Planes that hold the result over a region. Both inputs have the same area, at least {@link #reach} wider. */
    Planes apply(Planes noisy, Planes change, Region region, Region image, Workspace work) {
        Region area = change.area();
        Planes result = new Planes(area, noisy.count(), work);
        if (reach() == 0) {
            for (int axis = 0; axis < noisy.count(); axis++) {
                result.copyFrom(axis, noisy, axis, region);
                result.addScaled(axis, change, axis, strength(axis), region);
            }
            return result;
        }
        for (int axis = 0; axis < noisy.count(); axis++) {
            // The change is repeated beyond the image, and must cancel the noise there too.
            noisy.replicateAround(axis, image, MOST_REACH);
        }
        float[] tones = toneFactors(noisy, change, work);
        for (int axis = 0; axis < noisy.count(); axis++) {
            float strength = strength(axis);
            for (int i = 0, at = result.start(axis); i < result.size(); i++, at++) {
                result.values()[at] = noisy.values()[at] + Math.min(1, strength * tones[i]) * change.values()[at];
            }
            if (strength * tuning.strongestTone() > 1) {
                for (Smoothing smoothing : SMOOTHINGS.get(Math.min(1, axis))) {
                    int plane = axis;
                    work.borrowing(() -> smooth(result, noisy, change, plane, tones, smoothing, work));
                }
            }
        }
        if (tuning.detail() > 0) {
            Texture.restore(noisy, result, tuning.detail(), region.grow(Crispening.REACH, Crispening.REACH), work);
        }
        if (tuning.sharpen() > 0) {
            result.replicateAround(Opponent.LUMA, image, Crispening.REACH);
            Crispening.apply(result, tuning.sharpen(), region, work);
        }
        return result;
    }

    private float strength(int axis) {
        return axis == Opponent.LUMA ? tuning.luma() : tuning.chroma();
    }

    /** A plane of factors for the strengths, by the denoised brightness. */
    private float[] toneFactors(Planes noisy, Planes change, Workspace work) {
        Region area = change.area();
        Planes tones = new Planes(area, 2, work);
        if (!tuning.followsTone()) {
            tones.fill(0, 1);
            return tones.values();
        }
        tones.copyFrom(0, noisy, Opponent.LUMA, area);
        tones.addScaled(0, change, Opponent.LUMA, 1, area);
        TONE_BOX.apply(tones, 0, 1, 0, area.grow(-TONE_BOX.radius(), -TONE_BOX.radius()));
        float toBrightness = Opponent.brightnessPerLuma(noisy.count());
        for (int i = 0; i < tones.size(); i++) {
            tones.values()[i] = tuning.atTone(tones.values()[i] * toBrightness);
        }
        return tones.values();
    }

    private void smooth(
            Planes result, Planes noisy, Planes change, int axis, float[] tones, Smoothing smoothing, Workspace work) {
        PlaneBlur box = smoothing.box;
        Region boxes = result.area().grow(-box.radius(), -box.radius());
        Region region = boxes.grow(-box.radius(), -box.radius());
        Planes sums = new Planes(result.area(), 4, work);
        float[] values = sums.values();
        float[] levels = result.values();
        int from = result.start(axis);
        int size = sums.size();
        float strength = strength(axis);
        for (int i = 0; i < size; i++) {
            float found = change.values()[from + i];
            values[i] = levels[from + i];
            values[size + i] = values[i] * values[i];
            values[2 * size + i] = found * found;
        }
        for (int plane = 0; plane < 3; plane++) {
            box.apply(sums, plane, 3, plane, boxes);
        }
        float toBrightness = Opponent.brightnessPerLuma(result.count());
        float[] floors = axis == Opponent.LUMA ? lumaFloor : chromaFloor;
        float toAxis = axis == Opponent.LUMA ? result.count() : 1;
        for (int i = 0; i < size; i++) {
            float found = values[2 * size + i];
            int tone = Argb.round((noisy.values()[i] + change.values()[i]) * toBrightness);
            float left = Math.max(0, toAxis * floors[tone] - found);
            float excess = Math.max(0, strength * tones[i] - 1);
            float noise = excess
                    * excess
                    * (smoothing.share * (found + smoothing.floor * smoothing.floor) + FINISHING * left);
            float share = noise / (Math.abs(values[size + i] - values[i] * values[i]) + noise + LEAST_VARIANCE);
            values[i] *= share;
            values[size + i] = share;
        }
        box.apply(sums, 0, 3, 0, region);
        box.apply(sums, 1, 3, 1, region);
        for (int i = 0; i < size; i++) {
            levels[from + i] += values[i] - values[size + i] * levels[from + i];
        }
    }
}

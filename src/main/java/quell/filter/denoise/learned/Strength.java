package quell.filter.denoise.learned;

import quell.engine.Opponent;
import quell.engine.Planes;
import quell.engine.Workspace;
import quell.engine.linear.PlaneBlur;
import quell.engine.linear.Weights;
import quell.filter.denoise.Texture;
import quell.image.Region;

/**
 * Makes the result from the network's change. Up to 1, a strength is the share of the change that is taken. More than
 * all of it would put the noise back upside down, so beyond 1 a guided filter smooths further, in step with how much
 * the network found nearby.
 *
 * @param detail the share of the finest luma that is given back
 */
public record Strength(float luma, float chroma, float detail) {
    static final int REACH = 12;

    private static final PlaneBlur LUMA_BOX = new PlaneBlur(Weights.box(2));
    private static final PlaneBlur CHROMA_BOX = new PlaneBlur(Weights.box(REACH / 2));
    // Keeps a division finite where nothing was found and the picture is flat.
    private static final float LEAST_VARIANCE = 1e-6f;

    /** Planes that hold the result over the change's area, less {@link #REACH} on each side. */
    Planes apply(Planes noisy, Planes change, Workspace work) {
        Region area = change.area();
        Region region = area.grow(-REACH, -REACH);
        Planes result = new Planes(area, noisy.count(), work);
        for (int c = 0; c < noisy.count(); c++) {
            int axis = c;
            float strength = axis == Opponent.LUMA ? luma : chroma;
            result.copyFrom(axis, noisy, axis, area);
            result.addScaled(axis, change, axis, Math.min(1, strength), area);
            if (strength > 1) {
                work.borrowing(() -> smooth(result, change, axis, strength - 1, work));
            }
        }
        if (detail > 0) {
            Texture.restore(noisy, result, detail, region, work);
        }
        return result;
    }

    private static void smooth(Planes result, Planes change, int axis, float excess, Workspace work) {
        PlaneBlur box = axis == Opponent.LUMA ? LUMA_BOX : CHROMA_BOX;
        Region boxes = result.area().grow(-box.radius(), -box.radius());
        Region region = boxes.grow(-box.radius(), -box.radius());
        Planes sums = new Planes(result.area(), 4, work);
        float[] values = sums.values();
        float[] levels = result.values();
        int from = result.start(axis);
        int size = sums.size();
        float share = excess * excess / 2;
        for (int i = 0; i < size; i++) {
            float found = change.values()[from + i];
            values[i] = levels[from + i];
            values[size + i] = values[i] * values[i];
            values[2 * size + i] = share * found * found;
        }
        for (int plane = 0; plane < 3; plane++) {
            box.apply(sums, plane, 3, plane, boxes);
        }
        for (int i = 0; i < size; i++) {
            float noise = values[2 * size + i];
            float smoothing = noise / (Math.abs(values[size + i] - values[i] * values[i]) + noise + LEAST_VARIANCE);
            values[i] *= smoothing;
            values[size + i] = smoothing;
        }
        box.apply(sums, 0, 3, 0, region);
        box.apply(sums, 1, 3, 1, region);
        for (int i = 0; i < size; i++) {
            levels[from + i] += values[i] - values[size + i] * levels[from + i];
        }
    }
}

package quell.filter.denoise.learned;

import quell.measure.noise.NoiseFloor;

/**
 * What a denoising network is told of the whole image, since coarse noise and soft texture look alike in its window.
 *
 * @param specks whether there is salt and pepper; without it, the network keeps lone dots on clean ground
 */
public record Hints(NoiseFloor floor, boolean specks) {
    /** For each hint, its value at each grey level, as {@code trainer/hints.py} encodes them. */
    float[][] byTone() {
        double lowest = floor.lowest();
        return new float[][] {
            floor.byTone(knot -> encoded(knot.fine())),
            floor.byTone(knot -> encoded(knot.coarse())),
            floor.byTone(knot -> encoded(lowest)),
            floor.byTone(knot -> specks ? 1 : 0)
        };
    }

    private static double encoded(double deviation) {
        return StrictMath.log1p(deviation) / 2;
    }
}

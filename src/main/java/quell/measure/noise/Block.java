package quell.measure.noise;

import static quell.kernel.DctKernels.SIDE;

import java.util.stream.IntStream;

/** An 8×8 block as the estimator sees it: its brightness, and its mean energy in each ring of frequencies. */
final class Block {
    /** Four rings that are half an octave wide, the finest first, and then all that is coarser. */
    static final int RINGS = 5;

    private static final double[] INNER_RADII = {6.7, 4.8, 3.4, 2.4, 0.5};

    private final float brightness;
    private final float[] energies;

    /** The energies are by channel, then by ring. */
    Block(float brightness, float[] energies) {
        this.brightness = brightness;
        this.energies = energies;
    }

    /** The ring of a coefficient, numbered row by row; {@link #RINGS} for the block's mean. */
    static int ringOf(int coefficient) {
        int u = coefficient % SIDE;
        int v = coefficient / SIDE;
        int ring = 0;
        while (ring < RINGS && Math.sqrt(u * u + v * v) < INNER_RADII[ring]) {
            ring++;
        }
        return ring;
    }

    static int coefficientsIn(int ring) {
        return (int)
                IntStream.range(0, SIDE * SIDE).filter(i -> ringOf(i) == ring).count();
    }

    /** Where {@link #energy} finds a channel's ring. */
    static int part(int channel, int ring) {
        return channel * RINGS + ring;
    }

    int parts() {
        return energies.length;
    }

    float brightness() {
        return brightness;
    }

    float energy(int part) {
        return energies[part];
    }
}

package quell.network;

import quell.image.Region;
import quell.kernel.NetworkKernels;

/**
 * Makes a 2×2 square of each pixel of a lower level, and adds what this level held on the way down, weighted by gates
 * that the lower level sets.
 */
final class UpsampleStage extends Stage {
    /** What gives a square's upper row, its lower row and its gates. */
    record Weights(Panels upper, Panels lower, Panels gates) {}

    private final Weights weights;
    private final Reader below;
    private final Reader bypass;
    private final Scratch scratch;

    UpsampleStage(Stage below, Weights weights, Stage bypass, Scratch scratch) {
        super(bypass.bounds(), bypass.channels());
        this.weights = weights;
        this.below = below.newReader();
        this.bypass = bypass.newReader();
        this.scratch = scratch;
    }

    @Override
    void requireInputs(Region region) {
        below.stage().require(halved(region));
        bypass.stage().require(region);
    }

    @Override
    void compute(int y, float[] upper, float[] lower) {
        below.pass(y / 2);
        bypass.pass(y);
        float[] coarse = below.row(y / 2);
        float[] heldUpper = bypass.row(y);
        float[] heldLower = bypass.row(y + 1);
        float[] gates = scratch.products();
        NetworkKernels kernels = NetworkKernels.get();
        for (int x = blocks().x(); x < blocks().right(); x += 2 * RUN) {
            int count = Math.min(RUN, (blocks().right() - x) / 2);
            for (int i = 0; i < count; i++) {
                System.arraycopy(
                        coarse,
                        below.stage().index(x / 2 + i),
                        scratch.inputs(),
                        i * NetworkKernels.PITCH,
                        below.stage().channels());
            }
            int held = bypass.stage().index(x);
            weights.gates.multiply(kernels, scratch.inputs(), 0, count, gates, 0);
            weights.upper.multiply(kernels, scratch.inputs(), 0, count, upper, index(x));
            kernels.addGated(heldUpper, held, gates, channels(), count, upper, index(x));
            weights.lower.multiply(kernels, scratch.inputs(), 0, count, lower, index(x));
            kernels.addGated(heldLower, held, gates, channels(), count, lower, index(x));
        }
    }
}

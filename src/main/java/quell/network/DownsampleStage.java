package quell.network;

import quell.engine.Pyramid;
import quell.image.Region;
import quell.kernel.NetworkKernels;

/** A 2×2 convolution that halves the size. */
final class DownsampleStage extends Stage {
    private final Panels weights;
    private final Reader input;
    private final Scratch scratch;

    DownsampleStage(Stage input, Panels weights, Scratch scratch) {
        super(halved(input.bounds()), weights.outputs());
        this.weights = weights;
        this.input = input.newReader();
        this.scratch = scratch;
    }

    @Override
    void requireInputs(Region region) {
        input.stage().require(Pyramid.doubled(region));
    }

    @Override
    void compute(int y, float[] upper, float[] lower) {
        fill(y, upper);
        fill(y + 1, lower);
    }

    private void fill(int y, float[] row) {
        input.pass(2 * y);
        float[] top = input.row(2 * y);
        float[] bottom = input.row(2 * y + 1);
        float[] squares = scratch.inputs();
        int pair = 2 * input.stage().channels();
        for (int x = blocks().x(); x < blocks().right(); x += RUN) {
            int count = Math.min(RUN, blocks().right() - x);
            for (int i = 0; i < count; i++) {
                int from = input.stage().index(2 * (x + i));
                System.arraycopy(top, from, squares, i * NetworkKernels.PITCH, pair);
                System.arraycopy(bottom, from, squares, i * NetworkKernels.PITCH + pair, pair);
            }
            weights.multiply(NetworkKernels.get(), squares, 0, count, row, index(x));
        }
    }
}

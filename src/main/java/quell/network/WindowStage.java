package quell.network;

import org.jspecify.annotations.Nullable;
import quell.image.Region;
import quell.kernel.NetworkKernels;
import quell.kernel.PlaneKernels;

/** A 3×3 convolution, after which negative values may be cut or an earlier stage added. */
final class WindowStage extends Stage {
    private final Panels[] planes;
    private final Reader input;
    private final @Nullable Reader bypass;
    private final boolean rectified;
    private final Scratch scratch;

    WindowStage(Stage input, Panels[] planes, boolean rectified, @Nullable Stage bypass, Scratch scratch) {
        super(input.bounds(), planes[0].outputs());
        this.planes = planes;
        this.input = input.newReader();
        this.bypass = bypass == null ? null : bypass.newReader();
        this.rectified = rectified;
        this.scratch = scratch;
    }

    @Override
    void requireInputs(Region region) {
        input.stage().require(region.grow(1, 1));
        if (bypass != null) {
            bypass.stage().require(region);
        }
    }

    @Override
    void compute(int y, float[] upper, float[] lower) {
        input.pass(y - 1);
        float[][] rows = {input.row(y - 1), input.row(y), input.row(y + 1), input.row(y + 2)};
        if (bypass != null) {
            bypass.pass(y);
        }
        for (int x = blocks().x(); x < blocks().right(); x += 2 * RUN) {
            int count = Math.min(RUN, (blocks().right() - x) / 2);
            convolve(rows, x, count, upper, lower);
            finish(upper, x, y, 2 * count * channels());
            finish(lower, x, y + 1, 2 * count * channels());
        }
    }

    private void convolve(float[][] rows, int x, int count, float[] upper, float[] lower) {
        NetworkKernels kernels = NetworkKernels.get();
        int depth = input.stage().channels();
        int from = input.stage().index(x - 1);
        float[] spread = scratch.inputs();
        float[] products = scratch.products();
        for (int row = 0; row < 4; row++) {
            // The rows of Winograd's Bᵀ: 0 − 2, 1 + 2, 2 − 1 and 1 − 3.
            float[] first = rows[row == 3 ? 1 : row];
            float[] second = rows[row < 2 ? 2 : 2 * row - 3];
            kernels.spread(first, second, row == 1 ? 1 : -1, from, depth, count, spread);
            for (int column = 0; column < 4; column++) {
                int plane = 4 * row + column;
                planes[plane].multiply(
                        kernels, spread, column * depth, count, products, plane * NetworkKernels.PLANE_STEP);
            }
        }
        kernels.gather(products, channels(), planes[0].usedOutputs(), count, upper, lower, index(x));
    }

    private void finish(float[] row, int x, int y, int length) {
        if (rectified) {
            NetworkKernels.get().rectify(row, index(x), length);
        }
        if (bypass != null) {
            PlaneKernels.get().addScaled(bypass.row(y), bypass.stage().index(x), 1, row, index(x), length);
        }
    }
}

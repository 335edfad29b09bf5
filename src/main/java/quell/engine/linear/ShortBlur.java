package quell.engine.linear;

import static quell.kernel.ShortBlurKernels.MOST_WEIGHT;
import static quell.kernel.ShortBlurKernels.REACH;

import quell.engine.Border;
import quell.engine.Pass;
import quell.engine.Tile;
import quell.engine.TileFilter;
import quell.engine.Workspace;
import quell.image.Region;
import quell.kernel.Lanes;
import quell.kernel.ShortBlurKernels;

/**
 * A separable blur of up to seven taps each way, for which {@link SeparableBlur} spends half its time converting. Down
 * the columns its weights are whole numbers. It is used only where no image at all could come out a whole level off.
 */
final class ShortBlur implements TileFilter {
    private final float[] across = new float[REACH + 1];
    private final int[] down = new int[REACH + 1];

    ShortBlur(double[] weightsX, double[] weightsY) {
        double[] whole = whole(weightsY);
        for (int tap = 0; tap <= whole.length / 2; tap++) {
            down[tap] = (int) whole[whole.length / 2 + tap];
        }
        for (int tap = 0; tap <= weightsX.length / 2; tap++) {
            across[tap] = (float) (weightsX[weightsX.length / 2 + tap] / sum(whole));
        }
    }

    /** Shorter weights are padded with zeros, which would widen the frame that {@link Border#KEEP} leaves alone. */
    static boolean suits(double[] weightsX, double[] weightsY, Border border) {
        return Math.max(weightsX.length, weightsY.length) / 2 <= REACH
                && border != Border.KEEP
                && border != Border.SHRINK
                && worstError(whole(weightsY), weightsY) <= Weights.MOST_ERROR;
    }

    Pass pass(Border border) {
        return Pass.overLongRows(REACH, border, this);
    }

    /** The whole numbers that are most nearly in proportion to the weights. */
    private static double[] whole(double[] weights) {
        double[] best = {};
        double least = Double.POSITIVE_INFINITY;
        for (int scale = MOST_WEIGHT; scale > MOST_WEIGHT / 4; scale--) {
            double[] rounded = new double[weights.length];
            for (int i = 0; i < weights.length; i++) {
                rounded[i] = Math.rint(weights[i] * scale);
            }
            double error = worstError(rounded, weights);
            if (sum(rounded) <= MOST_WEIGHT && error < least) {
                best = rounded;
                least = error;
            }
        }
        return best;
    }

    /** In grey levels, for the image that is white wherever a whole number weighs too much and black elsewhere. */
    private static double worstError(double[] whole, double[] weights) {
        double excess = 0;
        for (int i = 0; i < weights.length; i++) {
            excess += Math.max(0, whole[i] / sum(whole) - weights[i]);
        }
        return 255 * excess;
    }

    private static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }

    @Override
    public void apply(Tile in, Tile out, Workspace work) {
        ShortBlurKernels kernels = ShortBlurKernels.get();
        Region area = out.area();
        int width = in.area().width();
        int pitch = Lanes.roundUp(width);
        float[] planes = work.floats(3 * pitch);
        for (int y = area.y(); y < area.bottom(); y++) {
            kernels.down(in.pixels(), in.rowStart(y), in.stride(), down, planes, pitch, width);
            kernels.across(planes, pitch, across, out.pixels(), out.rowStart(y), area.width());
        }
    }
}

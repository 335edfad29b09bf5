package quell.engine.linear;

import static quell.kernel.ShortBlurKernels.REACH;

import quell.engine.Border;
import quell.engine.Pass;
import quell.engine.Tile;
import quell.engine.TileFilter;
import quell.engine.Workspace;
import quell.image.Region;
import quell.kernel.Lanes;
import quell.kernel.ShortBlurKernels;

/** A separable blur of up to seven taps each way, for which {@link SeparableBlur} spends half its time converting. */
final class ShortBlur implements TileFilter {
    private final float[] across;
    private final float[] down;

    ShortBlur(double[] weightsX, double[] weightsY) {
        across = fromCentre(weightsX);
        down = fromCentre(weightsY);
    }

    /** Shorter weights are padded with zeros, which would widen the frame that {@link Border#KEEP} leaves alone. */
    static boolean suits(double[] weightsX, double[] weightsY, Border border) {
        return Math.max(weightsX.length, weightsY.length) / 2 <= REACH
                && border != Border.KEEP
                && border != Border.SHRINK;
    }

    Pass pass(Border border) {
        return Pass.overLongRows(REACH, border, this);
    }

    private static float[] fromCentre(double[] weights) {
        float[] half = new float[REACH + 1];
        for (int tap = 0; tap <= weights.length / 2; tap++) {
            half[tap] = (float) weights[weights.length / 2 + tap];
        }
        return half;
    }

    @Override
    public void apply(Tile in, Tile out, Workspace work) {
        ShortBlurKernels kernels = ShortBlurKernels.get();
        Region area = out.area();
        int pitch = Lanes.roundUp(in.area().width());
        float[] planes = work.floats(3 * pitch);
        for (int y = area.y(); y < area.bottom(); y++) {
            kernels.down(
                    in.pixels(),
                    in.rowStart(y),
                    in.stride(),
                    down,
                    planes,
                    pitch,
                    in.area().width());
            kernels.across(planes, pitch, across, out.pixels(), out.rowStart(y), area.width());
        }
    }
}

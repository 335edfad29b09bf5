package quell.filter.denoise;

import java.util.List;
import quell.engine.Border;
import quell.engine.Job;
import quell.engine.Pass;
import quell.engine.Planes;
import quell.engine.Tile;
import quell.engine.TileFilter;
import quell.engine.Workspace;
import quell.filter.LocalFilter;
import quell.filter.NumberSetting;
import quell.filter.Step;
import quell.image.Bitmap;
import quell.image.Region;
import quell.kernel.VariationKernels;

/**
 * Minimises {@code ½‖u − f‖² + weight·TV(u)} in each channel, with isotropic forward differences, by the accelerated
 * primal–dual method of Chambolle and Pock (2011). The number of iterations follows from the weight alone and not from
 * a test of convergence, which keeps the filter local: each iteration reaches one pixel further.
 */
public final class TotalVariation extends LocalFilter {
    private static final int MOST_ITERATIONS = 240;
    // The squared norm of the gradient operator.
    private static final double GRADIENT_NORM = 8;
    // Anything up to 1, the convexity of the data term, is sure to converge.
    private static final double ACCELERATION = 0.5;

    private static final NumberSetting WEIGHT = NumberSetting.decimal(
            "weight", "Weight", 20, 0, 255, "In grey levels. About 0.7 of the noise's deviation suits a photo.");

    public TotalVariation() {
        super(
                "tv",
                "Total Variation",
                "Flattens noise into even areas with crisp edges. It suits drawings and lab images.",
                WEIGHT);
    }

    @Override
    protected List<Pass> plan(Step step, Bitmap source, Job job) {
        float weight = step.getFloat(WEIGHT);
        // Such a weight moves no pixel by half a level.
        if (weight < (source.isDeep() ? 0.1 / 257 : 0.1)) {
            return List.of();
        }
        int iterations = Math.min(MOST_ITERATIONS, 16 + (int) (4 * weight));
        TileFilter tiles = (in, out, work) -> {
            Planes result = new Planes(out.area(), in.channels(), work);
            Planes planes = new Planes(in.area(), VariationKernels.PLANES, work);
            for (int c = 0; c < in.channels(); c++) {
                planes.load(0, in, c);
                minimise(planes, weight, iterations, out, work);
                result.copyFrom(c, planes, VariationKernels.ESTIMATE, out.area());
            }
            result.store(out);
        };
        return List.of(Pass.overBlocks(iterations + 1, iterations + 1, Border.REPLICATE, tiles));
    }

    private static void minimise(Planes planes, float weight, int iterations, Tile out, Workspace work) {
        planes.copyFrom(VariationKernels.ESTIMATE, planes, 0, planes.area());
        planes.copyFrom(VariationKernels.LEAD, planes, 0, planes.area());
        planes.fill(VariationKernels.FLOW_X, 0);
        planes.fill(VariationKernels.FLOW_Y, 0);
        double primalStep = 2;
        for (int remaining = iterations; remaining > 0; remaining--) {
            work.checkCancelled();
            VariationKernels kernels = VariationKernels.get();
            double momentum = 1 / Math.sqrt(1 + 2 * ACCELERATION * primalStep);
            float dualStep = (float) (1 / (GRADIENT_NORM * primalStep));
            float share = (float) (primalStep / (1 + primalStep));
            Region region = out.area().grow(remaining, remaining).intersect(out.image());
            planes.replicateAround(VariationKernels.LEAD, out.image(), 1);
            for (int y = region.y(); y < region.bottom(); y++) {
                int at = planes.index(0, region.x(), y);
                kernels.ascend(planes.values(), at, planes.size(), planes.stride(), dualStep, weight, region.width());
                kernels.descend(
                        planes.values(), at, planes.size(), planes.stride(), share, (float) momentum, region.width());
            }
            primalStep *= momentum;
        }
    }
}

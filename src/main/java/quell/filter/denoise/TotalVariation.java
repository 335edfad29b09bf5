package quell.filter.denoise;

import static quell.kernel.VariationKernels.ESTIMATE;
import static quell.kernel.VariationKernels.FLOW_X;
import static quell.kernel.VariationKernels.LEAD;
import static quell.kernel.VariationKernels.PITCH;
import static quell.kernel.VariationKernels.ROW;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import quell.engine.Border;
import quell.engine.Engine;
import quell.engine.Job;
import quell.engine.Pass;
import quell.engine.Planes;
import quell.engine.Tile;
import quell.engine.TileFilter;
import quell.engine.Workspace;
import quell.filter.Filter;
import quell.filter.NumberSetting;
import quell.filter.Page;
import quell.filter.Step;
import quell.image.Bitmap;
import quell.image.Region;
import quell.kernel.Lanes;
import quell.kernel.VariationKernels;

/**
 * Minimises {@code ½‖u − f‖² + weight·TV(u)} in each channel, with isotropic forward differences, by the accelerated
 * primal–dual method of Chambolle and Pock (2011). The number of iterations follows from the weight alone and not from
 * a test of convergence, which keeps the filter local: each iteration reaches one pixel further.
 */
public final class TotalVariation extends Filter {
    private static final int MOST_ITERATIONS = 240;
    // The squared norm of the gradient operator.
    private static final double GRADIENT_NORM = 8;
    // Anything up to 1, the convexity of the data term, is sure to converge.
    private static final double ACCELERATION = 0.5;

    // So many iterations follow one another down the tile, a row apart, while its rows are in the cache.
    private static final int WAVE = 12;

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
    protected Bitmap render(Step step, Page page, Region region, Job job) {
        Bitmap source = page.image();
        float weight = step.getFloat(WEIGHT);
        // Such a weight moves no pixel by half a level.
        if (weight < 0.1 * source.depth().finestLevel()) {
            return source.crop(region);
        }
        int iterations = Math.min(MOST_ITERATIONS, 16 + (int) (4 * weight));
        TileFilter tiles = (in, out, work) -> {
            Planes result = new Planes(out.area(), in.channels(), work);
            Rows rows = new Rows(work.floats(Lanes.ALIGNED + in.area().height() * ROW), in.area(), in.image());
            for (int c = 0; c < in.channels(); c++) {
                rows.load(in, c);
                minimise(rows, weight, iterations, out.area(), work);
                rows.copyEstimate(result, c);
            }
            result.store(out);
        };
        int reach = Lanes.roundUp(iterations) + Lanes.MAX;
        Pass few = Pass.overFewTiles(reach, Border.REPLICATE, region, job, tiles);
        return Engine.render(List.of(few.noWiderThan(PITCH - 2 * reach - Lanes.MAX, region)), source, region, job);
    }

    private static void minimise(Rows rows, float weight, int iterations, Region area, Workspace work) {
        double primalStep = 2;
        List<Iteration> wave = new ArrayList<>();
        for (int remaining = iterations; remaining > 0; remaining--) {
            double momentum = 1 / Math.sqrt(1 + 2 * ACCELERATION * primalStep);
            wave.add(new Iteration(
                    area.grow(Lanes.roundUp(remaining), remaining).intersect(rows.image),
                    new VariationKernels.Steps(
                            (float) (1 / (GRADIENT_NORM * primalStep)),
                            weight,
                            (float) (primalStep / (1 + primalStep)),
                            (float) momentum)));
            primalStep *= momentum;
            if (wave.size() == WAVE || remaining == 1) {
                Region first = wave.get(0).region;
                for (int y = first.y(); y < first.bottom() + wave.size(); y++) {
                    work.checkCancelled();
                    for (int i = 0; i < wave.size(); i++) {
                        rows.advance(wave.get(i), y - i);
                    }
                }
                wave.clear();
            }
        }
    }

    private record Iteration(Region region, VariationKernels.Steps steps) {}

    /** One channel of a tile, laid out for {@link VariationKernels}. */
    @SuppressWarnings("ArrayRecordComponent") // never compared or printed
    private record Rows(float[] values, Region area, Region image) {
        int index(int x, int y) {
            return Lanes.ALIGNED + (y - area.y()) * ROW + x - area.x();
        }

        void load(Tile in, int channel) {
            for (int y = area.y(); y < area.bottom(); y++) {
                int at = index(area.x(), y);
                in.readLevels(area.x(), y, channel, values, at, area.width());
                System.arraycopy(values, at, values, at + ESTIMATE, area.width());
                System.arraycopy(values, at, values, at + LEAD, area.width());
                Arrays.fill(values, at + FLOW_X, at + ROW, 0);
            }
        }

        void advance(Iteration iteration, int y) {
            Region region = iteration.region;
            if (y < region.y() || y >= region.bottom()) {
                return;
            }
            int at = index(region.x(), y);
            // Nothing flows out of the image.
            if (region.right() == image.right()) {
                values[at + LEAD + region.width()] = values[at + LEAD + region.width() - 1];
            }
            if (y == image.bottom() - 1) {
                System.arraycopy(values, at + LEAD, values, at + LEAD + ROW, region.width());
            }
            VariationKernels.get().iterate(values, at, iteration.steps, region.width());
        }

        void copyEstimate(Planes result, int plane) {
            Region part = result.area();
            for (int y = part.y(); y < part.bottom(); y++) {
                System.arraycopy(
                        values,
                        index(part.x(), y) + ESTIMATE,
                        result.values(),
                        result.index(plane, part.x(), y),
                        part.width());
            }
        }
    }
}

package quell.filter.denoise;

import java.util.List;
import quell.engine.Border;
import quell.engine.Job;
import quell.engine.Pass;
import quell.engine.Planes;
import quell.engine.Tile;
import quell.engine.TileFilter;
import quell.engine.linear.PlaneBlur;
import quell.engine.linear.Weights;
import quell.filter.LocalFilter;
import quell.filter.NumberSetting;
import quell.filter.Page;
import quell.filter.Step;
import quell.image.Region;
import quell.kernel.PlaneKernels;

/**
 * The guided filter (He, Sun and Tang, 2010), with each channel as its own guide: {@code a = var/(var + range²)},
 * {@code b = (1 − a)·mean}, and the result is {@code mean(a)·f + mean(b)}. Every box replicates its own border.
 */
public final class Guided extends LocalFilter {
    private static final int LEVELS = 0;
    private static final int MEANS = 1;
    private static final int SQUARES = 2;
    private static final int SPARE = 3;
    // Variances lose less to rounding when the levels lie around 0.
    private static final float MIDDLE = 128;

    private static final NumberSetting RADIUS =
            NumberSetting.whole("radius", "Radius", 4, 1, 64, "How far the boxes reach, in pixels.");
    private static final NumberSetting RANGE = NumberSetting.decimal(
            "range", "Range", 20, 0.1, 1000, "Areas that vary by less than this many grey levels are smoothed.");

    public Guided() {
        super(
                "guided",
                "Guided Filter",
                "Smooths flat areas and leaves busy ones, quickly and with no staircase on gradients.",
                RADIUS,
                RANGE);
    }

    @Override
    protected List<Pass> plan(Step step, Page page, Job job) {
        PlaneBlur box = new PlaneBlur(Weights.box(step.getInt(RADIUS)));
        float epsilon = step.getFloat(RANGE) * step.getFloat(RANGE);
        TileFilter tiles = (in, out, work) -> {
            Planes result = new Planes(out.area(), in.channels(), work);
            Planes planes = new Planes(in.area(), SPARE + 1, work);
            for (int c = 0; c < in.channels(); c++) {
                work.checkCancelled();
                planes.load(LEVELS, in, c);
                filter(planes, box, epsilon, out);
                result.copyFrom(c, planes, MEANS, out.area());
            }
            result.store(out);
        };
        return List.of(Pass.of(2 * box.radius(), 2 * box.radius(), Border.REPLICATE, 256, 96, tiles));
    }

    /** Leaves the result in the plane of means. */
    private static void filter(Planes planes, PlaneBlur box, float epsilon, Tile out) {
        PlaneKernels kernels = PlaneKernels.get();
        float[] values = planes.values();
        int levels = planes.start(LEVELS);
        int means = planes.start(MEANS);
        int squares = planes.start(SQUARES);
        Region boxes = out.area().grow(box.radius(), box.radius()).intersect(out.image());
        kernels.rescale(values, levels, 1, -MIDDLE, planes.size());
        kernels.multiply(values, levels, levels, squares, planes.size());
        box.apply(planes, LEVELS, SPARE, MEANS, boxes);
        box.apply(planes, SQUARES, SPARE, SQUARES, boxes);
        kernels.guide(values, means, squares, epsilon, planes.size());
        for (int plane = MEANS; plane <= SQUARES; plane++) {
            planes.replicateAround(plane, out.image(), box.radius());
            box.apply(planes, plane, SPARE, plane, out.area());
        }
        kernels.multiply(values, squares, levels, squares, planes.size());
        kernels.addScaled(values, squares, 1, values, means, planes.size());
        kernels.rescale(values, means, 1, MIDDLE, planes.size());
    }
}

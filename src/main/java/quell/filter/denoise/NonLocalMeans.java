package quell.filter.denoise;

import java.util.List;
import quell.engine.Border;
import quell.engine.Job;
import quell.engine.Pass;
import quell.engine.linear.PlaneBlur;
import quell.engine.linear.Weights;
import quell.filter.AutoSetting;
import quell.filter.Choosing;
import quell.filter.LocalFilter;
import quell.filter.NumberSetting;
import quell.filter.Page;
import quell.filter.Step;
import quell.image.Region;
import quell.kernel.Exp2;
import quell.measure.noise.NoiseProfile;

/**
 * Patchwise non-local means (Buades, Coll and Morel, 2011). Two patches weigh {@code exp(−max(d² − 2σ², 0)/h²)}, where
 * {@code d²} is their mean squared difference, and two pixels weigh the mean over all pairs of patches that hold them,
 * those that hold them near the middle counting most.
 */
public final class NonLocalMeans extends LocalFilter implements Choosing {
    // h as a share of σ. Three channels give a steadier distance than one, which allows a sharper cut.
    private static final double GREY_SOFTNESS = 0.6;
    private static final double COLOUR_SOFTNESS = 0.55;
    // Up to this σ, 3×3 pixels in three channels are enough to tell likeness from noise.
    private static final double MOST_FOR_SMALL_PATCHES = 30;

    private static final AutoSetting SIGMA = NumberSetting.decimal(
                    "sigma", "Noise σ", 20, 0, 255, "The noise's deviation in grey levels. Auto measures it.")
            .autoByDefault();
    private static final AutoSetting PATCH = NumberSetting.odd(
                    "patch",
                    "Patch size",
                    5,
                    1,
                    15,
                    "The side of the squares that are compared. Auto takes larger ones for stronger noise.")
            .autoByDefault();
    private static final NumberSetting SEARCH = NumberSetting.odd(
            "search",
            "Search size",
            13,
            3,
            51,
            "The side of the square in which likenesses are sought. Time grows with its area.");

    public NonLocalMeans() {
        super(
                "nlm",
                "Non-Local Means",
                "Averages each pixel with those whose surroundings look the same. It keeps repeated texture.",
                SIGMA,
                PATCH,
                SEARCH);
    }

    @Override
    public double automatic(AutoSetting setting, Step step, Page page, Job job) {
        if (setting.equals(SIGMA)) {
            return NoiseProfile.of(page.noiseSpecimen(job), job).sigma();
        }
        return page.image().isGrey() || resolve(SIGMA, step, page, job) > MOST_FOR_SMALL_PATCHES ? 5 : 3;
    }

    @Override
    protected List<Pass> plan(Step step, Page page, Job job) {
        double sigma = resolve(SIGMA, step, page, job);
        if (sigma < 0.01) {
            return List.of();
        }
        double h = sigma * (page.image().isGrey() ? GREY_SOFTNESS : COLOUR_SOFTNESS);
        double steepness = Exp2.LOG2_E / (h * h);
        int patchRadius = (int) resolve(PATCH, step, page, job) / 2;
        PlaneBlur patch = new PlaneBlur(Weights.box(patchRadius));
        PlaneBlur spread = new PlaneBlur(Weights.binomial(patchRadius));
        LikenessAverage.Weighing weighing = (planes, region, dx, dy) -> {
            Region centres = region.grow(patch.radius(), patch.radius());
            patch.apply(planes, 0, 1, 0, centres);
            LikenessAverage.fallOff(planes, centres, steepness / 3, 2 * sigma * sigma * steepness);
            spread.apply(planes, 0, 1, 0, region);
        };
        int radius = step.getInt(SEARCH) / 2;
        return List.of(new LikenessAverage(radius, radius, 2 * patch.radius(), Border.REPLICATE, weighing).pass());
    }
}

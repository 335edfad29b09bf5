package quell.recipe;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import quell.filter.Filter;
import quell.filter.InvalidStepException;
import quell.filter.adjust.ChangeDepth;
import quell.filter.adjust.Crop;
import quell.filter.adjust.Develop;
import quell.filter.adjust.Flip;
import quell.filter.adjust.Grayscale;
import quell.filter.adjust.Levels;
import quell.filter.adjust.Resize;
import quell.filter.adjust.Rotate;
import quell.filter.adjust.Threshold;
import quell.filter.denoise.Bilateral;
import quell.filter.denoise.Despeckle;
import quell.filter.denoise.Diffusion;
import quell.filter.denoise.DirectionalMedian;
import quell.filter.denoise.DoubleMedian;
import quell.filter.denoise.Guided;
import quell.filter.denoise.Median;
import quell.filter.denoise.NonLocalMeans;
import quell.filter.denoise.Temporal;
import quell.filter.denoise.ThresholdMean;
import quell.filter.denoise.TotalVariation;
import quell.filter.denoise.auto.AutoDenoise;
import quell.filter.noise.GaussianNoise;
import quell.filter.noise.Poisson;
import quell.filter.noise.SaltAndPepper;
import quell.filter.noise.Speckle;
import quell.filter.page.Binarize;
import quell.filter.page.CleanPage;
import quell.filter.page.ClearBorder;
import quell.filter.page.Deskew;
import quell.filter.page.Flatten;
import quell.filter.page.Rectify;
import quell.filter.page.RemoveSpecks;
import quell.filter.restore.Descreen;
import quell.filter.restore.Destripe;
import quell.filter.restore.Dust;
import quell.filter.restore.Heal;
import quell.filter.restore.HotPixels;
import quell.filter.restore.RemovePattern;
import quell.filter.sharpen.Highboost;
import quell.filter.sharpen.Laplacian;
import quell.filter.sharpen.Sharpen;
import quell.filter.sharpen.Unsharp;
import quell.filter.smooth.Convolve;
import quell.filter.smooth.Gaussian;
import quell.filter.smooth.Mean;
import quell.filter.smooth.Weighted;

/** Every filter there is. */
public final class Catalogue {
    /** Filters that do the same kind of job. */
    public record Group(String title, List<Filter> filters) {}

    private static final List<Group> GROUPS = List.of(
            new Group(
                    "Denoise",
                    List.of(
                            new AutoDenoise(),
                            new Temporal(),
                            new Median(),
                            new Despeckle(),
                            new Diffusion(),
                            new Bilateral(),
                            new NonLocalMeans(),
                            new TotalVariation(),
                            new Guided(),
                            new DoubleMedian(),
                            new DirectionalMedian(),
                            new ThresholdMean())),
            new Group(
                    "Restore",
                    List.of(
                            new HotPixels(),
                            new Destripe(),
                            new RemovePattern(),
                            new Descreen(),
                            new Dust(),
                            new Heal())),
            new Group(
                    "Page",
                    List.of(
                            new CleanPage(),
                            new Rectify(),
                            new Flatten(),
                            new Binarize(),
                            new ClearBorder(),
                            new RemoveSpecks(),
                            new Deskew())),
            new Group("Smooth", List.of(new Mean(), new Weighted(), new Gaussian(), new Convolve())),
            new Group("Sharpen", List.of(new Sharpen(), new Unsharp(), new Highboost(), new Laplacian())),
            new Group("Add noise", List.of(new GaussianNoise(), new SaltAndPepper(), new Speckle(), new Poisson())),
            new Group(
                    "Adjust",
                    List.of(
                            new Develop(),
                            new Levels(),
                            new Grayscale(),
                            new Threshold(),
                            new ChangeDepth(),
                            new Crop(),
                            new Rotate(),
                            new Flip(),
                            new Resize())));

    // Words that people try, whose nearest name by spelling is no help.
    private static final Map<String, String> MEANT =
            Map.of("denoise", "auto", "blur", "gaussian", "noise", "gaussian-noise");

    private Catalogue() {}

    public static List<Group> groups() {
        return GROUPS;
    }

    public static List<Filter> filters() {
        return GROUPS.stream().flatMap(group -> group.filters.stream()).toList();
    }

    /** The filter of that name, in any letter case. Throws {@link InvalidStepException}. */
    public static Filter find(String name) {
        String typed = name.toLowerCase(Locale.ROOT);
        if (Arrays.stream(Preset.values()).anyMatch(preset -> preset.id().equals(typed))) {
            throw new InvalidStepException(typed + " is a preset, not a filter; use --preset " + typed);
        }
        if (MEANT.containsKey(typed)) {
            throw Names.unknown("filter", name, "did you mean " + MEANT.get(typed) + "?");
        }
        return Names.find("filter", name, filters(), Filter::name);
    }
}

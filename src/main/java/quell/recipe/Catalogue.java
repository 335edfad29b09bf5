package quell.recipe;

import java.util.List;
import quell.filter.Filter;
import quell.filter.denoise.Diffusion;
import quell.filter.denoise.Median;
import quell.filter.smooth.Gaussian;
import quell.filter.smooth.Mean;
import quell.filter.smooth.Weighted;

/** Every filter there is. */
public final class Catalogue {
    /** Filters that do the same kind of job. */
    public record Group(String title, List<Filter> filters) {}

    private static final List<Group> GROUPS = List.of(
            new Group("Denoise", List.of(new Median(), new Diffusion())),
            new Group("Smooth", List.of(new Mean(), new Weighted(), new Gaussian())));

    private Catalogue() {}

    public static List<Group> groups() {
        return GROUPS;
    }

    public static List<Filter> filters() {
        return GROUPS.stream().flatMap(group -> group.filters.stream()).toList();
    }

    /** The filter of that name, in any letter case. Throws {@link quell.filter.InvalidStepException}. */
    public static Filter find(String name) {
        return Names.find("filter", name, filters(), Filter::name);
    }
}

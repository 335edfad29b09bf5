package quell.recipe;

import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import quell.filter.Filter;
import quell.filter.Step;
import quell.image.Mask;

/**
 * A step, and the part of the image that it changes. It reads beyond the mask, and blends along the mask's soft edge.
 *
 * @param mask null for the whole image; some steps always take the whole image, on every page
 * @param page empty for all pages
 */
public record Edit(Step step, @Nullable Mask mask, OptionalInt page) {
    public Edit {
        mask = step.filter().scope() == Filter.Scope.SELECTION ? mask : null;
        page = step.filter().scope() == Filter.Scope.STACK ? OptionalInt.empty() : page;
    }

    public Edit(Step step, @Nullable Mask mask) {
        this(step, mask, OptionalInt.empty());
    }

    public Edit withStep(Step other) {
        return new Edit(other, mask, page);
    }

    boolean changes(int index) {
        return page.orElse(index) == index;
    }

    /** The edits' steps, without their masks. */
    public static Recipe recipeOf(List<Edit> edits) {
        return new Recipe(edits.stream().map(Edit::step).toList());
    }

    /** Whether any is confined to a selection or to one page. */
    public static boolean anyMasked(List<Edit> edits) {
        return edits.stream().anyMatch(edit -> edit.mask != null || edit.page.isPresent());
    }
}

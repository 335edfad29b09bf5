package quell.recipe;

import java.util.List;
import org.jspecify.annotations.Nullable;
import quell.filter.Filter;
import quell.filter.Step;
import quell.image.Mask;

/**
 * A step, and the part of the image that it changes. It reads beyond the mask, and blends along the mask's soft edge.
 *
 * @param mask null for the whole image; some steps always take the whole image, on every page
 */
public record Edit(Step step, @Nullable Mask mask, Reach reach) {
    public Edit {
        mask = step.filter().scope() == Filter.Scope.SELECTION ? mask : null;
        reach = step.filter().scope() == Filter.Scope.STACK ? Reach.ALL : reach;
    }

    public Edit(Step step, @Nullable Mask mask) {
        this(step, mask, Reach.ALL);
    }

    /** As a line of a recipe, with a comment on what a recipe cannot say. */
    String asRecorded() {
        String pages = switch (reach.kind()) {
            case ALL -> "";
            case CHANNEL -> " on the channel of page " + (reach.page() + 1);
            case PAGE -> " on page " + (reach.page() + 1);
        };
        String limits = (mask == null ? "" : " in a selection") + pages;
        return step + (limits.isEmpty() ? "" : " #" + limits);
    }

    public Edit withStep(Step other) {
        return new Edit(other, mask, reach);
    }

    /** The edits' steps, without their masks and their choices of marks. */
    public static Recipe recipeOf(List<Edit> edits) {
        return new Recipe(edits.stream().map(edit -> edit.step.portable()).toList());
    }

    /** Whether a recipe would leave something out: a selection, a choice of pages, or a choice of marks. */
    public static boolean anyConfined(List<Edit> edits) {
        return edits.stream().anyMatch(edit -> !edit.equals(new Edit(edit.step.portable(), null)));
    }
}

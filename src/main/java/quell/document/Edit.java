package quell.document;

import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import quell.engine.Job;
import quell.engine.Parallel;
import quell.filter.InvalidStepException;
import quell.filter.Page;
import quell.filter.Step;
import quell.image.Bitmap;
import quell.image.Draft;
import quell.image.Mask;
import quell.image.Region;
import quell.io.Picture;
import quell.recipe.Recipe;

/**
 * A step, and the part of the image that it changes. It reads beyond the mask, and blends along the mask's soft edge.
 *
 * @param mask null for the whole image; some steps always take the whole image, on every page
 * @param page empty for all pages
 */
public record Edit(Step step, @Nullable Mask mask, OptionalInt page) {
    public Edit {
        mask = step.filter().takesAll() ? null : mask;
        page = step.filter().takesAllPages() ? OptionalInt.empty() : page;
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

    public Picture apply(Picture source, Page seen, Job job) {
        Bitmap image = source.bitmap();
        return Recipe.after(step, source, withStep(step.on(seen)).render(image, step.resultBounds(image), job), job);
    }

    /** Exactly that region of {@link #apply}'s result. */
    public Bitmap render(Bitmap source, Region region, Job job) {
        if (mask == null) {
            return step.render(source, region, job);
        }
        if (!mask.image().equals(source.bounds())) {
            throw new InvalidStepException(
                    step.filter().title() + " was applied to a selection, which does not fit an image of another size");
        }
        Region changed = region.intersect(mask.bounds());
        if (changed.isEmpty()) {
            return source.crop(region);
        }
        Bitmap filtered = step.on(step.page().withSelection(mask)).render(source, changed, job);
        Draft blend = new Draft(source, region);
        Mask shares = mask;
        Parallel.forEachRow(job.between(1, 1), changed.width(), changed.height(), row -> {
            int y = changed.y() + row;
            for (int x = changed.x(); x < changed.right(); x++) {
                int share = shares.level(x, y);
                for (int c = 0; c < source.channels() && share > 0; c++) {
                    blend.set(
                            x,
                            y,
                            c,
                            (filtered.value(x - changed.x(), row, c) * share + source.value(x, y, c) * (255 - share))
                                    / 255);
                }
            }
        });
        return blend.finish();
    }
}

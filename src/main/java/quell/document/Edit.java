package quell.document;

import java.util.List;
import org.jspecify.annotations.Nullable;
import quell.engine.Job;
import quell.engine.Parallel;
import quell.filter.InvalidStepException;
import quell.filter.Step;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Mask;
import quell.image.Region;
import quell.io.Picture;
import quell.recipe.Recipe;

/**
 * A step, and the part of the image that it changes. It reads beyond the mask, and blends along the mask's soft edge.
 *
 * @param mask null for the whole image; a step that moves pixels always takes the whole image
 */
public record Edit(Step step, @Nullable Mask mask) {
    public Edit {
        mask = step.filter().movesPixels() ? null : mask;
    }

    /** The edits' steps, without their masks. */
    public static Recipe recipeOf(List<Edit> edits) {
        return new Recipe(edits.stream().map(Edit::step).toList());
    }

    public static boolean anyMasked(List<Edit> edits) {
        return edits.stream().anyMatch(edit -> edit.mask != null);
    }

    public Picture apply(Picture source, Job job) {
        Bitmap image = source.bitmap();
        return source.with(render(image, step.resultBounds(image), job), step.mapping(image, job.between(1, 1)));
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
        Bitmap filtered = step.render(source, changed, job);
        int[] pixels = source.copyOf(region);
        Mask shares = mask;
        Parallel.forEachRow(job.between(1, 1), changed.width(), changed.height(), row -> {
            int y = changed.y() + row;
            for (int x = changed.x(); x < changed.right(); x++) {
                int at = (y - region.y()) * region.width() + x - region.x();
                pixels[at] = Argb.mix(pixels[at], filtered.pixel(x - changed.x(), row), shares.level(x, y));
            }
        });
        return Bitmap.wrap(region.width(), region.height(), pixels);
    }
}

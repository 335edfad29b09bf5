package quell.document;

import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import quell.engine.Job;
import quell.engine.Parallel;
import quell.filter.InvalidStepException;
import quell.filter.Page;
import quell.filter.Step;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Mask;
import quell.image.Region;
import quell.image.Samples;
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
        page = step.filter().takesAll() ? OptionalInt.empty() : page;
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
        Bitmap filtered = step.render(source, changed, job);
        if (source.isDeep()) {
            return blendDeep(source, region, filtered, changed, mask);
        }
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

    private static Bitmap blendDeep(Bitmap source, Region region, Bitmap filtered, Region changed, Mask shares) {
        int colours = source.samples().colours();
        Samples blend = source.samples().blank(region.width() * region.height());
        for (int y = region.y(); y < region.bottom(); y++) {
            blend.copyFrom(
                    source.samples(),
                    y * source.width() + region.x(),
                    (y - region.y()) * region.width(),
                    region.width());
        }
        for (int y = changed.y(); y < changed.bottom(); y++) {
            for (int x = changed.x(); x < changed.right(); x++) {
                double share = shares.level(x, y) / 255.0;
                for (int c = 0; c < colours && share > 0 && !source.isVoid(x, y); c++) {
                    double value = filtered.value(x - changed.x(), y - changed.y(), c) * share
                            + source.value(x, y, c) * (1 - share);
                    blend.set(c, (y - region.y()) * region.width() + x - region.x(), value);
                }
            }
        }
        return Bitmap.wrap(region.width(), region.height(), blend);
    }
}

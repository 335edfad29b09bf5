package quell.ui.dialog;

import org.jspecify.annotations.Nullable;
import quell.document.Document;
import quell.document.Looks;
import quell.document.Still;
import quell.engine.Job;
import quell.filter.Page;
import quell.filter.Step;
import quell.image.Bitmap;
import quell.image.Mask;
import quell.image.Region;
import quell.measure.Showcase;
import quell.picture.Picture;
import quell.recipe.Edit;
import quell.recipe.Evaluator;
import quell.ui.canvas.ImageCanvas;
import quell.ui.canvas.ScreenImage;
import quell.ui.canvas.Viewport;

/**
 * What a dialog with a preview works on.
 *
 * @param document gives the choice of pages for a new step; null where there is none to make
 * @param reference the clean image that results are measured against, if there is one
 * @param canvas the document's own, which shows where the user is looking
 */
public record Subject(
        ScreenImage picture,
        Page page,
        @Nullable Document document,
        @Nullable Still reference,
        ImageCanvas canvas) {
    public Bitmap image() {
        return picture.bitmap();
    }

    /** Another page of the same revision. It may take as long as that page's steps do. */
    Subject turnedTo(Still other, Looks looks, Job job) {
        Picture turned = other.picture(job);
        Mask mask = page.selection();
        boolean fits = mask != null && mask.image().equals(turned.bitmap().bounds());
        return new Subject(
                ScreenImage.of(turned, other.page(), looks, job),
                other.forSteps(turned).withSelection(fits ? mask : null),
                document,
                null,
                canvas);
    }

    /** A region of what a step would give here. */
    public Bitmap render(Step step, Region region, Job job) {
        return Evaluator.render(new Edit(step, page.selection()), page, region, job);
    }

    /** Whether the user has not zoomed in on any part. */
    boolean isAllInView() {
        return canvas.viewport().visible().equals(canvas.viewport().image());
    }

    /** A view at 100 %: where the user has zoomed in, or on the selection, or on a place with noise and detail. */
    public Viewport startingView() {
        Mask mask = page.selection();
        Viewport view = canvas.viewport();
        Viewport start = Viewport.actualSizeOf(view);
        start.setImage(image().bounds());
        if (mask != null && view.visible().contains(mask.bounds())) {
            start.centreOn(mask.bounds());
        } else if (isAllInView()) {
            start.centreOn(Showcase.in(image(), picture.look().rangeOf(image())));
        }
        return start;
    }
}

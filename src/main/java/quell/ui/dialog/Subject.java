package quell.ui.dialog;

import org.jspecify.annotations.Nullable;
import quell.document.Document;
import quell.document.Edit;
import quell.document.Still;
import quell.filter.Page;
import quell.filter.Step;
import quell.image.Bitmap;
import quell.image.Mask;
import quell.ui.canvas.ScreenImage;
import quell.ui.canvas.Viewport;

/**
 * What a dialog with a preview works on.
 *
 * @param document gives the choice of pages for a new step; null where there is none to make
 * @param mask the selection that the result is confined to, if any
 * @param reference the clean image that results are measured against, if there is one
 * @param view where the user was looking, and so where the preview starts
 */
public record Subject(
        ScreenImage picture,
        Page page,
        @Nullable Document document,
        @Nullable Mask mask,
        @Nullable Still reference,
        Viewport view) {
    public Bitmap image() {
        return picture.bitmap();
    }

    /** A step as it would be applied here. */
    public Edit edit(Step step) {
        return new Edit(step.on(page), mask);
    }

    /** A view at 100 %, on the selection if there is one and the user has not zoomed in elsewhere. */
    public Viewport startingView() {
        Viewport start = Viewport.actualSizeOf(view);
        start.setImage(image().bounds());
        if (mask != null && view.visible().contains(mask.bounds())) {
            start.centreOn(mask.bounds());
        }
        return start;
    }
}

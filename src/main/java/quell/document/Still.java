package quell.document;

import quell.engine.Job;
import quell.filter.Page;
import quell.image.Bitmap;
import quell.picture.Picture;

/** One page of one revision. It names its pixels without holding them. */
public record Still(Revision revision, int page) {
    /** This may take as long as the steps do. */
    public Picture picture(Job job) {
        return revision.evaluator(true).pages().pageUnchecked(page, job);
    }

    public Bitmap image(Job job) {
        return picture(job).bitmap();
    }

    /** What a step that is applied to this is given. {@code picture} is this one's. */
    public Page forSteps(Picture picture) {
        return revision.evaluator(true).page(page, picture);
    }
}

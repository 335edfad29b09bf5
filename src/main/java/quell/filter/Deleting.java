package quell.filter;

import quell.engine.Job;
import quell.image.Bitmap;
import quell.image.Region;

/** A filter that takes things out of the image, which a preview can point out first. */
public interface Deleting {
    /** Two images that differ only where something goes. */
    record Comparison(Bitmap with, Bitmap without) {}

    /** {@code result} is that region of what the step gives. */
    default Comparison compare(Step step, Page page, Region region, Bitmap result, Job job) {
        return new Comparison(page.image().crop(region), result);
    }
}

package quell.filter;

import quell.engine.Job;
import quell.image.Bitmap;
import quell.image.Region;

/** A filter that takes things out of the image, which a preview can point out first. */
public interface Deleting {
    /** Two images that differ only where something goes. */
    record Comparison(Bitmap with, Bitmap without) {}

    default Comparison compare(Step step, Page page, Region region, Job job) {
        return new Comparison(page.image().crop(region), step.render(page, region, job));
    }
}

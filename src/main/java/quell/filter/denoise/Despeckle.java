package quell.filter.denoise;

import java.util.List;
import quell.engine.Border;
import quell.engine.Job;
import quell.engine.Pass;
import quell.engine.Planes;
import quell.engine.Tile;
import quell.engine.TileFilter;
import quell.filter.Deleting;
import quell.filter.LocalFilter;
import quell.filter.Page;
import quell.filter.Reporting;
import quell.filter.Step;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Region;
import quell.measure.Dithering;
import quell.measure.Extremes;
import quell.measure.Impulses;

/**
 * Finds salt and pepper, and rebuilds only those pixels. {@link Impulses} measures how much there is,
 * {@link SpeckFinder} tells it from real black and white, and {@link Inpainting} fills the holes. A page of
 * pure black and white goes to {@link PagePatterns} instead. The border is
 * mirrored, since replicating it would draw each speck on the edge out into a line.
 */
public final class Despeckle extends LocalFilter implements Deleting, Reporting {
    public Despeckle() {
        super(
                "despeckle",
                "Despeckle",
                "Rebuilds black and white specks from the pixels around them, and changes nothing else.");
    }

    @Override
    protected List<Pass> plan(Step step, Page page, Job job) {
        job.checkCancelled();
        return Dithering.isIn(page.image()) ? List.of() : repair(page.image(), job);
    }

    @Override
    public String findings(Step step, Page page, Job job) {
        Bitmap image = page.image();
        if (Dithering.isIn(image)) {
            return Dithering.FINDING;
        }
        double share =
                Impulses.reachOpenGround(image, job) ? Impulses.of(image, job).density() : 0;
        return "Found " + (share == 0 ? "no specks" : Impulses.describe(share)) + ".";
    }

    /** The passes that repair an image's impulses. */
    public static List<Pass> repair(Bitmap source, Job job) {
        Impulses impulses = Impulses.of(source, job);
        if (impulses.density() == 0 || !Impulses.reachOpenGround(source, job)) {
            return List.of();
        }
        if (impulses.bilevel() && impulses.density() < PagePatterns.MOST_DENSITY) {
            return PagePatterns.of(source, job).repair(impulses);
        }
        SpeckFinder salt = new SpeckFinder(impulses.salt(), impulses.pepper());
        SpeckFinder pepper = new SpeckFinder(impulses.pepper(), impulses.salt());
        Inpainting inpainting = new Inpainting(impulses.density());
        TileFilter tiles = (in, out, work) -> {
            Region filled = out.area().grow(inpainting.reach(), inpainting.reach());
            Planes result = new Planes(out.area(), in.channels(), work);
            Tile marks = Extremes.of(in, work);
            Planes planes = new Planes(filled, Inpainting.PLANES, work);
            Inpainting.Holes holes = null;
            for (int c = 0; c < in.channels(); c++) {
                int bits = impulses.perChannel() ? 0xFF << (8 * c) : Argb.COLOUR;
                if (holes == null || impulses.perChannel()) {
                    planes.fill(Inpainting.HOLES, 0);
                    work.borrowing(() -> salt.mark(marks, bits, bits, planes, Inpainting.HOLES, work));
                    work.borrowing(() -> pepper.mark(marks, bits, 0, planes, Inpainting.HOLES, work));
                    holes = inpainting.new Holes(planes, out.area(), work);
                }
                planes.load(Inpainting.LEVELS, in, c);
                holes.fill(work);
                result.copyFrom(c, planes, Inpainting.LEVELS, out.area());
            }
            for (int at = 0; impulses.bilevel() && at < result.count() * result.size(); at++) {
                result.values()[at] = result.values()[at] > 127.5f ? 255 : 0;
            }
            result.store(out);
        };
        int reach = inpainting.reach() + Math.max(salt.reach(), pepper.reach());
        return List.of(Pass.of(reach, reach, Border.MIRROR, 512, 256, tiles));
    }
}

package quell.filter.page.sheet;

import java.util.Optional;
import quell.engine.Analysis;
import quell.engine.Job;
import quell.engine.warp.Scaler;
import quell.image.Bitmap;
import quell.image.Mapping;
import quell.image.Point;
import quell.image.Quad;
import quell.image.Region;
import quell.measure.Impulses;

/**
 * The sheet in a photograph. A network finds it in a thumbnail, and its edges are then fitted in a larger copy.
 *
 * @param corners the best guess, or the picture's own; only a {@link Verdict#FOUND} one is safe to crop to
 */
public record SheetOutline(Verdict verdict, Quad corners) {
    /** Whether there is a sheet to crop to, or why not. */
    public enum Verdict {
        FOUND("Found the sheet."),
        NONE("Found no sheet, so the picture stays whole."),
        FILLS("The page fills the picture, so nothing is cropped."),
        SCAN("This looks like a scan, so nothing is cropped."),
        SEVERAL("Found more than one sheet, so the picture stays whole."),
        UNSURE("The sheet's edges are unclear, so the picture stays whole."),
        PRINT_OUTSIDE("There is print outside the sheet, so the picture stays whole.");

        private final String sentence;

        Verdict(String sentence) {
            this.sentence = sentence;
        }

        public String sentence() {
            return sentence;
        }
    }

    private static final int FITTED_SIDE = 1000;
    private static final int SMALLEST_SIDE = 64;
    private static final double LEAST_SHARE = 0.03;
    private static final double MOST_SHARE = 0.96;
    private static final double LEAST_OVERLAP = 0.92;
    private static final double MOST_SKEW = 40;
    // As shares of the picture's longer side.
    private static final double REACH = 0.014;
    private static final double INSET = 0.0015;
    private static final Analysis<SheetOutline> FOUND = Analysis.small();

    public static SheetOutline of(Bitmap image, Job job) {
        return FOUND.of(image, () -> find(image, job.between(0, 0)));
    }

    private static SheetOutline find(Bitmap image, Job job) {
        Quad whole = Quad.of(image.bounds());
        if (Math.min(image.width(), image.height()) < SMALLEST_SIDE) {
            return new SheetOutline(Verdict.NONE, whole);
        }
        if (Impulses.isBilevel(image)) {
            return new SheetOutline(Verdict.SCAN, whole);
        }
        Silhouette silhouette = Silhouette.in(reduced(image, Silhouette.BOUNDS, job), job);
        if (silhouette.share() < LEAST_SHARE || silhouette.share() > MOST_SHARE) {
            return new SheetOutline(silhouette.share() < LEAST_SHARE ? Verdict.NONE : Verdict.FILLS, whole);
        }
        Optional<Quad> seen = silhouette.quad();
        if (seen.isEmpty()) {
            return new SheetOutline(silhouette.share() > 0.7 ? Verdict.FILLS : Verdict.UNSURE, whole);
        }
        double scale = Math.min(1, FITTED_SIDE / (double) Math.max(image.width(), image.height()));
        Bitmap copy = reduced(
                image,
                Region.ofSize((int) Math.ceil(image.width() * scale), (int) Math.ceil(image.height() * scale)),
                job);
        double longer = Math.max(copy.width(), copy.height());
        Quad rough = seen.get().map(Mapping.stretching(Silhouette.BOUNDS, copy.bounds())::apply);
        Quad fitted = EdgeFit.of(rough, copy, REACH * longer, INSET * longer);
        Quad corners = Overhang.enclosed(fitted, copy)
                .map(Mapping.stretching(copy.bounds(), image.bounds())::apply)
                .map(corner -> new Point(Math.rint(corner.x()), Math.rint(corner.y())));
        if (!corners.isConvex() || corners.skew() > MOST_SKEW) {
            return new SheetOutline(Verdict.UNSURE, whole);
        }
        Verdict verdict = judge(silhouette, seen.get(), new Surroundings(copy, fitted));
        return new SheetOutline(
                verdict != Verdict.FOUND || EdgeFit.bearsOut(fitted, copy, INSET * longer) ? verdict : Verdict.UNSURE,
                corners);
    }

    private static Verdict judge(Silhouette silhouette, Quad seen, Surroundings around) {
        if (around.isScannersLid()) {
            return Verdict.SCAN;
        } else if (silhouette.hasRival()) {
            return Verdict.SEVERAL;
        } else if (silhouette.overlap(seen) < LEAST_OVERLAP) {
            return Verdict.UNSURE;
        }
        return around.holdPrint() ? Verdict.PRINT_OUTSIDE : Verdict.FOUND;
    }

    /** With 8 bits. A few pixels stand for each new one, which is far quicker than all and good enough. */
    private static Bitmap reduced(Bitmap image, Region size, Job job) {
        Region picked = Region.ofSize(
                Math.min(image.width(), Math.max(2 * size.width(), 640)),
                Math.min(image.height(), Math.max(2 * size.height(), 640)));
        Bitmap few = image.gather(
                picked,
                (x, y) -> ((int) ((y + 0.5) * image.height() / picked.height())) * image.width()
                        + (int) ((x + 0.5) * image.width() / picked.width()));
        return Scaler.BOX.render(few.view(few.scale().levels()), size, size, job);
    }
}

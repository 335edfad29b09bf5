package quell.filter.page;

import quell.engine.Job;
import quell.image.Bitmap;
import quell.image.Draft;
import quell.image.Region;
import quell.measure.BitMask;
import quell.measure.Mark;

/** The slivers of desk that a crop leaves where a sheet's edge is not quite straight. */
final class Rim {
    // As a share of the longer side.
    private static final double DEEPEST = 0.014;
    private static final int PAPER = 244;

    private Rim() {}

    /** Whitens the marks on a flattened page that touch its edge and reach no way into it. */
    static Bitmap cleared(Bitmap page, Job job) {
        Region all = page.bounds();
        int depth = (int) Math.ceil(DEEPEST * Math.max(page.width(), page.height()));
        Region inner = all.grow(-depth, -depth);
        Region tooDeep = inner.grow(1, 1);
        Region offEdge = all.grow(-2, -2);
        double paper = page.scale().levels().value(PAPER);
        Draft draft = new Draft(page, all);
        for (Mark mark : BitMask.of(
                        all,
                        all,
                        (x, y) -> !inner.contains(x, y) && Math.min(page.luma(x, y), page.value(x, y, 0)) < paper,
                        job)
                .marks()) {
            if (!offEdge.contains(mark.bounds())
                    && mark.runs().stream()
                            .allMatch(run -> run.intersect(tooDeep).isEmpty())) {
                mark.runs().forEach(run -> draft.fill(run, page.scale().white()));
            }
        }
        return draft.finish();
    }
}

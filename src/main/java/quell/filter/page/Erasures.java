package quell.filter.page;

import java.util.List;
import java.util.Optional;
import quell.engine.Job;
import quell.image.Bitmap;
import quell.image.Draft;
import quell.image.Region;
import quell.measure.BitMask;
import quell.measure.Mark;
import quell.measure.page.Figure;
import quell.measure.page.Lettering;
import quell.measure.page.PageLayout;

/** What can be seen on a page, and has left no trace in what was made of it. */
final class Erasures {
    private static final double FAINTEST = 0.07;
    // In pixels. A stroke's soft edge is not lost with it.
    private static final int NEAR = 3;
    private static final int LEAST_LETTER = 8;
    private static final int FEWEST_LETTERS = 6;

    private final Bitmap before;
    private final boolean negative;
    private final BitMask kept;
    private final BitMask erased;

    /** Both lie alike. */
    Erasures(Bitmap before, Bitmap after, Job job) {
        this.before = before;
        Region page = before.bounds();
        PageLayout layout = PageLayout.of(before, job);
        negative = layout.isNegative();
        kept = BitMask.of(page, page, (x, y) -> level(after, x, y) < 240, job);
        erased = BitMask.of(
                page,
                page,
                (x, y) -> {
                    Figure figure = layout.figureAt(x, y);
                    double paper = layout.paper().luma().at(x, y)
                            * (figure != null && figure.kind() == Figure.Kind.TINT ? figure.level() : 1);
                    return (figure == null || figure.kind() != Figure.Kind.PICTURE)
                            && level(before, x, y)
                                    < paper
                                            - Math.max(
                                                    FAINTEST * paper,
                                                    5 * layout.paper().noise())
                            && !kept.meets(new Region(x, y, 1, 1).grow(NEAR, NEAR));
                },
                job);
    }

    Bitmap before() {
        return before;
    }

    private double level(Bitmap image, int x, int y) {
        double level = image.scale().levels().level(image.luma(x, y));
        return negative ? 255 - level : level;
    }

    /** A region of the page as it was, but for these. */
    Bitmap rubbedOut(Region region) {
        Draft draft = new Draft(before, region);
        for (int y = region.y(); y < region.bottom(); y++) {
            for (int x = region.x(); x < region.right(); x++) {
                for (int c = 0; c < before.channels() && erased.contains(x, y); c++) {
                    draft.set(x, y, c, negative ? 0 : before.scale().white());
                }
            }
        }
        return draft.finish();
    }

    /** Empty unless several look like letters. */
    Optional<String> warning() {
        List<Mark> letters = erased.marks().stream()
                .filter(mark -> mark.bounds().height() >= LEAST_LETTER && Lettering.isLetter(mark))
                // What is left of a stain or a highlighter between letters lies close to them.
                .filter(mark -> !kept.meets(mark.bounds().grow(NEAR + 1, NEAR + 1)))
                .toList();
        return letters.size() < FEWEST_LETTERS
                ? Optional.empty()
                : Optional.of(Mark.count(letters.size(), "mark")
                        + " that look like writing are dropped. If they are not from the other"
                        + " side, raise Sensitivity, or use Clean Page with Output on Auto.");
    }
}

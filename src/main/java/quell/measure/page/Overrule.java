package quell.measure.page;

import java.util.ArrayList;
import java.util.List;
import quell.engine.Job;
import quell.engine.Plane;
import quell.image.Region;
import quell.measure.BitMask;
import quell.measure.Mark;

/** The user's word that the part of a page which has this pixel is a picture, or is not. */
public record Overrule(int x, int y, boolean picture) {
    // In cells: the space between lines of text, and the least that is taken on bare paper.
    private static final int GAP = 1;
    private static final int LEAST = 4;

    /** The figures as they are after this. */
    List<Figures.Found> on(List<Figures.Found> found, Cells cells, Sheet sheet, Job job) {
        List<Figures.Found> changed = new ArrayList<>(found);
        changed.removeIf(each -> each.figure().kind() == Figure.Kind.PICTURE
                && each.figure().bounds().contains(x, y));
        if (picture && cells.bounds.contains(x / cells.side, y / cells.side)) {
            changed.add(Figures.Found.picture(block(cells, sheet, job), cells));
        }
        return changed;
    }

    /** The box around all that is printed here with no clear paper between, in cells. */
    private Region block(Cells cells, Sheet sheet, Job job) {
        Plane printed = cells.mean
                .luma()
                .map(i -> cells.isMarked(i) || sheet.share(cells.mean, i) < 0.9 || sheet.isColourful(i) ? 1 : 0)
                .closed(GAP);
        Region around = new Region(x / cells.side, y / cells.side, 1, 1)
                .grow(LEAST, LEAST)
                .intersect(cells.bounds);
        return BitMask.of(
                        cells.bounds,
                        cells.bounds,
                        (column, row) -> printed.values()[cells.index(column, row)] > 0,
                        job)
                .marks()
                .stream()
                .filter(mark -> mark.runs().stream()
                        .anyMatch(run -> !run.intersect(around).isEmpty()))
                .map(Mark::bounds)
                .reduce(around, Region::union);
    }
}

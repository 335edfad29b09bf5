package quell.io.pdf;

import java.util.DoubleSummaryStatistics;
import quell.image.Argb;
import quell.image.Bitmap;

/**
 * How far a saved page looks from what was shown, in grey levels. Both are reduced to the means of small cells, which
 * hides what a JPEG changes and keeps what a reader would notice.
 *
 * @param worst the greatest difference in a cell: in luma, or half of that in one colour
 */
record Proof(double worst, double mean) {
    private static final int CELL = 8;
    // JPEG and layers stay below this. A word that comes or goes, or is blurred in only one of them, is above it.
    private static final double MOST_IN_A_CELL = 32;
    private static final double MOST_ON_AVERAGE = 6;

    /** Both are of one size. */
    static Proof of(Bitmap shown, Bitmap saved) {
        int[] first = shown.pixels();
        int[] second = saved.pixels();
        DoubleSummaryStatistics cells = shown.bounds().split(CELL, CELL).stream()
                .mapToDouble(cell -> {
                    int[] sums = new int[3];
                    for (int y = cell.y(); y < cell.bottom(); y++) {
                        for (int at = y * shown.width() + cell.x(), end = at + cell.width(); at < end; at++) {
                            for (int c = 0; c < 3; c++) {
                                sums[c] += Argb.channel(first[at], c) - Argb.channel(second[at], c);
                            }
                        }
                    }
                    int colour = Math.max(Math.abs(sums[0]), Math.max(Math.abs(sums[1]), Math.abs(sums[2])));
                    return Math.max(Math.abs(0.114 * sums[0] + 0.587 * sums[1] + 0.299 * sums[2]), colour / 2.0)
                            / (CELL * CELL);
                })
                .summaryStatistics();
        return new Proof(cells.getMax(), cells.getAverage());
    }

    boolean isAlikeEverywhere() {
        return worst <= MOST_IN_A_CELL && isAlikeOverall();
    }

    boolean isAlikeOverall() {
        return mean <= MOST_ON_AVERAGE;
    }
}

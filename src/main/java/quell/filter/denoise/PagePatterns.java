package quell.filter.denoise;

import java.util.List;
import quell.engine.Analysis;
import quell.engine.Border;
import quell.engine.Job;
import quell.engine.Pass;
import quell.engine.Tile;
import quell.engine.Transparency;
import quell.image.Bitmap;
import quell.image.Range;
import quell.measure.Extremes;
import quell.measure.Impulses;

/**
 * Cleans a black-and-white page by what the page itself shows to be usual, after Weissman, Ordentlich, Seroussi, Verdú
 * and Weinberger ("Universal Discrete Denoising", 2005). A pixel is flipped if, among all pixels with the same
 * neighbours, its colour is so rare that noise explains it best. So hairlines and the ends of strokes stay.
 */
final class PagePatterns {
    /** In denser noise too few patterns repeat. */
    static final double MOST_DENSITY = 0.15;

    // The eight that touch, and then four more.
    private static final int[] DX = {-1, 0, 1, -1, 1, -1, 0, 1, -2, 2, 0, 0};
    private static final int[] DY = {-1, -1, -1, 0, 0, 1, 1, 1, 0, 0, -2, 2};
    private static final int TOUCHING = 0xFF;
    private static final int REACH = 2;
    private static final int FEWEST_CASES = 30;
    private static final int SAMPLED_PIXELS = 4_000_000;
    private static final Analysis<PagePatterns> PATTERNS = Analysis.sized(patterns -> 32L * patterns.cases.length);

    // By pattern, then by whether the pixel is white.
    private final int[][] cases = new int[1 << DX.length][2];
    private final int[][] touchingCases = new int[TOUCHING + 1][2];

    private PagePatterns(Bitmap page, Job job) {
        Tile whole = Tile.of(page);
        for (int y = REACH; y < page.height() - REACH; y += (int) (page.bounds().area() / SAMPLED_PIXELS) + 1) {
            job.checkCancelled();
            for (int x = REACH; x < page.width() - REACH; x++) {
                int pattern = pattern(whole, x, y);
                cases[pattern][whole.get(x, y) & 1]++;
                touchingCases[pattern & TOUCHING][whole.get(x, y) & 1]++;
            }
        }
    }

    static PagePatterns of(Bitmap page, Job job) {
        return PATTERNS.of(page, () -> new PagePatterns(Extremes.of(Transparency.opaqueStandIn(page, job)), job));
    }

    /** One pass by the patterns, and one for the specks that were shielded by others. */
    List<Pass> repair(Impulses impulses) {
        double[] made = {impulses.pepper(), impulses.salt()};
        PixelFlip byPattern = (pattern, colour) -> {
            int[] seen = cases[pattern][0] + cases[pattern][1] < FEWEST_CASES
                    ? touchingCases[pattern & TOUCHING]
                    : cases[pattern];
            double kept = 1 - made[1 - colour];
            return seen[colour] * (kept + made[colour]) < 2 * made[colour] * kept * (seen[0] + seen[1]);
        };
        PixelFlip lone = (pattern, colour) -> made[colour] > 0 && (pattern & TOUCHING) == (1 - colour) * TOUCHING;
        return List.of(pass(byPattern), pass(lone));
    }

    private interface PixelFlip {
        boolean flips(int pattern, int colour);
    }

    private static Pass pass(PixelFlip rule) {
        return Pass.overRows(REACH, REACH, Border.MIRROR, (tile, out, work) -> {
            Tile in = Extremes.of(tile, work);
            Range ends = Extremes.ends(tile);
            for (int y = out.area().y(); y < out.area().bottom(); y++) {
                for (int x = out.area().x(); x < out.area().right(); x++) {
                    int colour = in.get(x, y) & 1;
                    double value = rule.flips(pattern(in, x, y), colour)
                            ? ends.value(255 - 255 * colour)
                            : tile.value(x, y, 0);
                    out.setValues(x, y, value, value, value);
                }
            }
        });
    }

    private static int pattern(Tile tile, int x, int y) {
        int pattern = 0;
        for (int i = 0; i < DX.length; i++) {
            pattern |= (tile.get(x + DX[i], y + DY[i]) & 1) << i;
        }
        return pattern;
    }
}

package quell.filter.denoise;

import java.util.Arrays;
import quell.engine.Tile;
import quell.engine.Workspace;
import quell.image.Argb;
import quell.image.Region;
import quell.kernel.Window;

/**
 * The window's pixel with the least summed L1 colour distance to the others, so that no new colour appears.
 *
 * <p>The L1 distance adds up over channels, and within a channel each value's summed distance follows from running sums
 * over the sorted values. That takes {@code n log n} steps for a window of {@code n} pixels where comparing all pairs
 * takes {@code n²}; the pairs are still quicker for the smallest windows.
 */
final class VectorMedian {
    private static final int MOST_PIXELS_FOR_PAIRS = 25;

    private VectorMedian() {}

    static void selectPacked(Window window, Tile in, Tile out, Workspace work) {
        Region area = out.area();
        int[] offsets = window.offsets(in.stride());
        int[] candidates = new int[offsets.length];
        int[] costs = new int[offsets.length];
        int[] ranked = new int[offsets.length];
        for (int y = area.y(); y < area.bottom(); y++) {
            work.checkCancelled();
            for (int x = area.x(); x < area.right(); x++) {
                int count = 0;
                for (int offset : offsets) {
                    candidates[count] = in.pixels()[in.index(x, y) + offset];
                    count += candidates[count] >>> 31;
                }
                Arrays.fill(costs, 0);
                if (count <= MOST_PIXELS_FOR_PAIRS) {
                    costsByPairs(candidates, count, costs);
                } else {
                    costsBySorting(candidates, count, ranked, costs);
                }
                int best = 0;
                for (int i = 1; i < count; i++) {
                    best = costs[i] < costs[best] ? i : best;
                }
                out.set(x, y, candidates[best]);
            }
        }
    }

    static void select(Window window, Tile in, Tile out, Workspace work) {
        Region area = out.area();
        double[] colours = new double[3 * window.size()];
        double[] costs = new double[colours.length];
        for (int y = area.y(); y < area.bottom(); y++) {
            work.checkCancelled();
            for (int x = area.x(); x < area.right(); x++) {
                int end = gather(window, in, x, y, colours);
                Arrays.fill(costs, 0);
                for (int i = 3; i < end; i += 3) {
                    for (int j = 0; j < i; j += 3) {
                        double distance = Math.abs(colours[i] - colours[j])
                                + Math.abs(colours[i + 1] - colours[j + 1])
                                + Math.abs(colours[i + 2] - colours[j + 2]);
                        costs[i] += distance;
                        costs[j] += distance;
                    }
                }
                int best = 0;
                for (int i = 3; i < end; i += 3) {
                    best = costs[i] < costs[best] ? i : best;
                }
                out.setValues(x, y, colours[best], colours[best + 1], colours[best + 2]);
            }
        }
    }

    /** Lists the channels of a window's pixels, and returns where they end. */
    private static int gather(Window window, Tile in, int centreX, int centreY, double[] colours) {
        int end = 0;
        for (int dy = -window.radiusY(); dy <= window.radiusY(); dy++) {
            for (int x = centreX - window.radiusAt(dy); x <= centreX + window.radiusAt(dy); x++) {
                for (int c = 0; c < 3 && !in.leavesOut(x, centreY + dy); c++) {
                    colours[end++] = in.value(x, centreY + dy, c);
                }
            }
        }
        return end;
    }

    private static void costsByPairs(int[] candidates, int count, int[] costs) {
        for (int i = 1; i < count; i++) {
            int a = candidates[i];
            for (int j = 0; j < i; j++) {
                int b = candidates[j];
                int distance = Math.abs(Argb.red(a) - Argb.red(b))
                        + Math.abs(Argb.green(a) - Argb.green(b))
                        + Math.abs(Argb.blue(a) - Argb.blue(b));
                costs[i] += distance;
                costs[j] += distance;
            }
        }
    }

    private static void costsBySorting(int[] candidates, int count, int[] ranked, int[] costs) {
        for (int c = 0; c < 3; c++) {
            int total = 0;
            for (int i = 0; i < count; i++) {
                ranked[i] = (Argb.channel(candidates[i], c) << 8) | i;
                total += Argb.channel(candidates[i], c);
            }
            Arrays.sort(ranked, 0, count);
            int below = 0;
            for (int rank = 0; rank < count; rank++) {
                int level = ranked[rank] >> 8;
                costs[ranked[rank] & 0xFF] += (2 * rank - count) * level + total - 2 * below;
                below += level;
            }
        }
    }
}

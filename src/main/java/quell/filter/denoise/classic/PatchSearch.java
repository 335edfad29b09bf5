package quell.filter.denoise.classic;

import static quell.kernel.GroupKernels.GROUP;

import java.util.Arrays;
import quell.engine.Opponent;
import quell.engine.Planes;
import quell.kernel.GroupKernels;

/** Finds the patches nearby whose luma is most like that of a given one. */
final class PatchSearch {
    static final int RADIUS_X = GROUP / 2;
    static final int RADIUS_Y = 14;

    // A candidate is one int: the leading bits of its distance, and then its position.
    private static final int POSITION_BITS = 0x3FF;

    private final Planes guide;
    private final float[] distances = new float[GROUP];
    private final int[] best = new int[GROUP];

    PatchSearch(Planes guide) {
        this.guide = guide;
    }

    /** Searches for the patch whose top left corner is (x, y). That patch is always in its group. */
    void find(int x, int y) {
        GroupKernels kernels = GroupKernels.get();
        int patch = guide.index(Opponent.LUMA, x, y);
        Arrays.fill(best, Integer.MAX_VALUE);
        // From the middle row outwards: good matches then come early, and few later ones have to be sorted in.
        for (int turn = 0; turn <= 2 * RADIUS_Y; turn++) {
            int dy = turn % 2 == 0 ? turn / 2 : -(turn + 1) / 2;
            kernels.distances(guide.values(), patch, patch + dy * guide.stride() - RADIUS_X, guide.stride(), distances);
            if (dy == 0) {
                distances[RADIUS_X] = -1;
            }
            for (int i = 0; i < GROUP; i++) {
                int candidate =
                        (Float.floatToRawIntBits(distances[i]) & ~POSITION_BITS) | ((dy + RADIUS_Y) * GROUP + i);
                if (candidate < best[GROUP - 1]) {
                    insert(candidate);
                }
            }
        }
    }

    /** Where the group's patches lie from the one sought for, in planes with this stride. */
    void offsets(int stride, int[] offsets) {
        for (int i = 0; i < GROUP; i++) {
            int position = best[i] & POSITION_BITS;
            offsets[i] = (position / GROUP - RADIUS_Y) * stride + position % GROUP - RADIUS_X;
        }
    }

    private void insert(int candidate) {
        int place = GROUP - 1;
        while (place > 0 && best[place - 1] > candidate) {
            best[place] = best[place - 1];
            place--;
        }
        best[place] = candidate;
    }
}

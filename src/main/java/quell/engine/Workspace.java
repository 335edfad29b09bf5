package quell.engine;

import java.util.ArrayList;
import java.util.List;
import quell.kernel.Lanes;

/**
 * One thread's working memory. Each tile gets the arrays that the last one used, which keeps them in the CPU's cache.
 * They come with old contents, and with room at the end for the vector kernels.
 */
public final class Workspace {
    private final Job job;
    private final List<int[]> ints = new ArrayList<>();
    private final List<float[]> floats = new ArrayList<>();
    private int intsInUse;
    private int floatsInUse;

    public Workspace(Job job) {
        this.job = job;
    }

    public int[] ints(int length) {
        if (intsInUse == ints.size()) {
            ints.add(new int[0]);
        }
        if (ints.get(intsInUse).length < length + Lanes.MAX) {
            ints.set(intsInUse, new int[length + Lanes.MAX]);
        }
        return ints.get(intsInUse++);
    }

    public float[] floats(int length) {
        if (floatsInUse == floats.size()) {
            floats.add(new float[0]);
        }
        if (floats.get(floatsInUse).length < length + Lanes.MAX) {
            floats.set(floatsInUse, new float[length + Lanes.MAX]);
        }
        return floats.get(floatsInUse++);
    }

    /** A workspace of the same job, for arrays that are to outlive the tile. */
    public Workspace another() {
        return new Workspace(job);
    }

    /** Runs {@code work}, and takes back the arrays that it asked for. */
    public void borrowing(Runnable work) {
        int intsBefore = intsInUse;
        int floatsBefore = floatsInUse;
        work.run();
        intsInUse = intsBefore;
        floatsInUse = floatsBefore;
    }

    /** For filters that can spend more than a few milliseconds on one tile. */
    public void checkCancelled() {
        job.checkCancelled();
    }
}

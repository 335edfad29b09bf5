package quell.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import quell.image.Samples;
import quell.kernel.Lanes;

/**
 * One thread's working memory. Each tile gets the arrays that the last one used, which keeps them in the CPU's cache.
 * They come with old contents, and with room at the end for the vector kernels.
 */
public final class Workspace {
    private static final int SHORT_ROOM = 4 * Lanes.MAX;

    private final Job job;
    private final List<int[]> ints = new ArrayList<>();
    private final List<float[]> floats = new ArrayList<>();
    private final List<short[]> shorts = new ArrayList<>();
    private int shortsInUse;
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

    public short[] shorts(int length) {
        if (shortsInUse == shorts.size()) {
            shorts.add(new short[0]);
        }
        if (shorts.get(shortsInUse).length < length + SHORT_ROOM) {
            shorts.set(shortsInUse, new short[length + SHORT_ROOM]);
        }
        return shorts.get(shortsInUse++);
    }

    /** Colour planes of the same depth and scale as {@code like}. */
    Samples samples(Samples like, int colours, int length) {
        return new Samples(
                like.depth(),
                like.scale(),
                colours,
                Stream.generate(() -> shorts(length))
                        .limit(like.isShort() ? colours : 0)
                        .toArray(short[][]::new),
                Stream.generate(() -> floats(length))
                        .limit(like.isShort() ? 0 : colours)
                        .toArray(float[][]::new));
    }

    /** A workspace of the same job, for arrays that are to outlive the tile. */
    public Workspace another() {
        return new Workspace(job);
    }

    /** Runs {@code work}, and takes back the arrays that it asked for. */
    public void borrowing(Runnable work) {
        int intsBefore = intsInUse;
        int floatsBefore = floatsInUse;
        int shortsBefore = shortsInUse;
        work.run();
        intsInUse = intsBefore;
        floatsInUse = floatsBefore;
        shortsInUse = shortsBefore;
    }

    /** For filters that can spend more than a few milliseconds on one tile. */
    public void checkCancelled() {
        job.checkCancelled();
    }
}

package quell.engine;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import quell.image.Samples;
import quell.kernel.Lanes;

/**
 * One thread's working memory. Each tile gets the arrays that the last one used, which keeps them in the CPU's cache.
 * They come with old contents, and with room at the end for the vector kernels.
 */
public final class Workspace {
    private static final int NARROW_ROOM = 4 * Lanes.MAX;

    private final Job job;
    private final Shelf<byte[]> bytes = new Shelf<>(byte[]::new);
    private final Shelf<short[]> shorts = new Shelf<>(short[]::new);
    private final Shelf<int[]> ints = new Shelf<>(int[]::new);
    private final Shelf<float[]> floats = new Shelf<>(float[]::new);

    /** Arrays of one type, which are lent and taken back like a stack. */
    private static final class Shelf<A> {
        private final IntFunction<A> maker;
        private final List<A> arrays = new ArrayList<>();
        private int inUse;

        Shelf(IntFunction<A> maker) {
            this.maker = maker;
        }

        A lend(int length) {
            if (inUse == arrays.size()) {
                arrays.add(maker.apply(length));
            } else if (Array.getLength(arrays.get(inUse)) < length) {
                arrays.set(inUse, maker.apply(length));
            }
            return arrays.get(inUse++);
        }
    }

    public Workspace(Job job) {
        this.job = job;
    }

    public byte[] bytes(int length) {
        return bytes.lend(length + NARROW_ROOM);
    }

    public short[] shorts(int length) {
        return shorts.lend(length + NARROW_ROOM);
    }

    public int[] ints(int length) {
        return ints.lend(length + Lanes.MAX);
    }

    public float[] floats(int length) {
        return floats.lend(length + Lanes.MAX);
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
        int bytesBefore = bytes.inUse;
        int shortsBefore = shorts.inUse;
        int intsBefore = ints.inUse;
        int floatsBefore = floats.inUse;
        work.run();
        bytes.inUse = bytesBefore;
        shorts.inUse = shortsBefore;
        ints.inUse = intsBefore;
        floats.inUse = floatsBefore;
    }

    /** For filters that can spend more than a few milliseconds on one tile. */
    public void checkCancelled() {
        job.checkCancelled();
    }
}

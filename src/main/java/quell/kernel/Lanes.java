package quell.kernel;

/**
 * The one rule that keeps vector kernels free of tail loops: a kernel asked for {@code count} elements may read and
 * write up to {@code roundUp(count)} of them. Callers leave that room, and ignore what lands in it.
 */
public final class Lanes {
    /** The most 32-bit lanes that a vector kernel handles at once. */
    public static final int MAX = 16;

    /** In a large array, which the collector puts at the start of a page, this element begins a cache line. */
    public static final int ALIGNED = 12;

    private Lanes() {}

    public static int roundUp(int count) {
        return (count + MAX - 1) & -MAX;
    }
}

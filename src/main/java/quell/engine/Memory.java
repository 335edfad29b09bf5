package quell.engine;

import java.util.Locale;

/** How the Java heap is shared out, and what to tell someone whose image it cannot hold. */
public final class Memory {
    /** The most that each user of memory may take. A batch has no history or preview, so its files get their room. */
    public enum Share {
        /** The {@link Cache}, which the collector may empty. */
        CACHE(1 / 4.0),
        /** The pages of open documents' revisions. */
        HISTORY(1 / 4.0),
        /** The earlier selections of one document. */
        SELECTIONS(1 / 16.0),
        /** The pieces of one preview; and as much again for a network's output, which sliders reuse. */
        PREVIEW(1 / 6.0),
        /** The large tiles of all cores together. */
        TILES(1 / 4.0),
        /** The files that a batch has in flight. */
        BATCH(3 / 4.0);

        private final double ofHeap;

        Share(double ofHeap) {
            this.ofHeap = ofHeap;
        }

        public long bytes() {
            return (long) (ofHeap * limit());
        }
    }

    private static final double GIGABYTE = 1 << 30;

    private Memory() {}

    public static long limit() {
        return Runtime.getRuntime().maxMemory();
    }

    /** The cause and the cure, to follow a file's or a step's name. */
    public static String shortage() {
        return shortage(limit());
    }

    public static String shortage(long neededBytes) {
        long suggestion = (long) Math.ceil(2 * Math.max(neededBytes, limit()) / GIGABYTE);
        return String.format(
                Locale.ROOT,
                "needs more memory than the %d MB that Java may use; start Quell with more, as in java -Xmx%dg"
                        + " -jar quell.jar",
                limit() >> 20,
                suggestion);
    }
}

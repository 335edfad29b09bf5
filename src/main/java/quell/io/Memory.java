package quell.io;

import java.util.Locale;

/** What the Java heap can hold, and what to tell someone whose image it cannot. */
public final class Memory {
    private static final double GIGABYTE = 1 << 30;

    private Memory() {}

    public static long limit() {
        return Runtime.getRuntime().maxMemory();
    }

    /** The cause and the cure, to follow a file's or a step's name. */
    public static String shortage() {
        return shortage(limit());
    }

    static String shortage(long neededBytes) {
        long suggestion = (long) Math.ceil(2 * Math.max(neededBytes, limit()) / GIGABYTE);
        return String.format(
                Locale.ROOT,
                "needs more memory than the %d MB that Java may use; start Quell with more, as in java -Xmx%dg"
                        + " -jar quell.jar",
                limit() >> 20,
                suggestion);
    }
}

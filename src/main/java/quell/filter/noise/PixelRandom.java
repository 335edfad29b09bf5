package quell.filter.noise;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import quell.filter.Page;
import quell.filter.SeedSetting;
import quell.filter.Step;

/**
 * Random numbers as a function of seed, page, position and channel, so that a preview shows the very noise of the
 * result. A saved seed must give the same noise for good: none of this may change, and none of it comes from the JDK's
 * generators.
 */
final class PixelRandom {
    private static final int RADIUS_BITS = 16;
    private static final int ANGLE_BITS = 12;
    private static final long GOLDEN = 0x9E3779B97F4A7C15L;

    /** The Box–Muller transform's two factors, as tables that are made on first use. */
    private static final class Polar {
        static final double[] RADII = table(RADIUS_BITS, u -> StrictMath.sqrt(-2 * StrictMath.log(u)));
        static final double[] COSINES = table(ANGLE_BITS, u -> StrictMath.cos(Math.PI * u));

        static double[] table(int bits, DoubleUnaryOperator function) {
            return IntStream.range(0, 1 << bits)
                    .mapToDouble(i -> function.applyAsDouble((i + 0.5) / (1 << bits)))
                    .toArray();
        }
    }

    private final long key;

    PixelRandom(Step step, Page page) {
        key = scramble(step.get(SeedSetting.SEED) + GOLDEN * (page.index() + 1L));
    }

    /** From 0 up to, but not including, 1. */
    double uniform(int x, int y, int channel) {
        return (double) (bits(x, y, channel) >>> 11) * 0x1p-53;
    }

    /** With mean 0 and deviation 1. */
    double normal(int x, int y, int channel) {
        long bits = bits(x, y, channel);
        return Polar.RADII[(int) (bits >>> (64 - RADIUS_BITS))] * Polar.COSINES[(int) bits & ((1 << ANGLE_BITS) - 1)];
    }

    private long bits(int x, int y, int channel) {
        return scramble(key + GOLDEN * (((long) y << 33) + ((long) x << 2) + channel));
    }

    /** The output function of SplitMix64 (Steele, Lea and Flood, 2014). */
    private static long scramble(long state) {
        long z = (state ^ (state >>> 30)) * 0xBF58476D1CE4E5B9L;
        z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
        return z ^ (z >>> 31);
    }
}

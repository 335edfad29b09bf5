package quell.io.tiff;

import java.util.stream.IntStream;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.metadata.ColourTable;

/**
 * Tells a palette from a lookup table. ImageJ stores both alike, but a palette's numbers only name colours, and
 * filtering them would scramble the picture.
 */
final class Palettes {
    // The mean change from one entry to the next, summed over red, green and blue. Rainbows have about 6.
    private static final int STEEPEST_RAMP = 16;
    private static final double CLEARLY = 1.2;
    private static final int MOST_PROBES = 100_000;

    private Palettes() {}

    /** Whether its colours follow on from each other. A short palette is filled up with black. */
    static boolean isRamp(ColourTable table) {
        int last = ColourTable.LEVELS - 1;
        while (last > 0 && table.colour(last) == Argb.OPAQUE) {
            last--;
        }
        int change = IntStream.range(0, last)
                .map(level -> distance(table.colour(level), table.colour(level + 1)))
                .sum();
        return change <= STEEPEST_RAMP * last;
    }

    /** Whether neighbours are more alike in colour than in number, as they are in a picture with a palette. */
    static boolean namesColours(ColourTable table, Bitmap numbers) {
        return roughness(numbers) > CLEARLY * roughness(table.apply(numbers));
    }

    /** How much neighbours differ, as a share of how much any two pixels do. */
    private static double roughness(Bitmap image) {
        int[] pixels = image.pixels();
        double near = 0;
        double far = 1;
        for (int i = 1; i < pixels.length; i += 1 + pixels.length / MOST_PROBES) {
            near += distance(pixels[i], pixels[i - 1]);
            far += distance(pixels[i], pixels[(int) (i * 2_654_435_761L % pixels.length)]);
        }
        return near / far;
    }

    private static int distance(int first, int second) {
        return IntStream.range(0, 3)
                .map(c -> Math.abs(Argb.channel(first, c) - Argb.channel(second, c)))
                .sum();
    }
}

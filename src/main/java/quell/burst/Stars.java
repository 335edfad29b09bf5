package quell.burst;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import quell.engine.Plane;

/** The lone points of light in a frame, the brightest first: stars, and also hot pixels and far lamps. */
record Stars(List<Star> list, int scale) {
    private static final int MOST = 2000;
    // In deviations of the band's noise.
    private static final double FAINTEST = 4.5;
    // In a level's pixels. Around a star, the band has fallen to a small share of its peak there; on a line it has not.
    private static final int RING = 4;
    private static final double LONE = 0.3;

    /** A place in the frame's pixels, and a peak in deviations. */
    record Star(double x, double y, double peak) {
        double distanceTo(double otherX, double otherY) {
            return Math.sqrt((x - otherX) * (x - otherX) + (y - otherY) * (y - otherY));
        }
    }

    static Stars in(Guide.Level level) {
        Plane band = level.band();
        float[] values = band.values();
        int width = band.width();
        double noise = band.spread() + Double.MIN_NORMAL;
        float faintest = (float) (FAINTEST * noise);
        List<Star> found = new ArrayList<>();
        for (int y = RING; y < band.height() - RING; y++) {
            for (int x = RING, at = y * width + RING; x < width - RING; x++, at++) {
                float peak = values[at];
                if (peak > faintest
                        && highest(values, at, width, 1) < peak
                        && highest(values, at, width, RING) < LONE * peak) {
                    found.add(new Star(
                            level.toFrame(x + vertex(values[at - 1], peak, values[at + 1])),
                            level.toFrame(y + vertex(values[at - width], peak, values[at + width])),
                            peak / noise));
                }
            }
        }
        found.sort(Comparator.comparingDouble(star -> -star.peak));
        return new Stars(List.copyOf(found.subList(0, Math.min(MOST, found.size()))), level.scale());
    }

    /** On the edge of a square. */
    private static float highest(float[] values, int at, int width, int radius) {
        float most = Float.NEGATIVE_INFINITY;
        for (int i = -radius; i < radius; i++) {
            most = Math.max(most, Math.max(values[at - radius * width + i], values[at + radius * width - i]));
            most = Math.max(most, Math.max(values[at + i * width + radius], values[at - i * width - radius]));
        }
        return most;
    }

    /** Of the parabola through three values. */
    private static double vertex(float before, float peak, float after) {
        return (before - after) / (2.0 * (before - 2 * peak + after));
    }

    /** Finds the star nearest to a place. */
    static final class Index {
        private final Star[] byX;
        private final double[] xs;

        Index(List<Star> stars) {
            byX = stars.stream().sorted(Comparator.comparingDouble(Star::x)).toArray(Star[]::new);
            xs = Arrays.stream(byX).mapToDouble(Star::x).toArray();
        }

        @Nullable
        Star near(double x, double y, double reach) {
            Star nearest = null;
            double least = reach;
            int first = Arrays.binarySearch(xs, x - reach);
            for (int i = first < 0 ? -first - 1 : first; i < xs.length && xs[i] <= x + reach; i++) {
                double distance = byX[i].distanceTo(x, y);
                nearest = distance < least ? byX[i] : nearest;
                least = Math.min(least, distance);
            }
            return nearest;
        }
    }
}

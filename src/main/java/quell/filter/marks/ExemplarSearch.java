package quell.filter.marks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import quell.image.Bitmap;
import quell.image.Region;
import quell.measure.BitMask;

/**
 * The search of exemplar-based inpainting: finds the undamaged patches nearby that best match the surroundings of a
 * piece of a hole, by the weighted sum of squared differences in grey levels. Such a patch continues whatever runs
 * through the piece: an edge, a weave, a printer's screen. Every offset is ranked by a few pixels, and a shortlist is
 * then compared in full.
 */
final class ExemplarSearch {
    private static final int WANTED = 6;
    private static final int SHORTLIST = 20;
    // In steps, which are single pixels wherever that finds enough.
    private static final int SEARCH = 14;
    private static final int PROBES = 28;
    // The smooth fill says what tone to look for, but little more.
    private static final float GUESS = 0.1f;
    // A difference in tone is made up for, so little of it counts.
    private static final double FORGIVEN = 0.8;

    /**
     * A place, by its distance from the piece.
     *
     * @param tones what makes each channel as bright there as it is around the piece
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Exemplar(int dx, int dy, double mismatch, float[] tones) {}

    private final Bitmap image;
    private final BitMask holes;
    private final int[] xs;
    private final int[] ys;
    private final float[] weights;
    private final float[][] wanted;

    /**
     * @param pixels those to match, as indices in the window
     * @param guess for each channel the window's values, smoothly filled in the holes
     */
    ExemplarSearch(Bitmap image, BitMask holes, Region window, int[] pixels, float[][] guess) {
        this.image = image;
        this.holes = holes;
        xs = Arrays.stream(pixels).map(i -> window.x() + i % window.width()).toArray();
        ys = Arrays.stream(pixels).map(i -> window.y() + i / window.width()).toArray();
        weights = new float[pixels.length];
        wanted = new float[guess.length][pixels.length];
        for (int k = 0; k < pixels.length; k++) {
            weights[k] = holes.contains(xs[k], ys[k]) ? GUESS : 1;
            for (int c = 0; c < guess.length; c++) {
                wanted[c][k] = guess[c][pixels[k]];
            }
        }
    }

    /** The best first. There are none where the image has no sound place of that size. */
    List<Exemplar> find() {
        List<Exemplar> found = new ArrayList<>();
        for (int step = 1; found.size() < 2 && step < Math.max(image.width(), image.height()) / 4; step *= 3) {
            long[] ranked = rank(step);
            for (int i = 0; i < ranked.length && found.size() < SHORTLIST; i++) {
                compare(dx((int) ranked[i]) * step, dy((int) ranked[i]) * step).ifPresent(found::add);
            }
        }
        found.sort(Comparator.comparingDouble(Exemplar::mismatch));
        return found.subList(0, Math.min(WANTED, found.size()));
    }

    private static int dx(int place) {
        return place % (2 * SEARCH + 1) - SEARCH;
    }

    private static int dy(int place) {
        return place / (2 * SEARCH + 1) - SEARCH;
    }

    /**
     * Judges every place by a few pixels. Each number has the mismatch in its upper half and the place in its lower.
     */
    private long[] rank(int step) {
        long[] ranked = new long[(2 * SEARCH + 1) * (2 * SEARCH + 1)];
        int count = 0;
        int probes = Math.min(PROBES, xs.length);
        for (int place = 0; place < ranked.length; place++) {
            int dx = dx(place) * step;
            int dy = dy(place) * step;
            float mismatch = 0;
            int probe = 0;
            for (; probe < probes; probe++) {
                int k = probe * xs.length / probes;
                if (!isSound(xs[k] + dx, ys[k] + dy)) {
                    break;
                }
                int c = probe % wanted.length;
                float difference = wanted[c][k] - level(xs[k] + dx, ys[k] + dy, c);
                mismatch += weights[k] * difference * difference;
            }
            if (probe == probes) {
                ranked[count++] = ((long) Float.floatToIntBits(mismatch) << Integer.SIZE) | place;
            }
        }
        Arrays.sort(ranked, 0, count);
        return Arrays.copyOf(ranked, count);
    }

    private Optional<Exemplar> compare(int dx, int dy) {
        double total = 0;
        for (int k = 0; k < xs.length; k++) {
            if (!isSound(xs[k] + dx, ys[k] + dy)) {
                return Optional.empty();
            }
            total += weights[k];
        }
        float[] tones = new float[wanted.length];
        double mismatch = 0;
        for (int c = 0; c < wanted.length; c++) {
            double sum = 0;
            for (int k = 0; k < xs.length; k++) {
                float difference = wanted[c][k] - level(xs[k] + dx, ys[k] + dy, c);
                sum += weights[k] * difference;
                mismatch += weights[k] * difference * difference;
            }
            tones[c] = (float) (sum / total);
            mismatch -= FORGIVEN * sum * sum / total;
        }
        return Optional.of(new Exemplar(dx, dy, mismatch / total / wanted.length, tones));
    }

    private boolean isSound(int x, int y) {
        return x >= 0 && y >= 0 && x < image.width() && y < image.height() && !holes.contains(x, y);
    }

    private float level(int x, int y, int channel) {
        return Healer.level(image, x, y, channel);
    }

    /** What an exemplar offers for one of the matched pixels. */
    float offer(Exemplar exemplar, int pixel, int channel) {
        return level(xs[pixel] + exemplar.dx, ys[pixel] + exemplar.dy, channel) + exemplar.tones[channel];
    }
}

package quell.filter.restore;

import java.util.List;
import quell.engine.Job;
import quell.engine.Parallel;
import quell.engine.Quantiles;
import quell.engine.Transparency;
import quell.image.Bitmap;
import quell.image.Draft;
import quell.image.Region;
import quell.measure.BitMask;
import quell.measure.Mark;

/**
 * Takes a faint scratch's brightness out of its pixels, and leaves them their grain. A scratch changes slowly along its
 * length, so its depth at a pixel is the median, over a short stretch, of how that line differs from its two sides.
 */
final class Groove {
    private static final int STRETCH = 6;
    private static final int WIDEST = 12;
    private static final int FEWEST = 4;
    // In medians of how the stretch scatters. What lies beyond is where the scratch bit deeper.
    private static final double MOST_GRAIN = 3;

    private final Bitmap image;
    private final BitMask scratched;
    // A step along the scratch.
    private final int dx;
    private final int dy;

    private Groove(Bitmap image, BitMask scratched, boolean level) {
        this.image = image;
        this.scratched = scratched;
        dx = level ? 1 : 0;
        dy = 1 - dx;
    }

    /** All of the image, since dust is filled from what this leaves. */
    static Bitmap corrected(Bitmap source, List<Mark> scratches, int margin, Job job) {
        Bitmap image = Transparency.opaqueStandIn(source, job);
        Draft draft = new Draft(source, source.bounds());
        BitMask scratched = BitMask.of(source.bounds(), scratches, margin);
        List<Mark> marks = scratched.marks();
        Parallel.forEach(job, marks.size(), index -> {
            Mark mark = marks.get(index);
            Groove groove = new Groove(
                    image, scratched, mark.bounds().width() > mark.bounds().height());
            for (Region run : mark.runs()) {
                for (int x = run.x(); x < run.right(); x++) {
                    for (int c = 0; c < image.channels(); c++) {
                        draft.set(x, run.y(), c, image.value(x, run.y(), c) - groove.depth(x, run.y(), c));
                    }
                }
            }
        });
        return draft.finish();
    }

    private double depth(int x, int y, int channel) {
        double own = excess(x, y, channel);
        double[] stretch = new double[2 * STRETCH + 1];
        int count = 0;
        for (int i = -STRETCH; i <= STRETCH; i++) {
            if (scratched.contains(x + i * dx, y + i * dy)) {
                stretch[count++] = excess(x + i * dx, y + i * dy, channel);
            }
        }
        if (count < FEWEST) {
            return own;
        }
        double usual = Quantiles.midpoint(stretch, count);
        for (int i = 0; i < count; i++) {
            stretch[i] = Math.abs(stretch[i] - usual);
        }
        double most = MOST_GRAIN * Quantiles.midpoint(stretch, count);
        return own - Math.max(-most, Math.min(most, own - usual));
    }

    /** How far a pixel lies above the line between the nearest sound ones on either side. */
    private double excess(int x, int y, int channel) {
        int before = edge(x, y, -1);
        int after = edge(x, y, 1);
        double own = image.value(x, y, channel);
        double first = image.value(x - before * dy, y - before * dx, channel);
        double last = image.value(x + after * dy, y + after * dx, channel);
        if (before == 0 || after == 0) {
            return own - (before == 0 ? last : first);
        }
        return own - (first * after + last * before) / (before + after);
    }

    /** How far the scratch's edge is to one side; 0 if the image ends first, or it is too far. */
    private int edge(int x, int y, int side) {
        int distance = 1;
        while (distance <= WIDEST && scratched.contains(x + side * distance * dy, y + side * distance * dx)) {
            distance++;
        }
        return distance <= WIDEST && image.bounds().contains(x + side * distance * dy, y + side * distance * dx)
                ? distance
                : 0;
    }
}

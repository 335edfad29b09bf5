package quell.filter.marks;

import java.util.Arrays;
import java.util.List;
import quell.engine.Job;
import quell.engine.Parallel;
import quell.engine.Transparency;
import quell.image.Bitmap;
import quell.image.Draft;
import quell.image.Range;
import quell.image.Region;

/**
 * Fills holes from their surroundings: a smooth surface, and on it the grain of a place nearby, since a spot without
 * grain shows. Each hole is filled by itself, so no result depends on the region that is asked for.
 */
public final class Healer {
    private static final int MARGIN = 4;
    private static final int[][] DIRECTIONS = {{1, 0}, {-1, 0}, {0, 1}, {0, -1}, {1, 1}, {-1, -1}, {1, -1}, {-1, 1}};
    // In medians of its size, so that the edges at the lending place stay there.
    private static final double MOST_GRAIN = 3;

    private final Bitmap image;
    private final Stencil holes;

    private Healer(Bitmap image, Stencil holes) {
        this.image = image;
        this.holes = holes;
    }

    public static Bitmap render(Bitmap source, Stencil holes, Region region, Job job) {
        job.checkCancelled();
        List<Mark> wanted = holes.marks().stream()
                .filter(hole -> !hole.bounds().intersect(region).isEmpty())
                .toList();
        if (wanted.isEmpty()) {
            return source.crop(region);
        }
        Healer healer = new Healer(Transparency.opaqueStandIn(source, job), holes);
        Draft draft = new Draft(source, region);
        Parallel.forEach(job, wanted.size(), index -> healer.heal(wanted.get(index), draft, job));
        return draft.finish();
    }

    private void heal(Mark hole, Draft draft, Job job) {
        Region window = hole.bounds().grow(MARGIN, MARGIN).intersect(image.bounds());
        int width = window.width();
        boolean[] unknown = new boolean[width * window.height()];
        boolean anyKnown = false;
        for (int i = 0; i < unknown.length; i++) {
            unknown[i] = holes.contains(window.x() + i % width, window.y() + i / width);
            anyKnown |= !unknown[i];
        }
        if (!anyKnown) {
            return;
        }
        Membrane membrane = new Membrane(width, window.height(), unknown);
        int[] shift = lender(hole);
        Range levels = image.scale().levels();
        float[] values = new float[unknown.length];
        for (int c = 0; c < image.channels(); c++) {
            job.checkCancelled();
            for (int i = 0; i < values.length; i++) {
                values[i] = (float) levels.level(image.value(window.x() + i % width, window.y() + i / width, c));
            }
            membrane.fill(values);
            double[] grain = grain(hole, shift, c);
            int k = 0;
            for (Region run : hole.runs()) {
                for (int x = run.x(); x < run.right(); x++) {
                    draft.set(
                            x,
                            run.y(),
                            c,
                            levels.value(values[(run.y() - window.y()) * width + x - window.x()]) + grain[k++]);
                }
            }
        }
    }

    /** The shortest shift that takes the hole to sound pixels, or else the one that comes nearest to that. */
    private int[] lender(Mark hole) {
        int[] best = {0, 0};
        long fewest = Long.MAX_VALUE;
        for (int distance = MARGIN; distance <= 3 * (hole.size() + MARGIN); distance += 1 + distance / 2) {
            for (int[] direction : DIRECTIONS) {
                long unsound = 0;
                for (Region run : hole.runs()) {
                    Region lent = run.translate(direction[0] * distance, direction[1] * distance)
                            .grow(1, 1);
                    unsound += image.bounds().contains(lent) && !holes.meets(lent) ? 0 : run.width();
                }
                if (unsound < fewest) {
                    fewest = unsound;
                    best = new int[] {direction[0] * distance, direction[1] * distance};
                }
            }
            if (fewest <= hole.area() / 20) {
                break;
            }
        }
        return best;
    }

    /** For each pixel of the hole, how its lender differs from the mean of the nine around it. */
    private double[] grain(Mark hole, int[] shift, int channel) {
        double[] grain = new double[hole.area()];
        int k = 0;
        for (Region run : hole.runs()) {
            for (int x = run.x() + shift[0]; x < run.right() + shift[0]; x++, k++) {
                int y = run.y() + shift[1];
                double sum = 0;
                boolean sound = true;
                for (int i = 0; i < 9 && sound; i++) {
                    sound = image.bounds().contains(x + i % 3 - 1, y + i / 3 - 1)
                            && !holes.contains(x + i % 3 - 1, y + i / 3 - 1);
                    sum += sound ? image.value(x + i % 3 - 1, y + i / 3 - 1, channel) : 0;
                }
                grain[k] = sound ? image.value(x, y, channel) - sum / 9 : 0;
            }
        }
        double most = MOST_GRAIN * Arrays.stream(grain).map(Math::abs).sorted().toArray()[grain.length / 2];
        Arrays.setAll(grain, i -> Math.max(-most, Math.min(most, grain[i])));
        return grain;
    }
}

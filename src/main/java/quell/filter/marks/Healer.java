package quell.filter.marks;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import quell.engine.Job;
import quell.engine.Parallel;
import quell.engine.Quantiles;
import quell.engine.Transparency;
import quell.filter.marks.ExemplarSearch.Exemplar;
import quell.image.Bitmap;
import quell.image.Draft;
import quell.image.Region;
import quell.measure.BitMask;
import quell.measure.Mark;

/**
 * Fills holes from their surroundings, piece by piece. The mean of a few {@link ExemplarSearch exemplars} gives a piece
 * its structure, and the best of them its grain, since a spot without grain shows. {@link ThinPlateInpainting} then
 * bends that to meet the hole's rim, as in Pérez, Gangnet and Blake's "Poisson Image Editing" (2003). Each hole is
 * filled by itself, so no result depends on the region that is asked for.
 */
public final class Healer {
    // How much of the surroundings is matched, and how far pieces overlap.
    private static final int MARGIN = 3;
    private static final int PIECE = 12;
    // In medians of its size, so that the edges at the exemplar's place stay there.
    private static final double MOST_GRAIN = 3;

    private final Bitmap image;
    private final BitMask holes;
    private final Region window;
    private final boolean[] unknown;
    private final BitMask near;
    private final float[][] smooth;
    private final float[][] structure;
    private final float[][] grain;
    private final float[] weights;

    private Healer(Bitmap image, BitMask holes, Mark hole) {
        this.image = image;
        this.holes = holes;
        window = hole.bounds().grow(MARGIN, MARGIN).intersect(image.bounds());
        int count = window.width() * window.height();
        unknown = new boolean[count];
        smooth = new float[image.channels()][count];
        structure = new float[image.channels()][count];
        grain = new float[image.channels()][count];
        weights = new float[count];
        near = BitMask.of(
                Region.ofSize(window.width(), window.height()),
                List.of(hole.translate(-window.x(), -window.y())),
                MARGIN);
        for (int i = 0; i < count; i++) {
            unknown[i] = holes.contains(x(i), y(i));
            for (int c = 0; c < smooth.length; c++) {
                smooth[c][i] = level(image, x(i), y(i), c);
            }
        }
    }

    public static Bitmap render(Bitmap source, BitMask holes, Region region, Job job) {
        job.checkCancelled();
        List<Mark> wanted = holes.marks().stream()
                .filter(hole -> !hole.bounds().intersect(region).isEmpty())
                .toList();
        if (wanted.isEmpty()) {
            return source.crop(region);
        }
        Bitmap image = Transparency.opaqueStandIn(source, job);
        Draft draft = new Draft(source, region);
        Parallel.forEach(
                job, wanted.size(), i -> new Healer(image, holes, wanted.get(i)).heal(wanted.get(i), draft, job));
        return draft.finish();
    }

    static float level(Bitmap image, int x, int y, int channel) {
        double value = image.value(x, y, channel);
        return (float) (image.isDeep() ? image.scale().levels().level(value) : value);
    }

    private int x(int index) {
        return window.x() + index % window.width();
    }

    private int y(int index) {
        return window.y() + index / window.width();
    }

    private void heal(Mark hole, Draft draft, Job job) {
        if (IntStream.range(0, unknown.length).allMatch(i -> unknown[i])) {
            return;
        }
        ThinPlateInpainting plate = new ThinPlateInpainting(window.width(), window.height(), unknown);
        Arrays.stream(smooth).forEach(plate::fill);
        for (Region piece : hole.bounds().splitEvenly(PIECE)) {
            job.checkCancelled();
            if (holes.meets(piece)) {
                fillFromExemplars(piece.grow(MARGIN, MARGIN).intersect(window).translate(-window.x(), -window.y()));
            }
        }
        float[] seam = new float[unknown.length];
        for (int c = 0; c < smooth.length; c++) {
            job.checkCancelled();
            for (int i = 0; i < seam.length; i++) {
                structure[c][i] = weights[i] == 0 ? smooth[c][i] : structure[c][i] / weights[i];
                seam[i] = smooth[c][i] - structure[c][i];
            }
            plate.fill(seam);
            for (Region run : hole.runs()) {
                for (int x = run.x(), i = (run.y() - window.y()) * window.width() + x - window.x();
                        x < run.right();
                        x++, i++) {
                    draft.set(x, run.y(), c, image.scale().levels().value(structure[c][i] + seam[i] + grain[c][i]));
                }
            }
        }
    }

    /** {@code part} is a piece with its margin, counted from the window's corner. */
    private void fillFromExemplars(Region part) {
        int width = window.width();
        int[] pixels = IntStream.range(0, part.width() * part.height())
                .map(i -> (part.y() + i / part.width()) * width + part.x() + i % part.width())
                .filter(i -> near.contains(i % width, i / width))
                .toArray();
        ExemplarSearch search = new ExemplarSearch(image, holes, window, pixels, smooth);
        List<Exemplar> exemplars = pixels.length == 0 ? List.of() : search.find();
        if (exemplars.isEmpty()) {
            return;
        }
        double least = exemplars.get(0).mismatch() + 1e-6;
        double[] trust = exemplars.stream()
                .mapToDouble(exemplar -> StrictMath.exp(-2 * exemplar.mismatch() / least))
                .toArray();
        double total = Arrays.stream(trust).sum();
        float[][] own = new float[smooth.length][pixels.length];
        for (int k = 0; k < pixels.length; k++) {
            int weight = depthIn(part, pixels[k] % width, pixels[k] / width);
            weights[pixels[k]] += weight;
            for (int c = 0; c < smooth.length; c++) {
                double mean = 0;
                for (int i = 0; i < trust.length; i++) {
                    mean += trust[i] / total * search.offer(exemplars.get(i), k, c);
                }
                structure[c][pixels[k]] += (float) (weight * mean);
                own[c][k] = (float) (search.offer(exemplars.get(0), k, c) - mean);
            }
        }
        for (int c = 0; c < smooth.length; c++) {
            float[] copied = own[c];
            double most = MOST_GRAIN
                    * Quantiles.of(IntStream.range(0, copied.length).mapToDouble(k -> Math.abs(copied[k])), 0.5);
            for (int k = 0; k < pixels.length; k++) {
                // Grain would fade where it was blended, so a pixel has one piece's.
                if (depthIn(part, pixels[k] % width, pixels[k] / width) > MARGIN || grain[c][pixels[k]] == 0) {
                    grain[c][pixels[k]] = (float) Math.max(-most, Math.min(most, copied[k]));
                }
            }
        }
    }

    /** From 1 at a region's edge. */
    private static int depthIn(Region region, int x, int y) {
        return Math.min(
                Math.min(x - region.x() + 1, region.right() - x), Math.min(y - region.y() + 1, region.bottom() - y));
    }
}

package quell.filter.denoise.range;

import java.util.List;
import quell.engine.Job;
import quell.engine.Parallel;
import quell.engine.Plane;
import quell.image.Bitmap;
import quell.image.Dither;
import quell.image.Draft;
import quell.image.Region;
import quell.measure.noise.NoiseCurve;
import quell.measure.noise.Signal;

/**
 * Carries a change of the stabilised values back to the true ones, and keeps each region's mean. Both the transform and
 * a network shift it, so the change's low frequencies are taken out. They are measured in deviations of the noise, or a
 * bright part's chance would swamp a dim one beside it.
 */
final class Restoration {
    /** Under fainter noise, whole numbers are dithered if that is asked for. */
    static final double LEAST_ROUNDED_NOISE = 2;

    private static final int CELL = 8;
    private static final double BLUR_IN_CELLS = 1.5;
    // The blur's radius, and a cell to interpolate in.
    private static final int REACH = 6 * CELL;

    /** What a denoiser added to a stabilised value. */
    interface Change {
        double at(int x, int y, int channel);
    }

    private final Bitmap source;
    private final List<Signal> signals;
    private final Change change;
    private final boolean dithers;

    Restoration(Bitmap source, List<Signal> signals, Change change, boolean dithers) {
        this.source = source;
        this.signals = signals;
        this.change = change;
        this.dithers = dithers;
    }

    /** Where the change must be known. Its cells lie as the whole image's do, so no result depends on the region. */
    static Region areaFor(Region region, Region image) {
        Region wide = region.grow(REACH, REACH);
        return Region.between(
                        wide.x() & -CELL,
                        wide.y() & -CELL,
                        (wide.right() + CELL - 1) & -CELL,
                        (wide.bottom() + CELL - 1) & -CELL)
                .intersect(image);
    }

    Bitmap render(Region region, Job job) {
        Region area = areaFor(region, source.bounds());
        Draft result = new Draft(source, region);
        for (int c = 0; c < source.channels(); c++) {
            int channel = c;
            NoiseCurve noise = signals.get(channel).noise();
            Plane drift = drift(area, channel, job.part(2 * channel, 2 * source.channels()));
            Parallel.forEachRow(
                    job.part(2 * channel + 1, 2 * source.channels()), region.width(), region.height(), row -> {
                        int y = region.y() + row;
                        float[] drifts = new float[region.width()];
                        drift.interpolate(region.x() - area.x(), y - area.y(), drifts, drifts.length);
                        for (int x = region.x(); x < region.right(); x++) {
                            double value = changed(x, y, channel, noise);
                            double deviation = noise.deviationAt(value);
                            value -= deviation * drifts[x - region.x()];
                            boolean dithered = dithers && deviation < LEAST_ROUNDED_NOISE;
                            result.set(x, y, channel, dithered ? Math.floor(value + Dither.threshold(x, y)) : value);
                        }
                    });
        }
        return result.finish();
    }

    private Plane drift(Region area, int channel, Job job) {
        NoiseCurve noise = signals.get(channel).noise();
        Plane sums = new Plane(area, CELL);
        Plane counts = new Plane(area, CELL);
        Parallel.forEach(job, sums.height(), row -> {
            for (int column = 0; column < sums.width(); column++) {
                Region cell = new Region(area.x() + column * CELL, area.y() + row * CELL, CELL, CELL).intersect(area);
                double added = 0;
                double deviations = 0;
                int count = 0;
                for (int y = cell.y(); y < cell.bottom(); y++) {
                    for (int x = cell.x(); x < cell.right(); x++) {
                        if (!source.isVoid(x, y)) {
                            double value = changed(x, y, channel, noise);
                            added += value - source.value(x, y, channel);
                            deviations += noise.deviationAt(value);
                            count++;
                        }
                    }
                }
                sums.values()[row * sums.width() + column] = count == 0 ? 0 : (float) (count * added / deviations);
                counts.values()[row * sums.width() + column] = count;
            }
        });
        Plane total = sums.blurred(BLUR_IN_CELLS);
        Plane weight = counts.blurred(BLUR_IN_CELLS);
        return total.map(i -> weight.values()[i] > 0 ? total.values()[i] / weight.values()[i] : 0);
    }

    private double changed(int x, int y, int channel, NoiseCurve noise) {
        double value = source.value(x, y, channel);
        double step = change.at(x, y, channel);
        return step == 0 ? value : noise.restore(noise.stabilise(value) + step);
    }
}

package quell.burst;

import java.util.List;
import java.util.stream.IntStream;
import quell.engine.Engine;
import quell.engine.Job;
import quell.engine.Parallel;
import quell.engine.Plane;
import quell.engine.Planes;
import quell.engine.Pyramid;
import quell.engine.Workspace;
import quell.image.Bitmap;
import quell.image.Draft;
import quell.image.Region;

/**
 * A region of the reference, to which frames are added one at a time, each where it agrees. Its memory does not grow
 * with their number. No value depends on the region.
 */
public final class Fusion {
    private static final int TILE_WIDTH = 320;
    private static final int TILE_HEIGHT = 128;

    private final Bitmap reference;
    private final Region region;
    private final int channels;
    private final NoiseByLevel noise;
    // For each tile and channel the weighted sum of the frames' differences from the reference, and then the sum of the
    // weights.
    private final List<Planes> sums;
    // Over the frames, the reference among them: their number, and the line from its levels to their summed levels.
    private int frames = 1;
    private double slopes = 1;
    private double offsets;
    private boolean allFlicker = true;

    Fusion(Bitmap reference, Region region, NoiseByLevel noise, Job job) {
        this.reference = reference;
        this.region = region;
        this.channels = reference.channels();
        this.noise = noise;
        Workspace lasting = new Workspace(job);
        this.sums = region.split(TILE_WIDTH, TILE_HEIGHT).stream()
                .map(tile -> new Planes(tile, channels + 1, lasting))
                .toList();
    }

    /** A frame that does not fit adds nothing. */
    public void add(Bitmap frame, Registration registration, Job job) {
        registration.fit().ifPresent(fit -> {
            frames++;
            slopes += 1 / fit.brightness().gain();
            offsets -= fit.brightness().level(1, 0) / fit.brightness().gain();
            allFlicker &= fit.onlyFlickers();
            Bitmap repaired = fit.spikes().removedFrom(Registrar.alike(frame, reference));
            CompensatedFrame own = new CompensatedFrame(
                    fit.spikes().removedFrom(reference), Motion.none(reference.bounds()), Brightness.SAME, job);
            CompensatedFrame sky = new CompensatedFrame(repaired, fit.motion(), fit.brightness(), job);
            Horizon horizon = fit.horizon();
            CompensatedFrame ground =
                    horizon == null ? sky : new CompensatedFrame(repaired, horizon.ground(), fit.brightness(), job);
            Engine.beforeWorkOn(region, job);
            Parallel.forEachWithState(job, sums.size(), () -> {
                Workspace work = new Workspace(job);
                return index -> {
                    work.borrowing(() -> add(sums.get(index), own, sky, false, fit, work));
                    if (horizon != null) {
                        work.borrowing(() -> add(sums.get(index), own, ground, true, fit, work));
                    }
                };
            });
        });
    }

    private void add(
            Planes total,
            CompensatedFrame own,
            CompensatedFrame other,
            boolean isGround,
            Registration.Fit fit,
            Workspace work) {
        Region tile = total.area();
        Region area = Agreement.evened(tile);
        Region half = Pyramid.within(area.grow(-Agreement.REACH, -Agreement.REACH));
        float[] shares = fit.horizon() == null ? new float[0] : sharesOf(fit.horizon(), isGround, half);
        if (shares.length > 0 && IntStream.range(0, shares.length).allMatch(i -> shares[i] == 0)) {
            return;
        }
        Disagreement found = new Disagreement(own, other, area, channels, noise, work);
        Planes frame = found.difference;
        fit.agreement().weigh(found);
        // Most places count in full, so the others are picked out.
        float[] weights = found.planes.values();
        for (int y = half.y(), i = 0; y < half.bottom(); y++) {
            for (int x = half.x(), at = found.planes.index(0, x, y); x < half.right(); x++, at++, i++) {
                float weight = shares.length == 0 ? weights[at] : weights[at] * shares[i];
                if (weight < 1) {
                    scaleSquare(frame, frame.index(0, 2 * x, 2 * y), weight);
                }
            }
        }
        // Brightening a frame brightens its noise. Shot noise was less to begin with, so there each photon counts once.
        double gain = fit.brightness().gain();
        float worth = (float) (fit.onlyFlickers() ? 1 / gain : Math.min(1, 1 / (gain * gain)));
        for (int c = 0; c <= channels; c++) {
            total.addScaled(c, frame, c, worth, tile);
        }
    }

    /** How far each place of half size belongs to the ground, or to the sky. */
    private static float[] sharesOf(Horizon horizon, boolean isGround, Region half) {
        float[] shares = new float[half.width() * half.height()];
        float[] row = new float[2 * half.width()];
        for (int y = 0; y < half.height(); y++) {
            horizon.shares().interpolate(2 * half.x(), 2 * (half.y() + y), row, row.length);
            for (int x = 0; x < half.width(); x++) {
                shares[y * half.width() + x] = isGround ? row[2 * x] : 1 - row[2 * x];
            }
        }
        return shares;
    }

    /** How many frames have counted, the reference among them. */
    public FrameCounts counts() {
        Plane cells = new Plane(region, FrameCounts.CELL);
        for (Planes total : sums) {
            for (Region cell : total.area().split(FrameCounts.CELL, FrameCounts.CELL)) {
                int at = (cell.y() - region.y()) / FrameCounts.CELL * cells.width()
                        + (cell.x() - region.x()) / FrameCounts.CELL;
                cells.values()[at] = 1
                        + total.values()[
                                total.index(channels, cell.x() + cell.width() / 2, cell.y() + cell.height() / 2)];
            }
        }
        return new FrameCounts(cells);
    }

    private static void scaleSquare(Planes planes, int first, float weight) {
        float[] values = planes.values();
        for (int c = 0, at = first; c < planes.count(); c++, at += planes.size()) {
            values[at] *= weight;
            values[at + 1] *= weight;
            values[at + planes.stride()] *= weight;
            values[at + planes.stride() + 1] *= weight;
        }
    }

    /** {@code base} is the reference, or the same at a greater depth, which the result then has. */
    public Bitmap finish(Bitmap base, Job job) {
        return finish(base, 1, 0, job);
    }

    /** The same, but frames that only flicker give their mean brightness, as their plain mean would. */
    public Bitmap finishAsMean(Bitmap base, Job job) {
        return allFlicker ? finish(base, slopes / frames, offsets / frames, job) : finish(base, job);
    }

    private Bitmap finish(Bitmap base, double slope, double offset, Job job) {
        Draft result = new Draft(base, region);
        double level = base.scale().levels().width() / 255;
        double shift = level * offset + (1 - slope) * base.scale().levels().black();
        Parallel.forEach(job, sums.size(), index -> {
            Planes total = sums.get(index);
            Region tile = total.area();
            for (int y = tile.y(); y < tile.bottom(); y++) {
                for (int x = tile.x(), at = total.index(0, x, y); x < tile.right(); x++, at++) {
                    double share = level / (1 + total.values()[at + channels * total.size()]);
                    for (int c = 0; c < channels; c++) {
                        result.set(
                                x,
                                y,
                                c,
                                shift + slope * (base.value(x, y, c) + share * total.values()[at + c * total.size()]));
                    }
                }
            }
        });
        return result.finish();
    }
}

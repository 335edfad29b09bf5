package quell.burst;

import java.util.List;
import quell.engine.Engine;
import quell.engine.Job;
import quell.engine.Parallel;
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
    private final CompensatedFrame own;
    // For each tile and channel the weighted sum of the frames' differences from the reference, and then the sum of the
    // weights.
    private final List<Planes> sums;

    public Fusion(Bitmap reference, Region region, Job job) {
        this.reference = reference;
        this.region = region;
        this.channels = reference.channels();
        this.noise = new NoiseByLevel(reference, job);
        this.own = new CompensatedFrame(reference, Motion.none(reference.bounds()), Brightness.SAME, job);
        Workspace lasting = new Workspace(job);
        this.sums = region.split(TILE_WIDTH, TILE_HEIGHT).stream()
                .map(tile -> new Planes(tile, channels + 1, lasting))
                .toList();
    }

    /** A frame that does not fit adds nothing. */
    public void add(Bitmap frame, Registration registration, Job job) {
        registration.fit().ifPresent(fit -> {
            CompensatedFrame other =
                    new CompensatedFrame(Registrar.alike(frame, reference), fit.motion(), fit.brightness(), job);
            // Brightening a frame brightens its noise.
            float worth = (float) Math.min(1, 1 / Math.pow(fit.brightness().gain(), 2));
            Engine.beforeWorkOn(region, job);
            Parallel.forEachWithState(job, sums.size(), () -> {
                Workspace work = new Workspace(job);
                return index -> work.borrowing(() -> add(sums.get(index), other, fit.agreement(), worth, work));
            });
        });
    }

    private void add(Planes total, CompensatedFrame other, Agreement agreement, float worth, Workspace work) {
        Region tile = total.area();
        Region area = Agreement.evened(tile);
        Disagreement found = new Disagreement(own, other, area, channels, noise, work);
        Planes frame = found.difference;
        agreement.weigh(found);
        // Most places count in full, so the others are picked out.
        float[] weights = found.planes.values();
        Region half = Pyramid.within(area.grow(-Agreement.REACH, -Agreement.REACH));
        for (int y = half.y(); y < half.bottom(); y++) {
            for (int x = half.x(), at = found.planes.index(0, x, y); x < half.right(); x++, at++) {
                if (weights[at] < 1) {
                    scaleSquare(frame, frame.index(0, 2 * x, 2 * y), weights[at]);
                }
            }
        }
        for (int c = 0; c <= channels; c++) {
            total.addScaled(c, frame, c, worth, tile);
        }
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
        Draft result = new Draft(base, region);
        double level = base.scale().levels().width() / 255;
        Parallel.forEach(job, sums.size(), index -> {
            Planes total = sums.get(index);
            Region tile = total.area();
            for (int y = tile.y(); y < tile.bottom(); y++) {
                for (int x = tile.x(), at = total.index(0, x, y); x < tile.right(); x++, at++) {
                    double share = level / (1 + total.values()[at + channels * total.size()]);
                    for (int c = 0; c < channels; c++) {
                        result.set(x, y, c, base.value(x, y, c) + share * total.values()[at + c * total.size()]);
                    }
                }
            }
        });
        return result.finish();
    }
}

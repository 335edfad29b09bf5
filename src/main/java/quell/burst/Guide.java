package quell.burst;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import quell.engine.Job;
import quell.engine.Parallel;
import quell.engine.Plane;
import quell.engine.Tile;
import quell.engine.Transparency;
import quell.image.Bitmap;
import quell.image.Region;
import quell.kernel.Lanes;

/**
 * What frames are lined up by: a pyramid of their brightness, in which each level holds only its own band of detail.
 * Strong detail is compressed, so that no lamp, trail or hot pixel outweighs the rest.
 */
final class Guide {
    // On the finest level. Positions are found to a small fraction of its pixels, so more would only cost time.
    private static final int MOST_PIXELS = 1_500_000;
    private static final int LONGEST_COARSEST_SIDE = 160;
    private static final int SHORTEST_SIDE = 48;
    private static final double COMPRESSED_FROM = 6;

    /** One band. A pixel of it stands for a square of {@code scale} pixels. */
    record Level(Plane band, int scale) {
        double toFrame(double position) {
            return (position + 0.5) * scale - 0.5;
        }

        float fromFrame(double position) {
            return (float) ((position + 0.5) / scale - 0.5);
        }
    }

    private final List<Level> levels = new ArrayList<>();
    private volatile @Nullable Stars stars;

    private Guide() {}

    Guide(Bitmap frame, Brightness brightness, NoiseByLevel noise, Job job) {
        int scale = 1;
        while (frame.bounds().area() / scale / scale > MOST_PIXELS
                && Math.min(frame.width(), frame.height()) >= 2 * scale) {
            scale *= 2;
        }
        Plane plane = stabilised(Transparency.opaqueStandIn(frame, job), scale, brightness, noise, job);
        while (true) {
            Plane smooth = plane.smoothed(job);
            Plane half = smooth.halved(job);
            levels.add(new Level(band(smooth, half.smoothed(job).halved(job).smoothed(job), job), scale));
            if (Math.max(plane.width(), plane.height()) <= LONGEST_COARSEST_SIDE
                    || Math.min(half.width(), half.height()) < SHORTEST_SIDE) {
                return;
            }
            plane = half;
            scale *= 2;
        }
    }

    /** The finest first. */
    List<Level> levels() {
        return levels;
    }

    Stars stars() {
        Stars known = stars;
        if (known == null) {
            known = Stars.in(levels.get(0));
            stars = known;
        }
        return known;
    }

    long bytes() {
        return levels.stream().mapToLong(level -> level.band.bytes()).sum();
    }

    /** The same without the detail in the tiles of a flow that pass a test, or next to them. */
    Guide without(Flow flow, Predicate<Flow.Sums> test) {
        Plane kept = new Plane(flow.columns, flow.rows)
                .map(i -> test.test(flow.tiles[i]) ? 0 : 1)
                .eroded(1);
        Guide rest = new Guide();
        for (Level level : levels) {
            Plane band = level.band;
            double tiles = (double) level.scale / flow.level.scale / Flow.TILE;
            rest.levels.add(new Level(
                    band.map(i -> band.values()[i]
                            * kept.between(
                                    (i % band.width() + 0.5) * tiles - 0.5,
                                    (Math.floorDiv(i, band.width()) + 0.5) * tiles - 0.5)),
                    level.scale));
        }
        return rest;
    }

    private static Plane stabilised(Bitmap frame, int scale, Brightness brightness, NoiseByLevel noise, Job job) {
        Plane plane = new Plane(frame.width() / scale, frame.height() / scale);
        Tile tile = Tile.of(frame);
        Parallel.forEachWithState(job, plane.height(), () -> {
            float[] row = new float[frame.width() + Lanes.MAX];
            return y -> {
                int first = y * plane.width();
                for (int c = 0; c < tile.channels(); c++) {
                    for (int line = scale * y; line < scale * (y + 1); line++) {
                        read(tile, line, c, row);
                        for (int x = 0; x < plane.width(); x++) {
                            float sum = 0;
                            for (int at = scale * x; at < scale * (x + 1); at++) {
                                sum += row[at];
                            }
                            plane.values()[first + x] += (float) brightness.level(c, sum / scale);
                        }
                    }
                }
                for (int at = first; at < first + plane.width(); at++) {
                    plane.values()[at] = (float) noise.stabilise(plane.values()[at] / scale / tile.channels());
                }
            };
        });
        return plane;
    }

    /** Kernels read whole vectors, for which the last row has no room. */
    private static void read(Tile tile, int y, int channel, float[] row) {
        int width = tile.area().width();
        int whole = width & -Lanes.MAX;
        tile.readLevels(0, y, channel, row, 0, whole);
        for (int x = whole; x < width; x++) {
            row[x] = (float) tile.levels().level(tile.value(x, y, channel));
        }
    }

    private static Plane band(Plane smooth, Plane quarter, Job job) {
        Plane band = new Plane(smooth.width(), smooth.height());
        Plane cells =
                new Plane(Region.ofSize(4 * quarter.width(), 4 * quarter.height()), 4).map(i -> quarter.values()[i]);
        Parallel.forEachRow(job, band.width(), band.height(), y -> {
            float[] coarse = new float[band.width()];
            cells.interpolate(0, y, coarse, coarse.length);
            for (int x = 0, at = y * band.width(); x < band.width(); x++, at++) {
                band.values()[at] = smooth.values()[at] - coarse[x];
            }
        });
        float softness = (float) (1 / (COMPRESSED_FROM * band.spread() + Float.MIN_NORMAL));
        Parallel.forEachRow(job, band.width(), band.height(), y -> {
            for (int at = y * band.width(); at < (y + 1) * band.width(); at++) {
                band.values()[at] /=
                        (float) Math.sqrt(1 + Math.min(Float.MAX_VALUE, Math.abs(band.values()[at]) * softness));
            }
        });
        return band;
    }
}

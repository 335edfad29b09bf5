package quell.measure;

import java.util.Arrays;
import java.util.List;
import quell.engine.Border;
import quell.engine.Job;
import quell.engine.Parallel;
import quell.engine.Planes;
import quell.engine.Tile;
import quell.engine.Workspace;
import quell.engine.linear.PlaneBlur;
import quell.engine.linear.Weights;
import quell.image.Bitmap;
import quell.image.Region;
import quell.kernel.PlaneKernels;

/**
 * The structural similarity of Wang, Bovik, Sheikh and Simoncelli (2004): an 11×11 Gaussian window of σ 1.5, at the
 * positions where it fits, averaged over the channels.
 */
final class Ssim {
    private static final int RADIUS = 5;
    private static final int TILE = 192;
    private static final double C1 = Math.pow(0.01 * 255, 2);
    private static final double C2 = Math.pow(0.03 * 255, 2);
    private static final float MIDDLE = 128;
    private static final PlaneBlur WINDOW = new PlaneBlur(Weights.gaussian(1.5, RADIUS));

    private Ssim() {}

    static double of(Bitmap first, Bitmap second, Job job) {
        Region valid = first.bounds().grow(-RADIUS, -RADIUS);
        if (valid.isEmpty()) {
            return Double.NaN;
        }
        int channels = first.isOpaque() && second.isOpaque() && first.isGrey() && second.isGrey() ? 1 : 3;
        List<Region> tiles = valid.split(TILE, TILE);
        double[] sums = new double[tiles.size()];
        Parallel.forEachWithState(job, tiles.size(), () -> {
            Workspace work = new Workspace(job);
            return index -> work.borrowing(() -> sums[index] = sum(first, second, tiles.get(index), channels, work));
        });
        return Arrays.stream(sums).sum() / ((double) valid.area() * channels);
    }

    private static double sum(Bitmap first, Bitmap second, Region area, int channels, Workspace work) {
        Region read = area.grow(RADIUS, RADIUS);
        Tile one = Tile.of(first).padded(read, Border.REPLICATE, work);
        Tile other = Tile.of(second).padded(read, Border.REPLICATE, work);
        // F, G, F·G, (F − G)² and a spare. In these terms rounding cannot pull equal images below 1.
        Planes planes = new Planes(read, 5, work);
        float[] values = planes.values();
        int size = planes.size();
        PlaneKernels kernels = PlaneKernels.get();
        double sum = 0;
        for (int c = 0; c < channels; c++) {
            planes.load(0, one, c);
            planes.load(1, other, c);
            kernels.rescale(values, 0, 1, -MIDDLE, 2 * size);
            kernels.multiply(values, 0, size, 2 * size, size);
            kernels.mix(values, 0, size, 1, -1, 0, values, 3 * size, size);
            kernels.multiply(values, 3 * size, 3 * size, 3 * size, size);
            for (int plane = 0; plane < 4; plane++) {
                WINDOW.apply(planes, plane, 4, plane, area);
            }
            for (int y = area.y(); y < area.bottom(); y++) {
                for (int at = planes.index(0, area.x(), y); at < planes.index(0, area.right(), y); at++) {
                    double f = values[at];
                    double g = values[size + at];
                    double gap = (f - g) * (f - g);
                    double brightness = 2 * (f + MIDDLE) * (g + MIDDLE) + C1;
                    double structure = 2 * (values[2 * size + at] - f * g) + C2;
                    sum += brightness * structure / ((brightness + gap) * (structure + values[3 * size + at] - gap));
                }
            }
        }
        return sum;
    }
}

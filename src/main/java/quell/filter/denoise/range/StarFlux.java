package quell.filter.denoise.range;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import quell.engine.Analysis;
import quell.engine.Border;
import quell.engine.Job;
import quell.engine.Parallel;
import quell.engine.Planes;
import quell.engine.Quantiles;
import quell.engine.Tile;
import quell.engine.Workspace;
import quell.engine.linear.PlaneBlur;
import quell.engine.linear.Weights;
import quell.image.Bitmap;
import quell.image.Draft;
import quell.image.Region;

/**
 * Gives faint stars, and other lone points, the light that a denoiser took from them. A denoiser shrinks whatever it is
 * unsure of, which lowers its error and biases photometry. So points are found in the noisy image with a matched filter
 * (a difference of Gaussians), and each gets back what its aperture has lost. The noise must be stabilised.
 */
final class StarFlux {
    private static final int APERTURE = 4;
    private static final int ANNULUS = 7;

    /** A pixel's result depends on the denoised image this far around it. */
    static final int REACH = APERTURE + ANNULUS;

    private static final double WIDTH = 1.3;
    private static final PlaneBlur CORE = new PlaneBlur(Weights.gaussian(WIDTH, APERTURE));
    private static final PlaneBlur SKY = new PlaneBlur(Weights.gaussian(4, 12));
    private static final int SEPARATION = 3;
    private static final int TILE = 256;
    // In deviations of the filter's response. Noise alone passes the first a few dozen times in a million pixels; the
    // second is sure; and a denoiser leaves a point beyond the third as it is.
    private static final double DOUBTFUL = 3.8;
    private static final double SURE = 4.3;
    private static final double BRIGHT = 25;
    // A point on a filament or an edge has ground around it that varies by more than this share of its response.
    private static final double ROUGHEST_SKY = 0.3;

    private static final Analysis<double[]> DEVIATIONS = Analysis.small();

    /** The response is in the image's values. */
    private record Star(int x, int y, double response, double certainty) {}

    private StarFlux() {}

    /** {@code denoised} covers {@code area} of the noisy image, and so does the result. */
    static Bitmap restore(Bitmap noisy, Bitmap denoised, Region area, Job job) {
        double[] deviations = DEVIATIONS.of(noisy, () -> deviations(noisy, job));
        Draft result = new Draft(denoised, denoised.bounds());
        for (int channel = 0; channel < noisy.channels(); channel++) {
            Map<Integer, Double> added = new HashMap<>();
            for (Star star : find(noisy, channel, area.grow(-ANNULUS, -ANNULUS), deviations[channel], job)) {
                spread(star, lostLight(star, noisy, denoised, area, channel), area, added);
            }
            for (Map.Entry<Integer, Double> pixel : added.entrySet()) {
                int x = pixel.getKey() % area.width();
                int y = pixel.getKey() / area.width();
                result.set(x, y, channel, denoised.value(x, y, channel) + pixel.getValue());
            }
        }
        return result.finish();
    }

    /** From the median size of the response, since noise may be correlated in any way. */
    private static double[] deviations(Bitmap noisy, Job job) {
        double[] deviations = new double[noisy.channels()];
        Arrays.setAll(deviations, channel -> {
            DoubleStream.Builder sizes = DoubleStream.builder();
            for (Region patch : noisy.bounds().samples(64, 5)) {
                Planes response = response(noisy, channel, patch, new Workspace(job));
                for (Region pixel : patch.split(2, 2)) {
                    sizes.add(Math.abs(response.values()[response.index(0, pixel.x(), pixel.y())]));
                }
            }
            return Quantiles.of(sizes.build(), 0.5) / 0.6745;
        });
        return deviations;
    }

    /** Plane 0 holds it over the region, in grey levels. */
    private static Planes response(Bitmap image, int channel, Region region, Workspace work) {
        Planes planes = new Planes(region.grow(SKY.radius(), SKY.radius()), 3, work);
        planes.load(0, Tile.of(image).padded(planes.area(), Border.MIRROR, work), channel);
        SKY.apply(planes, 0, 2, 1, region);
        CORE.apply(planes, 0, 2, 0, region);
        planes.addScaled(0, planes, 1, -1, region);
        return planes;
    }

    /** In reading order, so that sums do not depend on the region. */
    private static List<Star> find(Bitmap noisy, int channel, Region region, double deviation, Job job) {
        List<Region> tiles = region.split(TILE, TILE);
        Star[][] found = new Star[tiles.size()][];
        Parallel.forEachWithState(job, tiles.size(), () -> {
            Workspace work = new Workspace(job);
            return index -> work.borrowing(() -> {
                Region tile = tiles.get(index);
                found[index] =
                        peaks(response(noisy, channel, tile.grow(SEPARATION, SEPARATION), work), tile, deviation);
            });
        });
        return Arrays.stream(found)
                .flatMap(Arrays::stream)
                .sorted(Comparator.comparingInt(Star::y).thenComparingInt(Star::x))
                .toList();
    }

    private static Star[] peaks(Planes response, Region tile, double deviation) {
        List<Star> stars = new ArrayList<>();
        for (int y = tile.y(); y < tile.bottom(); y++) {
            for (int x = tile.x(); x < tile.right(); x++) {
                float value = response.values()[response.index(0, x, y)];
                if (value > DOUBTFUL * deviation && value < BRIGHT * deviation && isHighest(response, x, y)) {
                    double certainty = Math.min(1, (value / deviation - DOUBTFUL) / (SURE - DOUBTFUL));
                    stars.add(new Star(x, y, value * Transform.STEPS_A_LEVEL, certainty));
                }
            }
        }
        return stars.toArray(Star[]::new);
    }

    private static boolean isHighest(Planes response, int x, int y) {
        float value = response.values()[response.index(0, x, y)];
        for (int dy = -SEPARATION; dy <= SEPARATION; dy++) {
            for (int dx = -SEPARATION; dx <= SEPARATION; dx++) {
                if (response.values()[response.index(0, x + dx, y + dy)] > value) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Nothing for a point that does not stand alone. */
    private static double lostLight(Star star, Bitmap noisy, Bitmap denoised, Region area, int channel) {
        double lost = 0;
        DoubleStream.Builder annulus = DoubleStream.builder();
        for (int y = star.y - ANNULUS; y <= star.y + ANNULUS; y++) {
            for (int x = star.x - ANNULUS; x <= star.x + ANNULUS; x++) {
                double value = denoised.value(x - area.x(), y - area.y(), channel);
                double distance = Math.hypot(x - star.x, y - star.y);
                if (distance < APERTURE) {
                    lost += noisy.value(x, y, channel) - value;
                } else if (distance > ANNULUS - 1.5) {
                    // Taken with the opposite pixel, so that a slope does not count.
                    annulus.add((value + denoised.value(2 * star.x - x - area.x(), 2 * star.y - y - area.y(), channel))
                            / 2);
                }
            }
        }
        double[] sky = annulus.build().toArray();
        double roughness = (Quantiles.of(sky, 0.84) - Quantiles.of(sky, 0.16)) / 2;
        return roughness < ROUGHEST_SKY * star.response ? star.certainty * lost : 0;
    }

    private static void spread(Star star, double light, Region area, Map<Integer, Double> added) {
        double[] profile = Weights.gaussian(WIDTH, APERTURE);
        for (int row = 0; row < profile.length && light != 0; row++) {
            int first = (star.y - area.y() + row - APERTURE) * area.width() + star.x - area.x() - APERTURE;
            for (int column = 0; column < profile.length; column++) {
                added.merge(first + column, light * profile[row] * profile[column], Double::sum);
            }
        }
    }
}

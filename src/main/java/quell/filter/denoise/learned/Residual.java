package quell.filter.denoise.learned;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import quell.engine.Analysis;
import quell.engine.Border;
import quell.engine.Job;
import quell.engine.Opponent;
import quell.engine.Parallel;
import quell.engine.Planes;
import quell.engine.Pyramid;
import quell.engine.Quantiles;
import quell.engine.Tile;
import quell.engine.Transparency;
import quell.engine.Workspace;
import quell.image.Bitmap;
import quell.image.Region;
import quell.network.Model;

/**
 * What the Fast network takes out of patches spread over an image, as deviations in grey levels on the {@link Opponent}
 * axes. Specks, which change far more than the grain around them, are left out.
 *
 * @param sigma the deviation in a pixel's R, G or B
 * @param blotches what is left of the colour's change over squares of eight pixels
 * @param uneven whether some parts have more than twice the grain of others
 */
public record Residual(double sigma, double luma, double chroma, double blotches, boolean uneven) {
    private static final int SIDE = 96;
    private static final int MOST_A_SIDE = 4;
    private static final int BLOTCH_HALVINGS = 3;
    private static final double LEAST_SPECK = 50;
    // In median changes: 5.4 deviations of normal noise.
    private static final double SPECK_RATIO = 8;

    private static final Analysis<Residual> RESIDUAL = Analysis.small();

    public static Residual of(Model model, Hints hints, Bitmap image, Job job) {
        return RESIDUAL.of(image, hints, () -> take(model, hints, image, job.between(0, 0)));
    }

    private static Residual take(Model model, Hints hints, Bitmap image, Job job) {
        List<Region> patches = image.bounds().samples(SIDE, MOST_A_SIDE);
        Residual[] parts = new Residual[patches.size()];
        Parallel.forEach(job, parts.length, i -> parts[i] = ofPatch(model, hints, image.crop(patches.get(i)), job));
        double[] grains =
                Arrays.stream(parts).mapToDouble(Residual::luma).sorted().toArray();
        int eighth = grains.length / 8;
        return new Residual(
                rootMeanSquare(Arrays.stream(parts).mapToDouble(Residual::sigma)),
                rootMeanSquare(Arrays.stream(grains)),
                rootMeanSquare(Arrays.stream(parts).mapToDouble(Residual::chroma)),
                rootMeanSquare(Arrays.stream(parts).mapToDouble(Residual::blotches)),
                grains[grains.length - 1 - eighth] > 2 * grains[eighth]);
    }

    private static Residual ofPatch(Model model, Hints hints, Bitmap patch, Job job) {
        Workspace work = new Workspace(job);
        Region bounds = patch.bounds();
        int reach = model.network().reach();
        Tile in =
                Tile.of(Transparency.opaqueStandIn(patch, job)).padded(bounds.grow(reach, reach), Border.MIRROR, work);
        Planes change = new Planes(bounds, in.channels(), work);
        Changes.compute(model, hints, in, change, work);
        double[] luma = sizes(change, Opponent.LUMA, 1).toArray();
        double limit = Math.max(LEAST_SPECK, SPECK_RATIO * Quantiles.median(luma));
        Planes coarse = change;
        for (int i = 0; i < BLOTCH_HALVINGS; i++) {
            coarse = Pyramid.halve(coarse, work);
        }
        double grain = rootMeanSquare(Arrays.stream(luma).filter(size -> size <= limit));
        double chroma = rootMeanSquare(sizes(change, 1, change.count()));
        return new Residual(
                Math.sqrt((grain * grain + (change.count() - 1) * chroma * chroma) / change.count()),
                grain,
                chroma,
                rootMeanSquare(sizes(coarse, 1, change.count())),
                false);
    }

    private static DoubleStream sizes(Planes planes, int firstPlane, int endPlane) {
        DoubleStream.Builder sizes = DoubleStream.builder();
        for (int plane = firstPlane; plane < endPlane; plane++) {
            for (int y = 0; y < planes.area().height(); y++) {
                for (int x = 0; x < planes.area().width(); x++) {
                    sizes.add(Math.abs(planes.values()[planes.index(plane, x, y)]));
                }
            }
        }
        return sizes.build();
    }

    private static double rootMeanSquare(DoubleStream values) {
        return Math.sqrt(values.map(value -> value * value).average().orElse(0));
    }
}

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
import quell.engine.Tile;
import quell.engine.Transparency;
import quell.engine.Workspace;
import quell.image.Bitmap;
import quell.image.Region;
import quell.network.Model;

/**
 * What a network takes out of patches spread over an image, as deviations in grey levels on the {@link Opponent} axes.
 *
 * @param specks the share of the pixels that change far more than the grain around them, which is measured without them
 * @param blotches what is left of the colour's change over squares of eight pixels
 * @param uneven whether some parts have more than twice the grain of others
 */
public record Survey(double specks, double luma, double chroma, double blotches, boolean uneven) {
    private static final int SIDE = 96;
    private static final int MOST_A_SIDE = 4;
    private static final int BLOTCH_HALVINGS = 3;
    private static final double LEAST_SPECK = 50;
    // In median changes: 5.4 deviations of normal noise.
    private static final double SPECK_RATIO = 8;

    private static final Analysis<Survey> SURVEY = Analysis.small();

    public static Survey of(Model model, Bitmap image, Job job) {
        return SURVEY.of(image, model, () -> take(model, image, job.between(0, 0)));
    }

    private static Survey take(Model model, Bitmap image, Job job) {
        List<Region> patches = image.bounds().samples(SIDE, MOST_A_SIDE);
        Survey[] parts = new Survey[patches.size()];
        Parallel.forEach(job, parts.length, i -> parts[i] = ofPatch(model, image.crop(patches.get(i)), job));
        double[] grains =
                Arrays.stream(parts).mapToDouble(Survey::luma).sorted().toArray();
        int eighth = grains.length / 8;
        return new Survey(
                Arrays.stream(parts).mapToDouble(Survey::specks).average().orElseThrow(),
                rootMeanSquare(Arrays.stream(grains)),
                rootMeanSquare(Arrays.stream(parts).mapToDouble(Survey::chroma)),
                rootMeanSquare(Arrays.stream(parts).mapToDouble(Survey::blotches)),
                grains[grains.length - 1 - eighth] > 2 * grains[eighth]);
    }

    private static Survey ofPatch(Model model, Bitmap patch, Job job) {
        Workspace work = new Workspace(job);
        Region bounds = patch.bounds();
        Tile in = Tile.of(Transparency.opaqueStandIn(patch, job))
                .padded(bounds.grow(model.network().reach(), model.network().reach()), Border.MIRROR, work);
        Planes change = new Planes(bounds, in.channels(), work);
        Changes.compute(model, in, change, work);
        double[] luma = sizes(change, Opponent.LUMA, 1).sorted().toArray();
        double limit = Math.max(LEAST_SPECK, SPECK_RATIO * luma[luma.length / 2]);
        Planes coarse = change;
        for (int i = 0; i < BLOTCH_HALVINGS; i++) {
            coarse = Pyramid.halve(coarse, work);
        }
        return new Survey(
                (double) Arrays.stream(luma).filter(size -> size > limit).count() / luma.length,
                rootMeanSquare(Arrays.stream(luma).filter(size -> size <= limit)),
                rootMeanSquare(sizes(change, 1, change.count())),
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

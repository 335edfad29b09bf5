package quell.measure.noise;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import quell.image.Bitmap;

/**
 * The roughness of an image's flattest {@link FlatBlock blocks} at each tone, as deviations in grey levels. Noise lies
 * on all flat ground of a tone and texture does not, so this bounds the noise there. The denoisers were trained on the
 * same measurement, in {@code trainer/hints.py}.
 */
public record NoiseFloor(List<Knot> knots) {
    /** The floor at one of nine evenly spaced tones. */
    public record Knot(double fine, double coarse, double chroma) {
        public double luma() {
            return Math.hypot(fine, coarse);
        }
    }

    private static final int KNOTS = 9;
    // A knot takes the blocks within this many grey levels, and at least the nearest eighth of all.
    private static final double NEAR = 24;
    private static final int NEAREST_PART = 8;
    private static final int FLATTEST_PART = 8;
    // Nearer to black and white, noise is clipped away.
    private static final int OUTER_KNOTS = 2;

    public static NoiseFloor of(Bitmap image) {
        List<FlatBlock> flattestFirst = FlatBlock.sample(image, image.bounds()).stream()
                .filter(block -> !block.isBlank())
                .sorted(Comparator.comparingDouble(FlatBlock::variance))
                .toList();
        return new NoiseFloor(IntStream.range(0, KNOTS)
                .mapToObj(knot ->
                        flattestFirst.isEmpty() ? new Knot(0, 0, 0) : knot(flattestFirst, knot * 255.0 / (KNOTS - 1)))
                .toList());
    }

    private static Knot knot(List<FlatBlock> flattestFirst, double tone) {
        double[] distances = new double[flattestFirst.size()];
        Arrays.setAll(distances, i -> Math.abs(flattestFirst.get(i).tone() - tone));
        Arrays.sort(distances);
        double reach = Math.max(NEAR, distances[distances.length / NEAREST_PART]);
        List<FlatBlock> near = flattestFirst.stream()
                .filter(block -> Math.abs(block.tone() - tone) <= reach)
                .toList();
        List<FlatBlock> flat = near.subList(0, 1 + near.size() / FLATTEST_PART);
        return new Knot(
                deviation(flat, FlatBlock::fine),
                deviation(flat, FlatBlock::coarse),
                deviation(flat, FlatBlock::chroma));
    }

    private static double deviation(List<FlatBlock> blocks, ToDoubleFunction<FlatBlock> variance) {
        return Math.sqrt(blocks.stream().collect(Collectors.averagingDouble(variance)));
    }

    /** A figure of the knots, interpolated for each grey level from 0 to 255. */
    public float[] byTone(ToDoubleFunction<Knot> figure) {
        double[] atKnots = knots.stream().mapToDouble(figure).toArray();
        float[] table = new float[256];
        for (int level = 0; level < table.length; level++) {
            double place = level * (KNOTS - 1) / 255.0;
            int below = Math.min((int) place, KNOTS - 2);
            table[level] = (float) (atKnots[below] + (place - below) * (atKnots[below + 1] - atKnots[below]));
        }
        return table;
    }

    /** The lowest floor of any middle tone, luma and chroma together. */
    public double lowest() {
        return knots.subList(OUTER_KNOTS, KNOTS - OUTER_KNOTS).stream()
                .mapToDouble(knot -> Math.hypot(knot.luma(), knot.chroma))
                .min()
                .orElseThrow();
    }
}

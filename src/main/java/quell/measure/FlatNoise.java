package quell.measure;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import quell.engine.Job;
import quell.image.Bitmap;
import quell.image.Region;

/**
 * How far pixels stray from a plane in the flattest places of an image, which is where noise shows. Both figures come
 * from the same places, and are deviations in true values.
 */
public record FlatNoise(double before, double after) {
    private static final int SIDE = 16;
    private static final int MOST_A_SIDE = 40;
    // Noise grows with the light, so the flattest places of all would be the darkest.
    private static final int TONES = 4;

    private record Block(double tone, double before, double after) {}

    /** Empty where a region is too small, or has nothing to measure. */
    public static Optional<FlatNoise> of(Bitmap before, Bitmap after, Region region, Job job) {
        job.checkCancelled();
        List<Block> blocks = region.samples(SIDE, MOST_A_SIDE).stream()
                .filter(block -> block.area() == SIDE * SIDE)
                .map(block -> new Block(
                        after.luma(block.x() + SIDE / 2, block.y() + SIDE / 2),
                        deviation(before, block),
                        deviation(after, block)))
                // What is clipped or blank says nothing.
                .filter(block -> block.before + block.after > 0)
                .sorted(Comparator.comparingDouble(Block::tone))
                .toList();
        List<Block> flat = IntStream.range(0, TONES)
                .mapToObj(tone -> blocks.subList(tone * blocks.size() / TONES, (tone + 1) * blocks.size() / TONES))
                .flatMap(alike -> alike.stream()
                        .sorted(Comparator.comparingDouble(Block::before))
                        .limit((alike.size() + 3) / 4))
                .toList();
        return flat.isEmpty()
                ? Optional.empty()
                : Optional.of(new FlatNoise(
                        flat.stream().collect(Collectors.averagingDouble(Block::before)),
                        flat.stream().collect(Collectors.averagingDouble(Block::after))));
    }

    /** NaN where a pixel is void. */
    private static double deviation(Bitmap image, Region block) {
        double left = 0;
        for (int c = 0; c < image.channels(); c++) {
            double first = image.value(block.x(), block.y(), c);
            double[] sums = new double[4];
            for (int i = 0; i < SIDE * SIDE; i++) {
                int x = i % SIDE;
                int y = i / SIDE;
                double value = image.isVoid(block.x() + x, block.y() + y)
                        ? Double.NaN
                        : image.value(block.x() + x, block.y() + y, c) - first;
                sums[0] += value;
                sums[1] += value * (x - (SIDE - 1) / 2.0);
                sums[2] += value * (y - (SIDE - 1) / 2.0);
                sums[3] += value * value;
            }
            double spread = SIDE * SIDE * (SIDE * SIDE - 1) / 12.0;
            left += sums[3] - sums[0] * sums[0] / (SIDE * SIDE) - (sums[1] * sums[1] + sums[2] * sums[2]) / spread;
        }
        return Math.sqrt(Math.max(0, left) / image.channels() / (SIDE * SIDE - 3));
    }
}

package quell.burst;

import java.util.Arrays;
import java.util.stream.IntStream;
import quell.engine.Job;
import quell.engine.Parallel;
import quell.engine.Quantiles;
import quell.image.Bitmap;
import quell.image.Draft;

/**
 * Hot pixels: those that stand far above their neighbours at the same place in two frames of a scene that has moved.
 * Left in, each would make the frames disagree all around it.
 */
final class FixedSpikes {
    static final FixedSpikes NONE = new FixedSpikes(new int[0]);

    // In deviations of the noise.
    private static final double LEAST_HEIGHT = 5;

    // The index of a pixel times three, plus its channel.
    private final int[] places;

    private FixedSpikes(int[] places) {
        this.places = places;
    }

    /** Those that one image alone suggests. */
    static FixedSpikes in(Bitmap image, NoiseByLevel noise, Job job) {
        int[][] rows = new int[image.height()][0];
        double level = image.scale().levels().width() / 255;
        Parallel.forEachRow(job, image.width(), image.height() - 2, row -> {
            IntStream.Builder found = IntStream.builder();
            for (int c = 0, y = row + 1; c < image.channels(); c++) {
                double least = LEAST_HEIGHT * level * noise.curve(c).sigma();
                for (int x = 1; x < image.width() - 1; x++) {
                    if (image.value(x, y, c) - image.value(x - 1, y, c) > least && isSpike(image, x, y, c, least)) {
                        found.add(3 * (y * image.width() + x) + c);
                    }
                }
            }
            rows[row] = found.build().toArray();
        });
        return new FixedSpikes(Arrays.stream(rows).flatMapToInt(Arrays::stream).toArray());
    }

    /** A star's light reaches its neighbours, so they lie well above the corners; a spike's do not. */
    private static boolean isSpike(Bitmap image, int x, int y, int channel, double least) {
        double beside = around(image, x, y, channel);
        double corners = (image.value(x - 1, y - 1, channel)
                        + image.value(x + 1, y - 1, channel)
                        + image.value(x - 1, y + 1, channel)
                        + image.value(x + 1, y + 1, channel))
                / 4;
        double height = image.value(x, y, channel) - beside;
        return height > least && height > 0.8 * (image.value(x, y, channel) - corners);
    }

    private static double around(Bitmap image, int x, int y, int channel) {
        return Quantiles.midpoint(
                new double[] {
                    image.value(x - 1, y, channel),
                    image.value(x + 1, y, channel),
                    image.value(x, y - 1, channel),
                    image.value(x, y + 1, channel)
                },
                4);
    }

    /** Those of these that another frame has too. */
    FixedSpikes alsoIn(Bitmap frame, NoiseByLevel noise) {
        double level = frame.scale().levels().width() / 255;
        return new FixedSpikes(Arrays.stream(places)
                .filter(place -> isSpike(
                        frame,
                        place / 3 % frame.width(),
                        place / 3 / frame.width(),
                        place % 3,
                        LEAST_HEIGHT / 2 * level * noise.curve(place % 3).sigma()))
                .toArray());
    }

    boolean isEmpty() {
        return places.length == 0;
    }

    /** The image with each replaced by the median of its neighbours. */
    Bitmap removedFrom(Bitmap image) {
        if (isEmpty()) {
            return image;
        }
        Draft repaired = new Draft(image, image.bounds());
        for (int place : places) {
            int x = place / 3 % image.width();
            int y = place / 3 / image.width();
            int channel = Math.min(place % 3, image.channels() - 1);
            repaired.set(x, y, channel, around(image, x, y, channel));
        }
        return repaired.finish();
    }
}

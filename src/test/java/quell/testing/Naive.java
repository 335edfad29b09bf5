package quell.testing;

import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Region;

/** The filters' formulas, a pixel at a time in doubles, as twins for the fast code. */
public final class Naive {
    /** One channel of one pixel of a result. */
    public interface Formula {
        double at(int x, int y, int channel);
    }

    private final Bitmap image;
    private final String border;

    public Naive(Bitmap image, String border) {
        this.image = image;
        this.border = border;
    }

    /** NaN outside the image where the border is {@code shrink}. */
    public double level(int x, int y, int channel) {
        if (image.bounds().contains(x, y)) {
            return Argb.channel(image.pixel(x, y), channel);
        }
        return switch (border) {
            case "zero" -> 0;
            case "shrink" -> Double.NaN;
            case "mirror" -> level(mirror(x, image.width()), mirror(y, image.height()), channel);
            default ->
                level(
                        Math.max(0, Math.min(x, image.width() - 1)),
                        Math.max(0, Math.min(y, image.height() - 1)),
                        channel);
        };
    }

    private static int mirror(int position, int size) {
        return size == 1 ? 0 : position < 0 ? -position : position >= size ? 2 * size - 2 - position : position;
    }

    /** The image that a formula with a window of this radius gives. */
    public Bitmap render(int radius, Formula formula) {
        Region fitting = image.bounds().grow(-radius, -radius);
        return Images.of(
                image.width(),
                image.height(),
                (x, y) -> border.equals("keep") && !fitting.contains(x, y)
                        ? image.pixel(x, y)
                        : Argb.clamped(
                                (int) Math.round(formula.at(x, y, 2)), (int) Math.round(formula.at(x, y, 1)), (int)
                                        Math.round(formula.at(x, y, 0))));
    }

    /** The window's values, row by row, without those that the border leaves out. */
    public DoubleStream window(int x, int y, int channel, int radius) {
        int side = 2 * radius + 1;
        return IntStream.range(0, side * side)
                .mapToDouble(i -> level(x + i % side - radius, y + i / side - radius, channel))
                .filter(value -> !Double.isNaN(value));
    }

    /** The weighted mean of a window; {@code weight} gets the offsets. */
    public double average(int x, int y, int channel, int radius, DoubleBinaryOperator weight) {
        double sum = 0;
        double total = 0;
        for (int dy = -radius; dy <= radius; dy++) {
            for (int dx = -radius; dx <= radius; dx++) {
                double value = level(x + dx, y + dy, channel);
                if (!Double.isNaN(value)) {
                    double share = weight.applyAsDouble(dx, dy);
                    sum += share * value;
                    total += share;
                }
            }
        }
        return sum / total;
    }

    /** The mean squared difference over the channels of two pixels. */
    public double distance(int x, int y, int otherX, int otherY) {
        return IntStream.range(0, 3)
                        .mapToDouble(c -> Math.pow(level(x, y, c) - level(otherX, otherY, c), 2))
                        .sum()
                / 3;
    }

    public static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return sorted[sorted.length / 2];
    }
}

package quell.filter.restore;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import quell.engine.Quantiles;
import quell.image.Bitmap;
import quell.image.Region;
import quell.measure.BitMask;
import quell.measure.Mark;

/**
 * The rim that a mark leaves on the picture around it: darker or lighter from sharpening or a shadow, and discoloured
 * by a JPEG. A fill that started from it would leave a grey spot.
 */
final class Halo {
    private static final int WIDEST = 3;
    // In its own widths.
    private static final int LONGEST = 5;
    // A shadow lies to one side, so only this part of each ring is compared. It must differ by so many grey levels.
    private static final double PART = 0.2;
    private static final double FAINTEST = 4;

    private final Region box;
    // Within the box: the mark, and then the mark with each further ring of pixels.
    private final List<Mark> grown;

    private Halo(Mark mark, Region image) {
        box = mark.bounds().grow(WIDEST + 1, WIDEST + 1).intersect(image);
        List<Mark> own = List.of(mark.translate(-box.x(), -box.y()));
        grown = IntStream.rangeClosed(0, WIDEST + 1)
                .mapToObj(ring -> mask(own, ring).marks().get(0))
                .toList();
    }

    /** The mark with its halo, if it has one. */
    static Mark around(Mark mark, Bitmap image) {
        Halo halo = new Halo(mark, image.bounds());
        double level = image.scale().levels().width() / 255;
        int width = Math.max(
                halo.width((x, y) -> image.luma(x, y) / level, -1),
                halo.width((x, y) -> (image.value(x, y, 0) - image.value(x, y, 2)) / level, 1));
        // Along a crack the picture itself changes, and a wide fill could take an eye.
        return halo.grown
                .get(mark.size() > LONGEST * mark.thickness() ? Math.min(1, width) : width)
                .translate(halo.box.x(), halo.box.y());
    }

    private BitMask mask(List<Mark> marks, int margin) {
        return BitMask.of(Region.ofSize(box.width(), box.height()), marks, margin);
    }

    private double[] ring(int number, Mark.Plane values) {
        BitMask inner = mask(grown.subList(Math.max(0, number - 1), number), 0);
        return grown.get(number)
                .values((x, y) -> inner.contains(x, y) ? Double.NaN : values.at(box.x() + x, box.y() + y))
                .filter(value -> !Double.isNaN(value))
                .toArray();
    }

    /** How many rings differ from the outermost as the mark does, or with a {@code way} of −1 in the opposite way. */
    private int width(Mark.Plane values, int way) {
        double[] ground = ring(WIDEST + 1, values);
        if (ground.length == 0) {
            return 0;
        }
        double sign = way * Math.signum(Arrays.stream(ring(0, values)).average().orElse(0) - Quantiles.median(ground));
        double share = sign > 0 ? 1 - PART : PART;
        double least = Math.max(FAINTEST, (Quantiles.of(ground, 0.75) - Quantiles.of(ground, 0.25)) / 2);
        return (int) IntStream.rangeClosed(1, WIDEST)
                .mapToObj(number -> ring(number, values))
                .takeWhile(ring ->
                        ring.length > 0 && sign * (Quantiles.of(ring, share) - Quantiles.of(ground, share)) > least)
                .count();
    }
}

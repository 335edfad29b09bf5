package quell.picture;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import quell.image.Bitmap;
import quell.image.Depth;
import quell.image.Depths;
import quell.image.Range;
import quell.image.Samples;
import quell.metadata.Decimals;

/** What a conversion to fewer bits cuts off. A stack has one white, which a flash on a single page can pass. */
public final class DepthClipping {
    // Filters overshoot by about this share of the range, at edges.
    private static final double HARMLESS = 0.02;

    private DepthClipping() {}

    /** Phrases that name no page, so that a stack says each once. */
    public static List<String> losses(Bitmap image, Depth target) {
        if (!image.isDeep() || image.depth() == target || target == Depth.FLOAT) {
            return List.of();
        }
        Range view = image.scale().view();
        Range held = target == Depth.SHORT && Depths.keepsValues(image, target) ? new Range(0, target.opaque()) : view;
        Range extent = image.extent();
        double margin = HARMLESS * view.width();
        List<String> losses = new ArrayList<>();
        // The extent of an image of one value is wider than its values.
        if (extent.white() > held.white() + margin && hasValue(image, value -> value > held.white() + margin)) {
            losses.add(phrase("above", held.white(), "white", target));
        }
        if (extent.black() < held.black() - margin && hasValue(image, value -> value < held.black() - margin)) {
            losses.add(phrase("below", held.black(), "black", target));
        }
        return losses;
    }

    private static boolean hasValue(Bitmap image, DoublePredicate test) {
        Samples samples = image.samples();
        return IntStream.range(0, image.width() * image.height())
                .anyMatch(i -> !samples.isVoid(i)
                        && (test.test(samples.colour(0, i))
                                || test.test(samples.colour(1, i))
                                || test.test(samples.colour(2, i))));
    }

    private static String phrase(String side, double limit, String colour, Depth target) {
        return "values " + side + " " + Decimals.brief(limit) + " were clipped to " + colour + " at " + target.bits()
                + " bits";
    }
}

package quell.measure;

import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import quell.image.Bitmap;
import quell.image.Mask;
import quell.image.Region;

/** The mean luma of an image or a selection, in which a soft edge counts in part and a missing pixel not at all. */
public final class RegionMean {
    private RegionMean() {}

    /** NaN if no pixel counts. {@code meaning} turns a stored value into the one that is averaged. */
    public static double of(Bitmap image, @Nullable Mask selection, DoubleUnaryOperator meaning) {
        Region area = selection == null ? image.bounds() : selection.bounds().intersect(image.bounds());
        double sum = 0;
        double weights = 0;
        for (int y = area.y(); y < area.bottom(); y++) {
            for (int x = area.x(); x < area.right(); x++) {
                int weight = image.isVoid(x, y) ? 0 : selection == null ? 255 : selection.level(x, y);
                sum += weight == 0 ? 0 : weight * meaning.applyAsDouble(image.luma(x, y));
                weights += weight;
            }
        }
        return sum / weights;
    }
}

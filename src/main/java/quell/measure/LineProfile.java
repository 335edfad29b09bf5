package quell.measure;

import java.util.List;
import java.util.stream.IntStream;
import quell.image.Bitmap;

/** The luma along a line, in true values. */
public final class LineProfile {
    private LineProfile() {}

    /** One sample a pixel of length, each from the nearest pixel; ends outside the image are moved to its edge. */
    public static List<Double> of(Bitmap image, double fromX, double fromY, double toX, double toY) {
        double x = within(fromX, image.width());
        double y = within(fromY, image.height());
        double dx = within(toX, image.width()) - x;
        double dy = within(toY, image.height()) - y;
        int steps = (int) Math.round(Math.sqrt(dx * dx + dy * dy));
        return IntStream.rangeClosed(0, steps)
                .mapToObj(step -> {
                    double along = (double) step / Math.max(1, steps);
                    return image.luma((int) (x + along * dx), (int) (y + along * dy));
                })
                .toList();
    }

    private static double within(double position, int size) {
        return Math.max(0, Math.min(size - 1, Math.floor(position))) + 0.5;
    }
}

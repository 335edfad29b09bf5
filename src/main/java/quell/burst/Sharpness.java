package quell.burst;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import quell.engine.Quantiles;
import quell.image.Bitmap;
import quell.image.Region;

/** A frame's fine detail, part by part, so that a trail or a passer-by in one part does not make it the sharpest. */
public final class Sharpness {
    private static final int PARTS_A_SIDE = 8;
    private static final int SAMPLES_A_SIDE = 48;
    // Over two pixels each way, detail stands out of the noise better than between neighbours.
    private static final int GAP = 2;

    private final double[] parts = new double[PARTS_A_SIDE * PARTS_A_SIDE];

    public Sharpness(Bitmap frame) {
        Region inner = frame.bounds().grow(-GAP - 1, -GAP - 1);
        int side = PARTS_A_SIDE * SAMPLES_A_SIDE;
        for (int row = 0; row < side && !inner.isEmpty(); row++) {
            for (int column = 0; column < side; column++) {
                int x = inner.x() + (int) ((long) column * inner.width() / side);
                int y = inner.y() + (int) ((long) row * inner.height() / side);
                double bend = 4 * square(frame, x, y)
                        - (square(frame, x - GAP, y) + square(frame, x + GAP, y))
                        - (square(frame, x, y - GAP) + square(frame, x, y + GAP));
                parts[row / SAMPLES_A_SIDE * PARTS_A_SIDE + column / SAMPLES_A_SIDE] +=
                        Double.isNaN(bend) ? 0 : bend * bend;
            }
        }
    }

    private static double square(Bitmap frame, int x, int y) {
        return frame.isVoid(x, y)
                ? Double.NaN
                : frame.value(x, y, 1)
                        + frame.value(x + 1, y, 1)
                        + frame.value(x, y + 1, 1)
                        + frame.value(x + 1, y + 1, 1);
    }

    /** For each frame, the median over the busier parts of its detail against the other frames'. */
    public static double[] scores(List<Sharpness> frames) {
        double[] usual = new double[PARTS_A_SIDE * PARTS_A_SIDE];
        Arrays.setAll(usual, part -> Quantiles.of(frames.stream().mapToDouble(frame -> frame.parts[part]), 0.5));
        double busy = Quantiles.of(usual, 0.5);
        return frames.stream()
                .mapToDouble(frame -> Quantiles.of(
                        IntStream.range(0, usual.length)
                                .filter(part -> usual[part] >= busy)
                                .mapToDouble(part -> frame.parts[part] / (usual[part] + Double.MIN_NORMAL)),
                        0.5))
                .toArray();
    }
}

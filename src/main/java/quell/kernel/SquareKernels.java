package quell.kernel;

import java.util.Arrays;
import java.util.List;
import quell.image.Argb;
import quell.kernel.NeighbourKernels.Row;

/** Sums over the 3×3 square, in integers and on packed pixels. See {@link Lanes} for the room that rows need. */
public class SquareKernels {
    static final Accelerated<SquareKernels> FAMILY = family();

    /** Their sizes add up to at most 32, so that a sum fits well in 16 bits. */
    public record Weights(int centre, int edge, int offset) {}

    protected SquareKernels() {}

    public static SquareKernels get() {
        return FAMILY.get();
    }

    public void mean(Row row) {
        combine(row, new Weights(1, 1, 4), 1, 9);
    }

    /** The weighted sum of the centre and the four pixels beside it, clamped. */
    public void weigh(Row row, Weights weights) {
        combine(row, weights, 0, 1);
    }

    private static void combine(Row row, Weights weights, int corner, int divisor) {
        int[] source = row.source();
        Arrays.fill(row.target(), row.to(), row.to() + row.count(), Argb.OPAQUE);
        for (int c = 0; c < 3; c++) {
            for (int i = 0; i < row.count(); i++) {
                int at = row.from() + i;
                int sum = weights.offset
                        + weights.centre * Argb.channel(source[at], c)
                        + weights.edge * (pair(source, at, 1, c) + pair(source, at, row.stride(), c))
                        + corner * (pair(source, at, row.stride() - 1, c) + pair(source, at, row.stride() + 1, c));
                row.target()[row.to() + i] |= Argb.clamp(sum / divisor) << (8 * c);
            }
        }
    }

    private static int pair(int[] source, int at, int step, int channel) {
        return Argb.channel(source[at - step], channel) + Argb.channel(source[at + step], channel);
    }

    private static Accelerated<SquareKernels> family() {
        int count = Accelerated.DRILL_LENGTH;
        Row row = new Row(new int[2 * count], 3, 2, new int[count], 0, count);
        Row none = new Row(row.source(), 3, 2, row.target(), 0, 0);
        Weights weights = new Weights(1, 1, 0);
        return new Accelerated<>(
                SquareKernels.class,
                new SquareKernels(),
                "VectorSquareKernels",
                List.of((k, n) -> k.mean(n == 0 ? none : row), (k, n) -> k.weigh(n == 0 ? none : row, weights)));
    }
}

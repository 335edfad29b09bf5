package quell.kernel;

import java.util.List;
import quell.image.Argb;

/**
 * Arithmetic on each channel of packed pixels. The results are opaque. See {@link Lanes} for the room that rows need.
 */
public class ByteKernels {
    static final Accelerated<ByteKernels> FAMILY = family();

    protected ByteKernels() {}

    public static ByteKernels get() {
        return FAMILY.get();
    }

    /** How far {@code source} lies from {@code base}, counting only the wanted directions. */
    public void distance(
            int[] source, int from, int[] base, int at, boolean above, boolean below, int[] target, int to, int count) {
        for (int i = 0; i < count; i++) {
            int pixel = Argb.OPAQUE;
            for (int c = 0; c < 3; c++) {
                int z = Argb.channel(source[from + i], c) - Argb.channel(base[at + i], c);
                pixel |= Math.max(above ? z : 0, below ? -z : 0) << (8 * c);
            }
            target[to + i] = pixel;
        }
    }

    /** Moves {@code base} by {@code amounts} in the direction of {@code goal}, and clamps. */
    public void moveTowards(
            int[] base, int at, int[] goal, int from, int[] amounts, int first, int[] target, int to, int count) {
        for (int i = 0; i < count; i++) {
            int pixel = Argb.OPAQUE;
            for (int c = 0; c < 3; c++) {
                int level = Argb.channel(base[at + i], c);
                int direction = Integer.signum(Argb.channel(goal[from + i], c) - level);
                pixel |= Argb.clamp(level + direction * Argb.channel(amounts[first + i], c)) << (8 * c);
            }
            target[to + i] = pixel;
        }
    }

    private static Accelerated<ByteKernels> family() {
        int count = Accelerated.DRILL_LENGTH;
        int[] row = new int[count];
        return new Accelerated<>(
                ByteKernels.class,
                new ByteKernels(),
                "VectorByteKernels",
                List.of(
                        (k, n) -> k.distance(row, 0, row, 0, true, false, row, 0, n),
                        (k, n) -> k.distance(row, 0, row, 0, false, true, row, 0, n),
                        (k, n) -> k.moveTowards(row, 0, row, 0, row, 0, row, 0, n)));
    }
}

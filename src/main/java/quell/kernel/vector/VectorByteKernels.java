package quell.kernel.vector;

import static jdk.incubator.vector.IntVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.XOR;
import static quell.kernel.vector.Species.INTS;
import static quell.kernel.vector.Species.SIGN_BITS;
import static quell.kernel.vector.Species.STEP;

import java.util.Arrays;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.IntVector;
import quell.image.Argb;
import quell.kernel.ByteKernels;

/** The vector twin of {@link ByteKernels}. */
public final class VectorByteKernels extends ByteKernels {
    @Override
    public void distance(
            int[] source, int from, int[] base, int at, boolean above, boolean below, int[] target, int to, int count) {
        int aboveBits = above ? -1 : 0;
        int belowBits = below ? -1 : 0;
        for (int i = 0; i < count; i += STEP) {
            ByteVector own =
                    fromArray(INTS, source, from + i).lanewise(XOR, SIGN_BITS).reinterpretAsBytes();
            ByteVector other =
                    fromArray(INTS, base, at + i).lanewise(XOR, SIGN_BITS).reinterpretAsBytes();
            ByteVector higher = own.max(other);
            higher.sub(other)
                    .reinterpretAsInts()
                    .and(aboveBits)
                    .or(higher.sub(own).reinterpretAsInts().and(belowBits))
                    .or(Argb.OPAQUE)
                    .intoArray(target, to + i);
        }
    }

    @Override
    public void moveTowards(
            int[] base, int at, int[] goal, int from, int[] amounts, int first, int[] target, int to, int count) {
        Arrays.fill(target, to, to + count, Argb.OPAQUE);
        for (int bits = 0xFF; bits > 0; bits <<= 8) {
            for (int i = 0; i < count; i += STEP) {
                IntVector level = fromArray(INTS, base, at + i).and(bits);
                IntVector wanted = fromArray(INTS, goal, from + i).and(bits);
                IntVector amount = fromArray(INTS, amounts, first + i).and(bits);
                level.add(amount.and(level.sub(wanted).lanewise(ASHR, 31)))
                        .sub(amount.and(wanted.sub(level).lanewise(ASHR, 31)))
                        .max(0)
                        .min(bits)
                        .or(fromArray(INTS, target, to + i))
                        .intoArray(target, to + i);
            }
        }
    }
}

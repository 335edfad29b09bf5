package quell.kernel.vector;

import static jdk.incubator.vector.IntVector.fromArray;
import static jdk.incubator.vector.VectorOperators.XOR;
import static quell.kernel.vector.Species.BYTES;
import static quell.kernel.vector.Species.INTS;
import static quell.kernel.vector.Species.SIGN_BITS;
import static quell.kernel.vector.Species.STEP;

import java.util.Arrays;
import jdk.incubator.vector.ByteVector;
import quell.kernel.Lanes;
import quell.kernel.MedianKernel;

/**
 * The median of any window of up to 253 pixels, found bit by bit from the top: a bit stays set if more than half of the
 * window reaches the value that it makes.
 */
public final class VectorMedianSearch extends MedianKernel {
    @Override
    public void row(Layout layout, int[] source, int from, int[] target, int to, int count) {
        Arrays.fill(target, to, to + Lanes.roundUp(count), 0);
        for (int bit = 0x80; bit > 0; bit >>= 1) {
            decideBit((byte) bit, layout.offsets, source, from, target, to, count);
        }
    }

    private static void decideBit(byte bit, int[] offsets, int[] source, int from, int[] target, int to, int count) {
        int pairs = offsets.length / 2;
        ByteVector signs = ByteVector.broadcast(BYTES, (byte) SIGN_BITS);
        for (int i = 0; i < count; i += STEP) {
            int centre = from + i;
            ByteVector found = fromArray(INTS, target, to + i).reinterpretAsBytes();
            ByteVector trial = found.or(bit).lanewise(XOR, signs);
            ByteVector under = trial.sub((byte) 1);
            // Clamped to [under, trial], a sample is `under` plus 1 if it reaches the trial: a count with no masks.
            ByteVector sum = fromArray(INTS, source, centre)
                    .reinterpretAsBytes()
                    .lanewise(XOR, signs)
                    .max(under)
                    .min(trial);
            for (int pair = 0; pair < pairs; pair++) {
                ByteVector a = fromArray(INTS, source, centre + offsets[pair]).reinterpretAsBytes();
                ByteVector b = fromArray(INTS, source, centre - offsets[pair]).reinterpretAsBytes();
                sum = sum.add(a.lanewise(XOR, signs)
                        .max(under)
                        .min(trial)
                        .add(b.lanewise(XOR, signs).max(under).min(trial)));
            }
            ByteVector majority = sum.sub(under.mul((byte) offsets.length)).sub((byte) pairs);
            ByteVector keep = majority.max((byte) 0).min((byte) 1).neg();
            found.or(keep.and(bit)).reinterpretAsInts().intoArray(target, to + i);
        }
    }
}

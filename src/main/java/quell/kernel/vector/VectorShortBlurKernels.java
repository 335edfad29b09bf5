package quell.kernel.vector;

import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static quell.kernel.vector.Species.FLOATS;
import static quell.kernel.vector.Species.INTS;
import static quell.kernel.vector.Species.STEP;
import static quell.kernel.vector.Species.UNIT;
import static quell.kernel.vector.Species.UNIT_BITS;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import quell.kernel.PixelKernels;
import quell.kernel.ShortBlurKernels;

/** The vector twin of {@link ShortBlurKernels}. Each pair of rows is added as integers, red and blue in one go. */
public final class VectorShortBlurKernels extends ShortBlurKernels {
    private static final int RED_AND_BLUE = 0xFF00FF;
    private static final int GREEN = 0x00FF00;
    // From here on floats count in 256ths, so green needs no shift.
    private static final float GREEN_UNIT = UNIT / 256;
    private static final int GREEN_UNIT_BITS = Float.floatToRawIntBits(GREEN_UNIT);

    @Override
    public void down(int[] pixels, int centre, int stride, float[] weights, float[] planes, int pitch, int count) {
        float w0 = weights[0];
        for (int i = 0; i < count; i += STEP) {
            int at = centre + i;
            IntVector own = IntVector.fromArray(INTS, pixels, at);
            FloatVector b =
                    own.and(0xFF).or(UNIT_BITS).reinterpretAsFloats().sub(UNIT).mul(w0);
            FloatVector g = own.and(GREEN)
                    .or(GREEN_UNIT_BITS)
                    .reinterpretAsFloats()
                    .sub(GREEN_UNIT)
                    .mul(w0);
            FloatVector r = own.lanewise(LSHR, 16)
                    .and(0xFF)
                    .or(UNIT_BITS)
                    .reinterpretAsFloats()
                    .sub(UNIT)
                    .mul(w0);
            for (int tap = 1; tap <= REACH; tap++) {
                IntVector above = IntVector.fromArray(INTS, pixels, at - tap * stride);
                IntVector below = IntVector.fromArray(INTS, pixels, at + tap * stride);
                IntVector outer = above.and(RED_AND_BLUE).add(below.and(RED_AND_BLUE));
                IntVector middle = above.and(GREEN).add(below.and(GREEN));
                FloatVector weight = FloatVector.broadcast(FLOATS, weights[tap]);
                b = b.add(outer.and(0xFFFF)
                        .or(UNIT_BITS)
                        .reinterpretAsFloats()
                        .sub(UNIT)
                        .mul(weight));
                g = g.add(middle.or(GREEN_UNIT_BITS)
                        .reinterpretAsFloats()
                        .sub(GREEN_UNIT)
                        .mul(weight));
                r = r.add(outer.lanewise(LSHR, 16)
                        .or(UNIT_BITS)
                        .reinterpretAsFloats()
                        .sub(UNIT)
                        .mul(weight));
            }
            b.intoArray(planes, i);
            g.intoArray(planes, pitch + i);
            r.intoArray(planes, 2 * pitch + i);
        }
    }

    @Override
    public void across(float[] planes, int pitch, float[] weights, int[] pixels, int to, int count) {
        float w0 = weights[0];
        float w1 = weights[1];
        float w2 = weights[2];
        float w3 = weights[3];
        for (int i = 0; i < count; i += STEP) {
            IntVector packed = IntVector.broadcast(INTS, 0xFF);
            for (int c = 2; c >= 0; c--) {
                int at = c * pitch + REACH + i;
                IntVector bits = fromArray(FLOATS, planes, at)
                        .mul(w0)
                        .add(fromArray(FLOATS, planes, at - 1)
                                .add(fromArray(FLOATS, planes, at + 1))
                                .mul(w1))
                        .add(fromArray(FLOATS, planes, at - 2)
                                .add(fromArray(FLOATS, planes, at + 2))
                                .mul(w2))
                        .add(fromArray(FLOATS, planes, at - 3)
                                .add(fromArray(FLOATS, planes, at + 3))
                                .mul(w3))
                        .add(PixelKernels.ROUNDER)
                        .reinterpretAsInts();
                packed = packed.lanewise(LSHL, 8).or(bits.lanewise(LSHR, 15).and(0xFF));
            }
            packed.intoArray(pixels, to + i);
        }
    }
}

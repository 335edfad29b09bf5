package quell.kernel.vector;

import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static quell.kernel.vector.Species.FLOATS;
import static quell.kernel.vector.Species.INTS;
import static quell.kernel.vector.Species.STEP;
import static quell.kernel.vector.Species.UNIT;
import static quell.kernel.vector.Species.UNIT_BITS;

import jdk.incubator.vector.IntVector;
import quell.kernel.PixelKernels;
import quell.kernel.ShortBlurKernels;

/** The vector twin of {@link ShortBlurKernels}. Down the columns, red and blue are summed in one go. */
public final class VectorShortBlurKernels extends ShortBlurKernels {
    private static final int RED_AND_BLUE = 0xFF00FF;
    private static final int GREEN = 0x00FF00;

    @Override
    public void down(int[] pixels, int centre, int stride, int[] weights, float[] planes, int pitch, int count) {
        int w0 = weights[0];
        int w1 = weights[1];
        int w2 = weights[2];
        int w3 = weights[3];
        for (int i = 0; i < count; i += STEP) {
            int at = centre + i;
            IntVector own = IntVector.fromArray(INTS, pixels, at);
            IntVector above = IntVector.fromArray(INTS, pixels, at - stride);
            IntVector below = IntVector.fromArray(INTS, pixels, at + stride);
            IntVector outer = own.and(RED_AND_BLUE)
                    .mul(w0)
                    .add(above.and(RED_AND_BLUE).add(below.and(RED_AND_BLUE)).mul(w1));
            IntVector green = own.and(GREEN)
                    .mul(w0)
                    .add(above.and(GREEN).add(below.and(GREEN)).mul(w1));
            above = IntVector.fromArray(INTS, pixels, at - 2 * stride);
            below = IntVector.fromArray(INTS, pixels, at + 2 * stride);
            outer = outer.add(
                    above.and(RED_AND_BLUE).add(below.and(RED_AND_BLUE)).mul(w2));
            green = green.add(above.and(GREEN).add(below.and(GREEN)).mul(w2));
            above = IntVector.fromArray(INTS, pixels, at - 3 * stride);
            below = IntVector.fromArray(INTS, pixels, at + 3 * stride);
            outer = outer.add(
                    above.and(RED_AND_BLUE).add(below.and(RED_AND_BLUE)).mul(w3));
            green = green.add(above.and(GREEN).add(below.and(GREEN)).mul(w3));
            outer.and(0xFFFF).or(UNIT_BITS).reinterpretAsFloats().sub(UNIT).intoArray(planes, i);
            green.lanewise(LSHR, 8)
                    .or(UNIT_BITS)
                    .reinterpretAsFloats()
                    .sub(UNIT)
                    .intoArray(planes, pitch + i);
            outer.lanewise(LSHR, 16)
                    .or(UNIT_BITS)
                    .reinterpretAsFloats()
                    .sub(UNIT)
                    .intoArray(planes, 2 * pitch + i);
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

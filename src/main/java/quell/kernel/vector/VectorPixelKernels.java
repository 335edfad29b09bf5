package quell.kernel.vector;

import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static quell.kernel.vector.Species.FLOATS;
import static quell.kernel.vector.Species.INTS;
import static quell.kernel.vector.Species.STEP;
import static quell.kernel.vector.Species.UNIT;
import static quell.kernel.vector.Species.UNIT_BITS;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import quell.image.Argb;
import quell.kernel.PixelKernels;

/** Converts through the floats' bits, because Java 17 has no vector instruction from float to int. */
public final class VectorPixelKernels extends PixelKernels {
    @Override
    public void unpack(int[] pixels, int from, int channel, float[] plane, int to, int count) {
        int shift = 8 * channel;
        for (int i = 0; i < count; i += STEP) {
            IntVector.fromArray(INTS, pixels, from + i)
                    .lanewise(LSHR, shift)
                    .and(0xFF)
                    .or(UNIT_BITS)
                    .reinterpretAsFloats()
                    .sub(UNIT)
                    .intoArray(plane, to + i);
        }
    }

    @Override
    public void pack(float[] planes, int from, int channelStep, int[] pixels, int to, int count) {
        int green = from + channelStep;
        int red = green + channelStep;
        IntVector lowest = IntVector.broadcast(INTS, BITS_OF_LEVEL_0);
        IntVector highest = IntVector.broadcast(INTS, BITS_OF_LEVEL_255);
        FloatVector rounder = FloatVector.broadcast(FLOATS, ROUNDER);
        for (int i = 0; i < count; i += STEP) {
            IntVector b =
                    FloatVector.fromArray(FLOATS, planes, from + i).add(rounder).reinterpretAsInts();
            IntVector g = FloatVector.fromArray(FLOATS, planes, green + i)
                    .add(rounder)
                    .reinterpretAsInts();
            IntVector r =
                    FloatVector.fromArray(FLOATS, planes, red + i).add(rounder).reinterpretAsInts();
            b = b.max(lowest).min(highest).lanewise(LSHR, 15).and(0x0000FF);
            g = g.max(lowest).min(highest).lanewise(LSHR, 7).and(0x00FF00);
            r = r.max(lowest).min(highest).lanewise(LSHL, 1).and(0xFF0000);
            b.or(g).or(r).or(Argb.OPAQUE).intoArray(pixels, to + i);
        }
    }
}

package quell.kernel.vector;

import static quell.kernel.vector.Species.FLOATS;
import static quell.kernel.vector.Species.INTS;
import static quell.kernel.vector.Species.STEP;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;
import quell.kernel.SampleKernels;

/** The vector twin of {@link SampleKernels}. */
public final class VectorSampleKernels extends SampleKernels {
    private static final VectorSpecies<Short> AS_MANY_SHORTS =
            ShortVector.SPECIES_128.withShape(VectorShape.forBitSize(STEP * Short.SIZE));

    @Override
    public void widen(short[] source, int from, float gain, float offset, float[] target, int to, int count) {
        for (int i = 0; i < count; i += STEP) {
            ((IntVector) ShortVector.fromArray(AS_MANY_SHORTS, source, from + i)
                            .convertShape(VectorOperators.S2I, INTS, 0))
                    .and(0xFFFF)
                    .or(BITS_OF_0)
                    .reinterpretAsFloats()
                    .sub(WHOLE)
                    .mul(gain)
                    .add(offset)
                    .intoArray(target, to + i);
        }
    }

    @Override
    public void narrow(float[] source, int from, float gain, float offset, short[] target, int to, int count) {
        for (int i = 0; i < count; i += STEP) {
            IntVector bits = FloatVector.fromArray(FLOATS, source, from + i)
                    .mul(gain)
                    .add(offset)
                    .add(WHOLE)
                    .reinterpretAsInts();
            ((ShortVector) bits.max(BITS_OF_0)
                            .min(BITS_OF_0 + 0xFFFF)
                            .convertShape(VectorOperators.I2S, AS_MANY_SHORTS, 0))
                    .intoArray(target, to + i);
        }
    }

    @Override
    public void scale(float[] source, int from, float gain, float offset, float[] target, int to, int count) {
        for (int i = 0; i < count; i += STEP) {
            FloatVector.fromArray(FLOATS, source, from + i)
                    .mul(gain)
                    .add(offset)
                    .intoArray(target, to + i);
        }
    }
}

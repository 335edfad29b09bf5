package quell.kernel.vector;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;
import quell.kernel.Lanes;

/** The widest vectors of this CPU, up to {@link Lanes#MAX} lanes of 32 bits. */
final class Species {
    static final VectorSpecies<Integer> INTS =
            IntVector.SPECIES_PREFERRED.length() > Lanes.MAX ? IntVector.SPECIES_512 : IntVector.SPECIES_PREFERRED;
    static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_128.withShape(INTS.vectorShape());
    static final VectorSpecies<Byte> BYTES = ByteVector.SPECIES_128.withShape(INTS.vectorShape());
    static final int STEP = INTS.length();

    /** The lanes of a byte vector that one pixel takes. */
    static final int PIXEL = Integer.BYTES;

    /** Byte vectors compare as signed; flipping these bits before and after makes that unsigned. */
    static final int SIGN_BITS = 0x80808080;

    /** Floats from 2^23 on count in ones, so a level can be written straight into the low bits. */
    static final float UNIT = 0x1p23f;

    static final int UNIT_BITS = Float.floatToRawIntBits(UNIT);

    private Species() {}
}

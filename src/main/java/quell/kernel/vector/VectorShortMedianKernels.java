package quell.kernel.vector;

import static jdk.incubator.vector.ShortVector.fromArray;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorSpecies;
import quell.kernel.ShortMedianKernels;

/** The vector twin of {@link ShortMedianKernels}. */
public final class VectorShortMedianKernels extends ShortMedianKernels {
    private static final VectorSpecies<Short> SHORTS = ShortVector.SPECIES_128.withShape(Species.INTS.vectorShape());
    private static final int LANES = SHORTS.length();

    @Override
    protected void flip(short[] source, int from, short[] target, int to, int count) {
        for (int i = 0; i < count; i += LANES) {
            fromArray(SHORTS, source, from + i).lanewise(XOR, FLIP).intoArray(target, to + i);
        }
    }

    @Override
    protected void exchange(short[] rows, int first, int second, int low, int high, int count) {
        for (int i = 0; i < count; i += LANES) {
            ShortVector a = fromArray(SHORTS, rows, first + i);
            ShortVector b = fromArray(SHORTS, rows, second + i);
            a.min(b).intoArray(rows, low + i);
            a.max(b).intoArray(rows, high + i);
        }
    }

    @Override
    protected void sortFive(
            short[] source, int from, int step, short flip, short[] sorted, int to, int pitch, int count) {
        for (int i = 0; i < count; i += LANES) {
            ShortVector a = fromArray(SHORTS, source, from + i).lanewise(XOR, flip);
            ShortVector b = fromArray(SHORTS, source, from + step + i).lanewise(XOR, flip);
            ShortVector c = fromArray(SHORTS, source, from + 2 * step + i).lanewise(XOR, flip);
            ShortVector d = fromArray(SHORTS, source, from + 3 * step + i).lanewise(XOR, flip);
            ShortVector e = fromArray(SHORTS, source, from + 4 * step + i).lanewise(XOR, flip);
            ShortVector innerLow = a.min(b).max(c.min(d));
            ShortVector innerHigh = a.max(b).min(c.max(d));
            ShortVector first = a.min(b).min(c.min(d));
            ShortVector second = innerLow.min(innerHigh);
            ShortVector third = innerLow.max(innerHigh);
            ShortVector fourth = a.max(b).max(c.max(d));
            first.min(e).intoArray(sorted, to + i);
            first.max(second.min(e)).intoArray(sorted, to + pitch + i);
            second.max(third.min(e)).intoArray(sorted, to + 2 * pitch + i);
            third.max(fourth.min(e)).intoArray(sorted, to + 3 * pitch + i);
            fourth.max(e).intoArray(sorted, to + 4 * pitch + i);
        }
    }

    @Override
    protected void ofNine(
            short[] source, int from, int step, short[] rows, int pitch, short[] target, int to, int count) {
        ShortVector flip = ShortVector.broadcast(SHORTS, FLIP);
        for (int i = 0; i < count + 2; i += LANES) {
            ShortVector a = fromArray(SHORTS, source, from + i).lanewise(XOR, flip);
            ShortVector b = fromArray(SHORTS, source, from + step + i).lanewise(XOR, flip);
            ShortVector c = fromArray(SHORTS, source, from + 2 * step + i).lanewise(XOR, flip);
            a.min(b).min(c).intoArray(rows, i);
            a.min(b).max(a.max(b).min(c)).intoArray(rows, pitch + i);
            a.max(b).max(c).intoArray(rows, 2 * pitch + i);
        }

        for (int i = 0; i < count; i += LANES) {
            ShortVector low = fromArray(SHORTS, rows, i)
                    .max(fromArray(SHORTS, rows, i + 1))
                    .max(fromArray(SHORTS, rows, i + 2));
            ShortVector a = fromArray(SHORTS, rows, pitch + i);
            ShortVector b = fromArray(SHORTS, rows, pitch + i + 1);
            ShortVector middle = a.min(b).max(a.max(b).min(fromArray(SHORTS, rows, pitch + i + 2)));
            ShortVector high = fromArray(SHORTS, rows, 2 * pitch + i)
                    .min(fromArray(SHORTS, rows, 2 * pitch + i + 1))
                    .min(fromArray(SHORTS, rows, 2 * pitch + i + 2));
            low.min(middle).max(low.max(middle).min(high)).lanewise(XOR, FLIP).intoArray(target, to + i);
        }
    }

    @Override
    protected void pickOfTwentyFive(short[] rows, int pitch, int diagonalMedian, short[] target, int to, int count) {
        for (int i = 0; i < count; i += LANES) {
            ShortVector low = fromArray(SHORTS, rows, 3 * pitch + i)
                    .max(fromArray(SHORTS, rows, 7 * pitch + i))
                    .max(fromArray(SHORTS, rows, 11 * pitch + i))
                    .max(fromArray(SHORTS, rows, 15 * pitch + i));
            ShortVector middle = fromArray(SHORTS, rows, diagonalMedian + i);
            ShortVector high = fromArray(SHORTS, rows, 9 * pitch + i)
                    .min(fromArray(SHORTS, rows, 13 * pitch + i))
                    .min(fromArray(SHORTS, rows, 17 * pitch + i))
                    .min(fromArray(SHORTS, rows, 21 * pitch + i));
            low.min(middle).max(low.max(middle).min(high)).lanewise(XOR, FLIP).intoArray(target, to + i);
        }
    }
}

package quell.kernel.vector;

import static jdk.incubator.vector.ByteVector.fromArray;
import static jdk.incubator.vector.VectorOperators.XOR;
import static quell.kernel.vector.Species.BYTES;
import static quell.kernel.vector.Species.INTS;
import static quell.kernel.vector.Species.PIXEL;
import static quell.kernel.vector.Species.SIGN_BITS;
import static quell.kernel.vector.Species.STEP;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.IntVector;
import quell.kernel.MedianKernel;

/**
 * The 5×5 median. With its columns and then its rows sorted, a window's median is the middle one of three values: the
 * median of the rising diagonal, the largest of the diagonal before it, and the smallest of the one after it. Only
 * those thirteen ranks are computed.
 *
 * <p>The scratch has thirteen rows, {@code pitch} bytes apart: the five ranks of each column, and then four results of
 * {@link #corner} for the top and four for the bottom. Complementing reverses the order, so the bottom's rows are kept
 * complemented and go through the same code as the top's.
 */
public final class VectorMedian5 extends MedianKernel {
    @Override
    protected void row(Layout layout, int[] source, int from, int[] target, int to, int count) {
        int pitch = layout.pitch;
        byte[] scratch = layout.scratch;
        sortColumns(source, from - 2 * layout.stride - 2, layout.stride, scratch, pitch, count + 4);
        corner(scratch, 0, pitch, 5 * pitch, pitch, count);
        corner(scratch, 4 * pitch, 3 * pitch, 9 * pitch, pitch, count);
        pick(scratch, pitch, target, to, count);
    }

    /** Sorts five rows of pixels, the first at {@code from}, into the scratch's first five. */
    private static void sortColumns(int[] source, int from, int stride, byte[] scratch, int pitch, int count) {
        ByteVector ones = ByteVector.broadcast(BYTES, (byte) -1);
        for (int i = 0; i < count; i += STEP) {
            int at = from + i;
            ByteVector a = IntVector.fromArray(INTS, source, at)
                    .lanewise(XOR, SIGN_BITS)
                    .reinterpretAsBytes();
            ByteVector b = IntVector.fromArray(INTS, source, at + stride)
                    .lanewise(XOR, SIGN_BITS)
                    .reinterpretAsBytes();
            ByteVector c = IntVector.fromArray(INTS, source, at + 2 * stride)
                    .lanewise(XOR, SIGN_BITS)
                    .reinterpretAsBytes();
            ByteVector d = IntVector.fromArray(INTS, source, at + 3 * stride)
                    .lanewise(XOR, SIGN_BITS)
                    .reinterpretAsBytes();
            ByteVector e = IntVector.fromArray(INTS, source, at + 4 * stride)
                    .lanewise(XOR, SIGN_BITS)
                    .reinterpretAsBytes();
            ByteVector lowAb = a.min(b);
            ByteVector highAb = a.max(b);
            ByteVector lowCd = c.min(d);
            ByteVector highCd = c.max(d);
            ByteVector innerLow = lowAb.max(lowCd);
            ByteVector innerHigh = highAb.min(highCd);
            ByteVector first = lowAb.min(lowCd);
            ByteVector second = innerLow.min(innerHigh);
            ByteVector third = innerLow.max(innerHigh);
            ByteVector fourth = highAb.max(highCd);
            int put = PIXEL * i;
            first.min(e).intoArray(scratch, put);
            first.max(second.min(e)).intoArray(scratch, put + pitch);
            second.max(third.min(e)).intoArray(scratch, put + 2 * pitch);
            third.max(fourth.min(e)).lanewise(XOR, ones).intoArray(scratch, put + 3 * pitch);
            fourth.max(e).lanewise(XOR, ones).intoArray(scratch, put + 4 * pitch);
        }
    }

    /**
     * Takes the two largest of each five in the outermost row, and the three largest in the next. From {@code to} on it
     * writes a row each: their largest before the diagonal, the lesser and the greater on it, and the one after it.
     */
    private static void corner(byte[] scratch, int outermost, int next, int to, int pitch, int count) {
        for (int i = 0; i < PIXEL * count; i += PIXEL * STEP) {
            ByteVector a = fromArray(BYTES, scratch, outermost + i);
            ByteVector b = fromArray(BYTES, scratch, outermost + i + PIXEL);
            ByteVector c = fromArray(BYTES, scratch, outermost + i + 2 * PIXEL);
            ByteVector d = fromArray(BYTES, scratch, outermost + i + 3 * PIXEL);
            ByteVector e = fromArray(BYTES, scratch, outermost + i + 4 * PIXEL);
            ByteVector highAb = a.max(b);
            ByteVector highCd = c.max(d);
            ByteVector third = a.min(b).max(c.min(d)).max(highAb.min(highCd));
            ByteVector fourth = highAb.max(highCd);
            ByteVector before = third.max(fourth.min(e));
            ByteVector outerOn = fourth.max(e);

            a = fromArray(BYTES, scratch, next + i);
            b = fromArray(BYTES, scratch, next + i + PIXEL);
            c = fromArray(BYTES, scratch, next + i + 2 * PIXEL);
            d = fromArray(BYTES, scratch, next + i + 3 * PIXEL);
            e = fromArray(BYTES, scratch, next + i + 4 * PIXEL);
            highAb = a.max(b);
            highCd = c.max(d);
            ByteVector innerLow = a.min(b).max(c.min(d));
            ByteVector innerHigh = highAb.min(highCd);
            third = innerLow.max(innerHigh);
            fourth = highAb.max(highCd);
            ByteVector innerOn = third.max(fourth.min(e));
            before.max(innerLow.min(innerHigh)).max(third.min(e)).intoArray(scratch, to + i);
            outerOn.min(innerOn).intoArray(scratch, to + pitch + i);
            outerOn.max(innerOn).intoArray(scratch, to + 2 * pitch + i);
            fourth.max(e).intoArray(scratch, to + 3 * pitch + i);
        }
    }

    /** Sorts the middle row, joins it with both corners, and writes the medians from {@code to} on. */
    private static void pick(byte[] scratch, int pitch, int[] target, int to, int count) {
        ByteVector ones = ByteVector.broadcast(BYTES, (byte) -1);
        for (int i = 0; i < count; i += STEP) {
            int at = 2 * pitch + PIXEL * i;
            ByteVector a = fromArray(BYTES, scratch, at);
            ByteVector b = fromArray(BYTES, scratch, at + PIXEL);
            ByteVector c = fromArray(BYTES, scratch, at + 2 * PIXEL);
            ByteVector d = fromArray(BYTES, scratch, at + 3 * PIXEL);
            ByteVector e = fromArray(BYTES, scratch, at + 4 * PIXEL);
            ByteVector lowAb = a.min(b);
            ByteVector highAb = a.max(b);
            ByteVector lowCd = c.min(d);
            ByteVector highCd = c.max(d);
            ByteVector innerLow = lowAb.max(lowCd);
            ByteVector innerHigh = highAb.min(highCd);
            ByteVector second = innerLow.min(innerHigh);
            ByteVector third = innerLow.max(innerHigh);
            ByteVector before = lowAb.min(lowCd).max(second.min(e));
            ByteVector centre = second.max(third.min(e));
            ByteVector after = third.max(highAb.max(highCd).min(e));

            int top = at + 3 * pitch;
            int bottom = at + 7 * pitch;
            before = before.max(fromArray(BYTES, scratch, top))
                    .max(fromArray(BYTES, scratch, bottom + 3 * pitch).lanewise(XOR, ones));
            after = after.min(fromArray(BYTES, scratch, top + 3 * pitch))
                    .min(fromArray(BYTES, scratch, bottom).lanewise(XOR, ones));
            ByteVector low = fromArray(BYTES, scratch, top + pitch)
                    .max(fromArray(BYTES, scratch, bottom + 2 * pitch).lanewise(XOR, ones));
            ByteVector high = fromArray(BYTES, scratch, top + 2 * pitch)
                    .min(fromArray(BYTES, scratch, bottom + pitch).lanewise(XOR, ones));
            ByteVector on = low.min(high).max(low.max(high).min(centre));
            before.min(on)
                    .max(before.max(on).min(after))
                    .reinterpretAsInts()
                    .lanewise(XOR, SIGN_BITS)
                    .intoArray(target, to + i);
        }
    }
}

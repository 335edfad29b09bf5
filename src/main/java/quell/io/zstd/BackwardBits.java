package quell.io.zstd;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** A stream that is read from its last bit to its first. Before its start it reads as zeros. */
final class BackwardBits {
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private final byte[] data;
    private final int start;
    private long left;

    /** Takes all that remains of {@code in}, whose array must go on for eight bytes more. */
    BackwardBits(ByteBuffer in) {
        data = in.array();
        start = in.arrayOffset() + in.position();
        // The highest set bit marks the end.
        int last = in.get(in.limit() - 1) & 0xFF;
        Zstd.require(last != 0);
        left = 8L * (in.remaining() - 1) + Zstd.log2(last);
    }

    int peek(int count) {
        long low = left - count;
        long word = low >= 0
                ? (long) LONGS.get(data, start + (int) (low >>> 3)) >>> (low & 7)
                : (long) LONGS.get(data, start) << -low;
        return (int) (word & ((1L << count) - 1));
    }

    void skip(int count) {
        left -= count;
    }

    int read(int count) {
        int value = peek(count);
        left -= count;
        return value;
    }

    /** Negative once more has been read than there was. */
    long left() {
        return left;
    }
}

package quell.io.zstd;

import java.nio.BufferOverflowException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.DataFormatException;

/**
 * Unpacks Zstandard, as RFC 8878 has it, without dictionaries or checksums. The libraries that do so need native code,
 * or {@code sun.misc.Unsafe}, which Java is withdrawing.
 */
public final class Zstd {
    private static final int MAGIC = 0xFD2FB528;
    private static final int SKIPPABLE = 0x184D2A50;

    private Zstd() {}

    /** Returns how much of {@code plain} it filled. Data that is damaged, or too long for that, is refused. */
    public static int unpack(byte[] packed, byte[] plain) throws DataFormatException {
        ByteBuffer in = ByteBuffer.wrap(Arrays.copyOf(packed, packed.length + Long.BYTES), 0, packed.length);
        ByteBuffer out = ByteBuffer.wrap(plain);
        try {
            while (in.hasRemaining()) {
                int magic = (int) number(in, 4);
                if ((magic & ~15) == SKIPPABLE) {
                    take(in, (int) number(in, 4));
                } else {
                    require(magic == MAGIC);
                    frame(in, out);
                }
            }
        } catch (IllegalArgumentException
                | IndexOutOfBoundsException
                | BufferUnderflowException
                | BufferOverflowException damage) {
            throw new DataFormatException(damage.toString());
        }
        return out.position();
    }

    /** All that was unpacked stays at hand, so the window's size does not matter. */
    private static void frame(ByteBuffer in, ByteBuffer out) {
        int flags = in.get() & 0xFF;
        int sizeBytes = flags >> 6 == 0 ? 0 : 1 << (flags >> 6);
        boolean hasWindow = (flags & 0x20) == 0;
        take(in, hasWindow ? 1 : 0);
        require(number(in, (1 << (flags & 3)) >> 1) == 0);
        take(in, hasWindow ? sizeBytes : Math.max(1, sizeBytes));
        Literals literals = new Literals();
        Sequences sequences = new Sequences();
        for (int header = 0; (header & 1) == 0; ) {
            header = (int) number(in, 3);
            int size = header >> 3;
            switch ((header >> 1) & 3) {
                case 0 -> out.put(take(in, size));
                case 1 -> {
                    int at = out.arrayOffset() + out.position();
                    Arrays.fill(out.array(), at, at + size, in.get());
                    out.position(out.position() + size);
                }
                case 2 -> {
                    ByteBuffer block = take(in, size);
                    sequences.run(block, literals.read(block), out);
                }
                default -> require(false);
            }
        }
        take(in, flags & 4);
    }

    static ByteBuffer take(ByteBuffer in, int length) {
        ByteBuffer part = in.slice(in.position(), length);
        in.position(in.position() + length);
        return part;
    }

    /** Little-endian, and with no sign. */
    static long number(ByteBuffer in, int bytes) {
        long value = 0;
        for (int i = 0; i < bytes; i++) {
            value |= (in.get() & 0xFFL) << (8 * i);
        }
        return value;
    }

    static int log2(int value) {
        return Integer.SIZE - 1 - Integer.numberOfLeadingZeros(value);
    }

    static void require(boolean sound) {
        if (!sound) {
            throw new IllegalArgumentException("not Zstandard");
        }
    }
}

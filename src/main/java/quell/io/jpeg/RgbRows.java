package quell.io.jpeg;

import quell.image.Argb;
import java.nio.ByteOrder;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** Rows of red, green and blue bytes. Each pixel but the last is moved as one int, with a byte of the next. */
final class RgbRows {
    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);

    private RgbRows() {}

    static void pack(byte[] row, int[] pixels, int to, int count) {
        for (int x = 0; x < count - 1; x++) {
            pixels[to + x] = ((int) INTS.get(row, 3 * x) >> 8) | Argb.OPAQUE;
        }
        int last = 3 * (count - 1);
        pixels[to + count - 1] = Argb.of(255, row[last] & 0xFF, row[last + 1] & 0xFF, row[last + 2] & 0xFF);
    }

    static void unpack(int[] pixels, int from, byte[] row, int count) {
        for (int x = 0; x < count - 1; x++) {
            INTS.set(row, 3 * x, pixels[from + x] << 8);
        }
        for (int c = 0; c < 3; c++) {
            row[3 * count - 1 - c] = (byte) Argb.channel(pixels[from + count - 1], c);
        }
    }
}

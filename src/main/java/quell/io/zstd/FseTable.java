package quell.io.zstd;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** The states of a finite state entropy code: each gives a symbol, and with a few more bits the next state. */
final class FseTable {
    private final int accuracy;
    private final int[] symbols;
    private final int[] widths;
    private final int[] bases;

    /** The shares add up to 2 to the power of {@code accuracy}. One of −1 takes a single state, at the end. */
    FseTable(int accuracy, int... shares) {
        this.accuracy = accuracy;
        int size = 1 << accuracy;
        symbols = new int[size];
        widths = new int[size];
        bases = new int[size];
        int end = size;
        for (int symbol = 0; symbol < shares.length; symbol++) {
            if (shares[symbol] < 0) {
                symbols[--end] = symbol;
            }
        }
        for (int symbol = 0, state = 0; symbol < shares.length; symbol++) {
            for (int i = 0; i < shares[symbol]; i++) {
                symbols[state] = symbol;
                do {
                    state = (state + size / 2 + size / 8 + 3) % size;
                } while (state >= end);
            }
        }
        int[] next = Arrays.stream(shares).map(Math::abs).toArray();
        for (int state = 0; state < size; state++) {
            int number = next[symbols[state]]++;
            widths[state] = accuracy - Zstd.log2(number);
            bases[state] = (number << widths[state]) - size;
        }
    }

    static FseTable always(int symbol) {
        int[] shares = new int[symbol + 1];
        shares[symbol] = 1;
        return new FseTable(0, shares);
    }

    static FseTable read(ByteBuffer in, int mostAccuracy) {
        int accuracy = 5 + bits(in, 0, 4);
        Zstd.require(accuracy <= mostAccuracy);
        int[] shares = new int[256];
        int at = 4;
        int count = 0;
        for (int left = 1 << accuracy; left > 0; ) {
            // The smallest values take one bit less.
            int width = Zstd.log2(left + 1);
            int small = (2 << width) - 2 - left;
            int value = bits(in, at, width);
            if (value >= small) {
                value += bits(in, at + width, 1) * ((1 << width) - small);
                at++;
            }
            at += width;
            shares[count++] = value - 1;
            left -= Math.abs(value - 1);
            for (int zeros = value == 1 ? 3 : 0; zeros == 3; at += 2) {
                zeros = bits(in, at, 2);
                count += zeros;
            }
        }
        in.position(in.position() + (at + 7) / 8);
        return new FseTable(accuracy, Arrays.copyOf(shares, count));
    }

    private static int bits(ByteBuffer in, int first, int count) {
        int value = 0;
        for (int i = 0; i < count; i++) {
            value |= ((in.get(in.position() + (first + i) / 8) >> ((first + i) % 8)) & 1) << i;
        }
        return value;
    }

    int first(BackwardBits bits) {
        return bits.read(accuracy);
    }

    int symbol(int state) {
        return symbols[state];
    }

    int next(int state, BackwardBits bits) {
        return bases[state] + bits.read(widths[state]);
    }
}

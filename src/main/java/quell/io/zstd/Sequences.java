package quell.io.zstd;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Rebuilds blocks from their sequences, each of which copies some literals and then repeats earlier bytes. */
final class Sequences {
    private static final int[] LITERAL_BITS =
            widths(16, 1, 1, 1, 1, 2, 2, 3, 3, 4, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16);
    private static final int[] MATCH_BITS =
            widths(32, 1, 1, 1, 1, 2, 2, 3, 3, 4, 4, 5, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16);
    private static final int[] LITERAL_BASES = bases(0, LITERAL_BITS);
    private static final int[] MATCH_BASES = bases(3, MATCH_BITS);
    // The format's own codes for literal lengths, offsets and match lengths, as runs of equal shares.
    private static final List<FseTable> PREDEFINED = List.of(
            table(6, 1, 4, 1, 3, 11, 2, 3, 1, 9, 2, 1, 3, 1, 2, 5, 1, 4, -1),
            table(5, 6, 1, 3, 2, 15, 1, 5, -1),
            table(6, 1, 1, 1, 4, 1, 3, 6, 2, 37, 1, 7, -1));

    private final FseTable[] tables = PREDEFINED.toArray(FseTable[]::new);
    private final int[] recent = {1, 4, 8};

    private static int[] widths(int zeros, int... rest) {
        return IntStream.concat(IntStream.of(new int[zeros]), IntStream.of(rest))
                .toArray();
    }

    private static int[] bases(int first, int[] widths) {
        return IntStream.range(0, widths.length)
                .map(code -> first
                        + Arrays.stream(widths, 0, code)
                                .map(width -> 1 << width)
                                .sum())
                .toArray();
    }

    private static FseTable table(int accuracy, int... runs) {
        return new FseTable(
                accuracy,
                IntStream.range(0, runs.length / 2)
                        .flatMap(run -> IntStream.range(0, runs[2 * run]).map(i -> runs[2 * run + 1]))
                        .toArray());
    }

    void run(ByteBuffer in, byte[] literals, ByteBuffer out) {
        int first = in.get() & 0xFF;
        int count = first < 128
                ? first
                : first < 255 ? ((first - 128) << 8) + (in.get() & 0xFF) : 0x7F00 + (int) Zstd.number(in, 2);
        int used = 0;
        if (count > 0) {
            readTables(in);
            used = follow(new BackwardBits(in), count, literals, out);
        }
        out.put(literals, used, literals.length - used);
    }

    private void readTables(ByteBuffer in) {
        int modes = in.get();
        for (int i = 0; i < tables.length; i++) {
            tables[i] = switch ((modes >> (6 - 2 * i)) & 3) {
                case 0 -> PREDEFINED.get(i);
                case 1 -> FseTable.always(in.get() & 0xFF);
                case 2 -> FseTable.read(in, i == 1 ? 8 : 9);
                default -> tables[i];
            };
        }
    }

    /** Returns how many literals it has used. */
    private int follow(BackwardBits bits, int count, byte[] literals, ByteBuffer out) {
        int literalState = tables[0].first(bits);
        int offsetState = tables[1].first(bits);
        int matchState = tables[2].first(bits);
        int used = 0;
        for (int i = 1; i <= count; i++) {
            int offsetCode = tables[1].symbol(offsetState);
            int matchCode = tables[2].symbol(matchState);
            int literalCode = tables[0].symbol(literalState);
            Zstd.require(offsetCode < Integer.SIZE - 1);
            int stated = (1 << offsetCode) + bits.read(offsetCode);
            int match = MATCH_BASES[matchCode] + bits.read(MATCH_BITS[matchCode]);
            int fresh = LITERAL_BASES[literalCode] + bits.read(LITERAL_BITS[literalCode]);
            out.put(literals, used, fresh);
            used += fresh;
            repeat(out, offset(stated, fresh), match);
            if (i < count) {
                literalState = tables[0].next(literalState, bits);
                matchState = tables[2].next(matchState, bits);
                offsetState = tables[1].next(offsetState, bits);
            }
        }
        Zstd.require(bits.left() == 0);
        return used;
    }

    /** The three smallest values stand for recent offsets. */
    private int offset(int stated, int literals) {
        int age = stated > 3 ? 4 : literals == 0 ? stated : stated - 1;
        int offset = age == 4 ? stated - 3 : age == 3 ? recent[0] - 1 : recent[age];
        System.arraycopy(recent, 0, recent, 1, Math.min(2, age));
        recent[0] = offset;
        return offset;
    }

    /** A match may overlap what it writes. */
    private static void repeat(ByteBuffer out, int offset, int length) {
        Zstd.require(offset > 0);
        int from = out.position() - offset;
        for (int left = length, part; left > 0; left -= part) {
            part = Math.min(left, out.position() - from);
            out.put(out.array(), out.arrayOffset() + from, part);
        }
    }
}

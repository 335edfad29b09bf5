package quell.io.zstd;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The bytes of each block that repeat nothing earlier. A block may use the Huffman code of the one before. */
final class Literals {
    private static final int LONGEST_CODE = 11;

    private int longest;
    private byte[] symbols = {};
    private byte[] lengths = {};

    byte[] read(ByteBuffer in) {
        int kind = in.get(in.position()) & 3;
        int form = (in.get(in.position()) >> 2) & 3;
        if (kind < 2) {
            byte[] plain =
                    new byte[(int) (form % 2 == 0 ? Zstd.number(in, 1) >> 3 : Zstd.number(in, 2 + form / 2) >> 4)];
            if (kind == 0) {
                in.get(plain);
            } else {
                Arrays.fill(plain, in.get());
            }
            return plain;
        }
        int headerBytes = Math.max(3, form + 2);
        int width = 4 * headerBytes - 2;
        long sizes = Zstd.number(in, headerBytes) >> 4;
        byte[] plain = new byte[(int) (sizes & ((1 << width) - 1))];
        ByteBuffer packed = Zstd.take(in, (int) (sizes >> width));
        if (kind == 2) {
            buildCode(weights(packed));
        }
        int[] streams = new int[form == 0 ? 0 : 3];
        Arrays.setAll(streams, i -> (int) Zstd.number(packed, 2));
        int quarter = (plain.length + 3) / 4;
        for (int i = 0; i < streams.length; i++) {
            decode(Zstd.take(packed, streams[i]), plain, i * quarter, (i + 1) * quarter);
        }
        decode(packed, plain, streams.length * quarter, plain.length);
        return plain;
    }

    private void decode(ByteBuffer stream, byte[] plain, int from, int to) {
        BackwardBits bits = new BackwardBits(stream);
        for (int i = from; i < to; i++) {
            int code = bits.peek(longest);
            plain[i] = symbols[code];
            bits.skip(lengths[code]);
        }
        Zstd.require(bits.left() == 0);
    }

    /** Of all symbols but the last. */
    private static int[] weights(ByteBuffer in) {
        int header = in.get() & 0xFF;
        if (header >= 128) {
            ByteBuffer pairs = Zstd.take(in, (header - 126) / 2);
            return IntStream.range(0, header - 127)
                    .map(i -> (pairs.get(i / 2) >> (i % 2 == 0 ? 4 : 0)) & 15)
                    .toArray();
        }
        ByteBuffer packed = Zstd.take(in, header);
        FseTable table = FseTable.read(packed, 6);
        BackwardBits bits = new BackwardBits(packed);
        int[] states = {table.first(bits), table.first(bits)};
        int[] weights = new int[255];
        int count = 0;
        for (; bits.left() >= 0; count++) {
            weights[count] = table.symbol(states[count % 2]);
            states[count % 2] = table.next(states[count % 2], bits);
        }
        weights[count] = table.symbol(states[count % 2]);
        return Arrays.copyOf(weights, count + 1);
    }

    private void buildCode(int[] stated) {
        Zstd.require(Arrays.stream(stated).allMatch(weight -> weight <= LONGEST_CODE));
        int taken = Arrays.stream(stated).map(weight -> (1 << weight) >> 1).sum();
        longest = Zstd.log2(taken) + 1;
        int rest = (1 << longest) - taken;
        Zstd.require(longest <= LONGEST_CODE && Integer.bitCount(rest) == 1);
        int[] weights = Arrays.copyOf(stated, stated.length + 1);
        weights[stated.length] = Zstd.log2(rest) + 1;
        symbols = new byte[1 << longest];
        lengths = new byte[1 << longest];
        for (int weight = 1, at = 0; weight <= longest; weight++) {
            for (int symbol = 0; symbol < weights.length; symbol++) {
                if (weights[symbol] == weight) {
                    int end = at + (1 << (weight - 1));
                    Arrays.fill(symbols, at, end, (byte) symbol);
                    Arrays.fill(lengths, at, end, (byte) (longest + 1 - weight));
                    at = end;
                }
            }
        }
    }
}

package quell.io.raw;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import quell.image.Bitmap;
import quell.image.Region;

/**
 * Codes a tile as a lossless JPEG (ITU-T T.81, annex H), in the one form that all raw converters read: 16 bits, each
 * sample predicted by its left neighbour, and one Huffman table, which is fitted to the tile.
 */
final class LosslessJpeg {
    // A difference is coded as its number of bits, from 0 to 16, and then those bits.
    private static final int SIZES = 17;
    private static final int LONGEST_CODE = 16;

    private LosslessJpeg() {}

    /** Beyond the image, the tile is flat. Red comes first, and black becomes 0. */
    static byte[] encode(Bitmap image, int channels, Region tile) {
        short[] differences = differences(image, channels, tile);
        int[] counts = new int[SIZES];
        for (short difference : differences) {
            counts[size(difference)]++;
        }
        int[] lengths = codeLengths(counts);
        int[] sizes = IntStream.range(0, SIZES)
                .boxed()
                .sorted(Comparator.comparingInt(size -> lengths[size]))
                .mapToInt(size -> size)
                .toArray();
        int[] codes = new int[SIZES];
        for (int i = 1; i < SIZES; i++) {
            codes[sizes[i]] = (codes[sizes[i - 1]] + 1) << (lengths[sizes[i]] - lengths[sizes[i - 1]]);
        }

        ByteBuffer out = ByteBuffer.allocate(8 * differences.length + 128);
        out.putShort((short) 0xFFD8)
                .putShort((short) 0xFFC3)
                .putShort((short) (8 + 3 * channels))
                .put((byte) 16);
        out.putShort((short) tile.height()).putShort((short) tile.width()).put((byte) channels);
        IntStream.range(0, channels)
                .forEach(c -> out.put((byte) c).put((byte) 0x11).put((byte) 0));
        out.putShort((short) 0xFFC4)
                .putShort((short) (3 + LONGEST_CODE + SIZES))
                .put((byte) 0);
        IntStream.rangeClosed(1, LONGEST_CODE)
                .forEach(length -> out.put((byte)
                        Arrays.stream(lengths).filter(own -> own == length).count()));
        Arrays.stream(sizes).forEach(size -> out.put((byte) size));
        out.putShort((short) 0xFFDA).putShort((short) (6 + 2 * channels)).put((byte) channels);
        IntStream.range(0, channels).forEach(c -> out.put((byte) c).put((byte) 0));
        out.put((byte) 1).putShort((short) 0);
        int end = pack(differences, codes, lengths, out.array(), out.position());
        return Arrays.copyOf(out.putShort(end, (short) 0xFFD9).array(), end + 2);
    }

    private static short[] differences(Bitmap image, int channels, Region tile) {
        short[] differences = new short[tile.width() * tile.height() * channels];
        int width = Math.min(tile.width(), image.width() - tile.x());
        int black = (int) Math.round(image.scale().levels().black());
        for (int c = 0; c < channels; c++) {
            short[] plane = image.samples().shorts(Math.max(0, image.channels() - 1 - c));
            int above = 1 << 15;
            for (int y = 0; y < Math.min(tile.height(), image.height() - tile.y()); y++) {
                int from = (tile.y() + y) * image.width() + tile.x();
                int to = y * tile.width() * channels + c;
                for (int x = 0, before = above; x < width; x++) {
                    int count = Math.max(0, (plane[from + x] & 0xFFFF) - black);
                    differences[to + x * channels] = (short) (count - before);
                    before = count;
                    above = x == 0 ? count : above;
                }
            }
        }
        return differences;
    }

    private static int size(int difference) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(Math.abs(difference));
    }

    /** Huffman's, with a spare symbol that takes the code of all ones. A floor on the counts keeps the codes short. */
    private static int[] codeLengths(int[] counts) {
        record Subtree(long weight, int members) {}

        long floor = Arrays.stream(counts).sum() / 1000 + 1L;
        PriorityQueue<Subtree> trees =
                new PriorityQueue<>(Comparator.comparingLong(Subtree::weight).thenComparingInt(Subtree::members));
        IntStream.rangeClosed(0, SIZES)
                .forEach(size -> trees.add(new Subtree(size < SIZES ? Math.max(floor, counts[size]) : 0, 1 << size)));
        int[] lengths = new int[SIZES];
        while (trees.size() > 1) {
            Subtree first = trees.remove();
            Subtree second = trees.remove();
            Subtree both = new Subtree(first.weight + second.weight, first.members | second.members);
            Arrays.setAll(lengths, size -> lengths[size] + ((both.members >> size) & 1));
            trees.add(both);
        }
        return lengths;
    }

    /** Returns where the bytes end. */
    private static int pack(short[] differences, int[] codes, int[] lengths, byte[] out, int start) {
        long bits = 0;
        int held = 0;
        int at = start;
        for (int i = 0; i <= differences.length; i++) {
            if (i < differences.length) {
                int difference = differences[i];
                int size = size(difference);
                // The one difference of 16 bits needs none of them.
                int extra = size & 15;
                bits = (((bits << lengths[size]) | codes[size]) << extra)
                        | ((difference + (difference >> 31)) & ((1 << extra) - 1));
                held += lengths[size] + extra;
            } else {
                bits = (bits << 7) | 0x7F;
                held += 7;
            }
            for (; held >= 8; held -= 8) {
                byte next = (byte) (bits >> (held - 8));
                out[at] = next;
                // A zero, which is there already, tells such a byte from a marker.
                at += next == -1 ? 2 : 1;
            }
        }
        return at;
    }
}

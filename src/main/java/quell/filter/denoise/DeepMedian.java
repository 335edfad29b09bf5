package quell.filter.denoise;

import java.util.Arrays;
import quell.engine.Tile;
import quell.engine.Workspace;
import quell.image.Region;
import quell.image.Samples;
import quell.kernel.MedianProgram;
import quell.kernel.ShortMedianKernels;
import quell.kernel.Window;

/**
 * The per-channel median of deep samples. A histogram of them would be too long, so a small block's samples are ranked
 * once, and the window is a set of ranks in which the median moves from bit to bit.
 */
final class DeepMedian {
    private static final int LEAST_SIDE = 32;

    private final Window window;
    private final Tile in;
    private final int[] keys;
    private final int[] ranks;
    private final long[] members;
    private int[] order;
    private int[] spare;
    private int count;
    private int word;
    private int below;

    private DeepMedian(Window window, Tile in, int length, Workspace work) {
        this.window = window;
        this.in = in;
        keys = work.ints(length);
        ranks = work.ints(length);
        order = work.ints(length);
        spare = work.ints(length);
        members = new long[length / Long.SIZE + 1];
    }

    static void select(Window window, Tile in, Tile out, Workspace work) {
        Region area = out.area();
        boolean whole = !in.shrinks() || in.image().contains(area.grow(window.radiusX(), window.radiusY()));
        if (whole && in.samples().isShort() && (window.equals(Window.square(1)) || window.equals(Window.square(2)))) {
            byNetwork(window.radiusX(), in, out, work);
            return;
        }
        if (whole
                && in.samples().isShort()
                && MedianProgram.suits(window)
                && ShortMedianKernels.get().isVector()) {
            byProgram(window, in, out, work);
            return;
        }
        int side = Math.max(LEAST_SIDE, 2 * Math.max(window.radiusX(), window.radiusY()));
        DeepMedian median =
                new DeepMedian(window, in, (side + 2 * window.radiusX()) * (side + 2 * window.radiusY()), work);
        for (Region block : area.split(side, side)) {
            work.checkCancelled();
            for (int c = 0; c < in.channels(); c++) {
                median.filter(block, c, out);
            }
        }
    }

    private static void byNetwork(int radius, Tile in, Tile out, Workspace work) {
        Region area = out.area();
        short[] scratch = work.shorts(ShortMedianKernels.scratchSize(area.width()));
        for (int c = 0; c < in.channels(); c++) {
            for (int y = area.y(); y < area.bottom(); y++) {
                ShortMedianKernels.get()
                        .row(
                                radius,
                                in.samples().shorts(c),
                                in.index(area.x(), y),
                                in.stride(),
                                scratch,
                                out.samples().shorts(c),
                                out.rowStart(y),
                                area.width());
            }
        }
    }

    private static void byProgram(Window window, Tile in, Tile out, Workspace work) {
        int together = MedianProgram.rowsTogether(window);
        MedianProgram several = MedianProgram.of(window, together);
        MedianProgram single = MedianProgram.of(window, 1);
        short[] scratch =
                work.shorts(Math.max(ShortMedianKernels.scratchSize(several), ShortMedianKernels.scratchSize(single)));
        for (Region band : out.area().split(MedianProgram.RUN, together)) {
            work.checkCancelled();
            MedianProgram program = band.height() == together ? several : single;
            for (int c = 0; c < in.channels(); c++) {
                for (int y = band.y(); y < band.bottom(); y += program.medians.length) {
                    ShortMedianKernels.get()
                            .run(
                                    program,
                                    in.samples().shorts(c),
                                    in.index(band.x() - window.radiusX(), y - window.radiusY()),
                                    in.stride(),
                                    2 * window.radiusX(),
                                    scratch,
                                    out.samples().shorts(c),
                                    out.index(band.x(), y),
                                    out.stride(),
                                    band.width());
                }
            }
        }
    }

    private void filter(Region block, int channel, Tile out) {
        Region read = block.grow(window.radiusX(), window.radiusY());
        rank(read, channel);
        int[] offsets = window.offsets(read.width());
        for (int y = block.y(); y < block.bottom(); y++) {
            Arrays.fill(members, 0);
            count = 0;
            word = 0;
            below = 0;
            int centre = (y - read.y()) * read.width() + window.radiusX();
            for (int offset : offsets) {
                toggle(ranks[centre + offset], 1);
            }
            for (int x = block.x(); x < block.right(); x++, centre++) {
                for (int dy = -window.radiusY(); x > block.x() && dy <= window.radiusY(); dy++) {
                    toggle(ranks[centre + dy * read.width() - window.radiusAt(dy) - 1], -1);
                    toggle(ranks[centre + dy * read.width() + window.radiusAt(dy)], 1);
                }
                int place = count == 0 ? centre : order[middleRank()];
                out.samples()
                        .set(
                                channel,
                                out.index(x, y),
                                in.value(read.x() + place % read.width(), read.y() + place / read.width(), channel));
            }
        }
    }

    /** A radix sort. What a shrinking border leaves out gets rank −1. */
    private void rank(Region read, int channel) {
        Samples samples = in.samples();
        int length = 0;
        for (int y = read.y(), place = 0; y < read.bottom(); y++) {
            for (int x = read.x(); x < read.right(); x++, place++) {
                float value = samples.get(channel, in.index(x, y));
                int bits = Float.floatToRawIntBits(value);
                keys[place] = samples.isShort() ? (int) value : bits ^ ((bits >> 31) | Integer.MIN_VALUE);
                ranks[place] = -1;
                order[length] = place;
                length += in.shrinks() && !in.image().contains(x, y) ? 0 : 1;
            }
        }
        for (int shift = 0; shift < (samples.isShort() ? Short.SIZE : Integer.SIZE); shift += Byte.SIZE) {
            int[] starts = new int[257];
            for (int i = 0; i < length; i++) {
                starts[1 + ((keys[order[i]] >>> shift) & 0xFF)]++;
            }
            for (int digit = 1; digit < starts.length; digit++) {
                starts[digit] += starts[digit - 1];
            }
            for (int i = 0; i < length; i++) {
                spare[starts[(keys[order[i]] >>> shift) & 0xFF]++] = order[i];
            }
            int[] sorted = spare;
            spare = order;
            order = sorted;
        }
        for (int rank = 0; rank < length; rank++) {
            ranks[order[rank]] = rank;
        }
    }

    private void toggle(int rank, int change) {
        if (rank >= 0) {
            members[rank >> 6] ^= 1L << rank;
            count += change;
            below += change & (((rank >> 6) - word) >> 31);
        }
    }

    private int middleRank() {
        int wanted = count / 2;
        while (below > wanted) {
            below -= Long.bitCount(members[--word]);
        }
        while (below + Long.bitCount(members[word]) <= wanted) {
            below += Long.bitCount(members[word++]);
        }
        long bits = members[word];
        for (int skipped = below; skipped < wanted; skipped++) {
            bits &= bits - 1;
        }
        return word * Long.SIZE + Long.numberOfTrailingZeros(bits);
    }
}

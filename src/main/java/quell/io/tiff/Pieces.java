package quell.io.tiff;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;
import quell.disk.ByteSource;
import quell.io.codec.BadImageException;
import quell.metadata.Bytes;
import quell.metadata.Directory;
import quell.metadata.DirectoryWriter;
import quell.metadata.Tags;

/** The strips or tiles that hold a page's samples. */
final class Pieces {
    private final boolean tiled;
    private final long[] offsets;
    private final long[] lengths;

    private Pieces(boolean tiled, long[] offsets, long[] lengths) {
        this.tiled = tiled;
        this.offsets = offsets;
        this.lengths = lengths;
    }

    Pieces(Directory page) {
        this.tiled = page.has(Tags.TILE_OFFSETS);
        this.offsets = page.integers(tiled ? Tags.TILE_OFFSETS : Tags.STRIP_OFFSETS);
        this.lengths = page.integers(tiled && page.has(Tags.TILE_LENGTHS) ? Tags.TILE_LENGTHS : Tags.STRIP_LENGTHS);
    }

    /** The same pieces further on in the file. */
    Pieces shifted(long bytes) {
        return new Pieces(
                tiled, Arrays.stream(offsets).map(offset -> offset + bytes).toArray(), lengths);
    }

    /** How many sets of pieces a page has: one for each sample if it is planar. */
    static int planesOf(Directory page) {
        return page.integer(Tags.PLANAR, 1) == 2
                ? (int) Math.max(1, Math.min(0xFFFF, page.integer(Tags.SAMPLES_PER_PIXEL, 1)))
                : 1;
    }

    Pieces ofPlane(int plane, int planes) {
        int count = offsets.length / planes;
        return new Pieces(
                tiled,
                Arrays.stream(offsets).skip((long) plane * count).limit(count).toArray(),
                Arrays.stream(lengths).skip((long) plane * count).limit(count).toArray());
    }

    int count() {
        return offsets.length;
    }

    boolean isLeftOut(int index) {
        return offsets[index] == 0 && index < lengths.length && lengths[index] == 0;
    }

    /** The same with one piece standing in for those that are left out. */
    Pieces filledWith(int model) {
        int[] sources = IntStream.range(0, Math.min(offsets.length, lengths.length))
                .map(i -> isLeftOut(i) ? model : i)
                .toArray();
        return at(
                Arrays.stream(sources).mapToLong(i -> offsets[i]).toArray(),
                Arrays.stream(sources).mapToLong(i -> lengths[i]).toArray());
    }

    /** The stored bytes of one, as far as the file has them. */
    byte[] read(int index, ByteSource file) {
        return file.read(offsets[index], Math.toIntExact(length(index, file)));
    }

    private long length(int i, ByteSource file) {
        long next = i + 1 < offsets.length && offsets[i + 1] > offsets[i] ? offsets[i + 1] : file.size();
        return Math.max(0, Math.min(i < lengths.length ? lengths[i] : next - offsets[i], file.size() - offsets[i]));
    }

    /** As many pieces of the same kind, at other places. */
    Pieces at(long[] otherOffsets, long[] otherLengths) {
        return new Pieces(tiled, otherOffsets, otherLengths);
    }

    static void refuseHuge(double bytes) throws BadImageException {
        if (bytes > Integer.MAX_VALUE - (1 << 24)) {
            throw new BadImageException("a page of this TIFF is larger than 2 GB, which is the most that Quell opens");
        }
    }

    long start() {
        return offsets.length == 0 ? 0 : offsets[0];
    }

    boolean isWhole(ByteSource file) {
        return offsets.length > 0 && !isCutOff(file) && (lengths.length < offsets.length || end() <= file.size());
    }

    /** Where the last of them ends. Without their lengths, that could be anywhere. */
    long end() {
        return lengths.length < offsets.length
                ? Long.MAX_VALUE
                : IntStream.range(0, offsets.length)
                        .mapToLong(i -> offsets[i] + lengths[i])
                        .max()
                        .orElse(0);
    }

    /** Some writers overstate the last length, so only a piece that is wholly missing counts. */
    boolean isCutOff(ByteSource file) {
        return Arrays.stream(offsets).anyMatch(offset -> offset < 0 || offset >= file.size());
    }

    /** Whether they are all in the file, and cut {@code total} bytes into strips of one length and a rest. */
    boolean areStrips(long length, long total, ByteSource file) {
        return !tiled
                && length > 0
                && offsets.length == (total + length - 1) / length
                && lengths.length == offsets.length
                && isWhole(file)
                && IntStream.range(0, lengths.length).allMatch(i -> lengths[i] == Math.min(length, total - i * length));
    }

    /** Reads them as one run of shorts, a little at a time, since fresh memory costs more than the reading. */
    void readInto(ShortBuffer target, ByteOrder order, ByteSource file) {
        ByteBuffer part = ByteBuffer.allocate(1 << 16).order(order);
        for (int i = 0; i < offsets.length; i++) {
            for (long done = 0; done < lengths[i]; done += part.capacity()) {
                int length = (int) Math.min(part.capacity(), lengths[i] - done);
                file.read(offsets[i] + done, part.array(), 0, length);
                target.put(part.limit(length).asShortBuffer());
            }
        }
    }

    /** A TIFF of these pieces alone, under tags that may say something else of them than the file did. */
    byte[] standalone(Directory tags, ByteSource file) throws BadImageException {
        long[] kept = new long[offsets.length];
        long[] moved = new long[offsets.length];
        long end = 8;
        for (int i = 0; i < offsets.length; i++) {
            kept[i] = length(i, file);
            moved[i] = end;
            end += kept[i];
        }
        refuseHuge((double) end);
        Directory described = tags.withoutChildren()
                .keeping(Tags::isCoding)
                .without(
                        Tags.STRIP_OFFSETS,
                        Tags.STRIP_LENGTHS,
                        Tags.TILE_OFFSETS,
                        Tags.TILE_LENGTHS,
                        Tags.SUB_IMAGES,
                        Tags.SUBFILE_TYPE)
                .with(Tags.WIDTH, Directory.LONG, tags.integer(Tags.WIDTH, 0))
                .with(Tags.HEIGHT, Directory.LONG, tags.integer(Tags.HEIGHT, 0))
                .with(tiled ? Tags.TILE_OFFSETS : Tags.STRIP_OFFSETS, Directory.LONG, moved)
                .with(tiled ? Tags.TILE_LENGTHS : Tags.STRIP_LENGTHS, Directory.LONG, kept);
        DirectoryWriter writer = new DirectoryWriter(described, false);
        int start = (int) (end + end % 2);
        Bytes directory = writer.directory(described, start, true);
        ByteBuffer whole = ByteBuffer.allocate(start + directory.length());
        whole.put(writer.head(8, start).buffer()).put(start, directory.toArray());
        for (int i = 0; i < offsets.length; i++) {
            file.read(offsets[i], whole.array(), (int) moved[i], (int) kept[i]);
        }
        return whole.array();
    }
}

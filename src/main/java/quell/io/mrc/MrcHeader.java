package quell.io.mrc;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import quell.image.Mapping;
import quell.image.Region;
import quell.io.codec.NumberType;
import quell.io.codec.PlaneLayout;
import quell.metadata.Bytes;

/** The 1024 bytes that open an MRC file, and its extended header (MRC2014; Cheng and others, 2015). */
final class MrcHeader {
    static final int LENGTH = 1024;
    static final int SIGNATURE = 208;

    // Positions in bytes. Those of three numbers are for columns, rows and sections, or for x, y and z.
    private static final int MODE = 12;
    private static final int START = 16;
    private static final int SAMPLING = 28;
    private static final int CELL = 40;
    private static final int ANGLES = 52;
    private static final int AXES = 64;
    private static final int STATISTICS = 76;
    private static final int SPACE_GROUP = 88;
    private static final int EXTENDED_LENGTH = 92;
    private static final int EXTENDED_TYPE = 104;
    private static final int FORMAT_VERSION = 108;
    private static final int IMOD_STAMP = 152;
    private static final int ORIGIN = 196;
    private static final int DEVIATION = 216;
    private static final int LABEL_COUNT = 220;
    private static final int LABELS = 224;
    private static final int LABEL_LENGTH = 80;
    private static final int MOST_LABELS = 10;
    private static final int IMOD = 1_146_047_817;
    private static final Map<Integer, NumberType> MODES = Map.of(
            0,
            NumberType.SIGNED_8,
            1,
            NumberType.SIGNED_16,
            2,
            NumberType.FLOAT_32,
            6,
            NumberType.UNSIGNED_16,
            12,
            NumberType.FLOAT_16);

    private final ByteBuffer bytes;

    /** Old files have no stamp for their byte order, so it is the one in which the sizes are small. */
    MrcHeader(byte[] content) {
        bytes = ByteBuffer.wrap(content);
        long big = IntStream.range(0, 4)
                .mapToLong(i -> Integer.toUnsignedLong(bytes.getInt(4 * i)))
                .sum();
        long little = IntStream.range(0, 4)
                .mapToLong(i -> Integer.toUnsignedLong(Integer.reverseBytes(bytes.getInt(4 * i))))
                .sum();
        bytes.order(big < little ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    }

    /** For a stack of images, whose pixels have the given sides in ångströms, or 0. */
    static MrcHeader blank(Region size, double across, double down) {
        MrcHeader header = new MrcHeader(new byte[LENGTH]);
        int[] lengths = {size.width(), size.height(), 1};
        for (int axis = 0; axis < 3; axis++) {
            header.bytes
                    .putInt(4 * axis, lengths[axis])
                    .putInt(SAMPLING + 4 * axis, lengths[axis])
                    .putInt(AXES + 4 * axis, axis + 1);
            header.bytes
                    .putFloat(CELL + 4 * axis, (float) (lengths[axis] * (axis == 1 ? down : across)))
                    .putFloat(ANGLES + 4 * axis, 90);
        }
        header.bytes
                .putInt(FORMAT_VERSION, 20_141)
                .put(SIGNATURE, Bytes.ofLatin1("MAP DD").toArray());
        return header;
    }

    Region size() {
        return Region.ofSize(bytes.getInt(0), bytes.getInt(4));
    }

    int pages() {
        return bytes.getInt(8);
    }

    int mode() {
        return bytes.getInt(MODE);
    }

    int extendedLength() {
        return bytes.getInt(EXTENDED_LENGTH);
    }

    /** Empty for a mode that Quell does not read. IMOD's bytes are unsigned unless it says otherwise. */
    Optional<NumberType> type() {
        boolean isUnsigned = mode() == 0 && bytes.getInt(IMOD_STAMP) == IMOD && (bytes.getInt(IMOD_STAMP + 4) & 1) == 0;
        return Optional.ofNullable(isUnsigned ? NumberType.UNSIGNED_8 : MODES.get(mode()));
    }

    PlaneLayout layout() {
        return new PlaneLayout(size(), 1, type().orElseThrow(), bytes.order(), true);
    }

    void setType(NumberType type) {
        MODES.forEach((mode, own) -> bytes.putInt(MODE, own == type ? mode : mode()));
    }

    /** The place among x, y and z of the columns (0), rows (1) or sections (2). */
    private int place(int axis) {
        int stated = bytes.getInt(AXES + 4 * axis);
        return 4 * (stated >= 1 && stated <= 3 ? stated - 1 : axis);
    }

    /** In ångströms, along the columns, rows or sections; 0 if it is not stated. */
    double voxel(int axis) {
        int sampling = bytes.getInt(SAMPLING + place(axis));
        return sampling > 0 ? (double) bytes.getFloat(CELL + place(axis)) / sampling : 0;
    }

    private void setLength(int axis, int length, double voxel) {
        bytes.putInt(4 * axis, length).putInt(SAMPLING + place(axis), length).putFloat(CELL + place(axis), (float)
                (length * voxel));
    }

    /** The voxel size follows any mapping, and the origin a crop. */
    void follow(Mapping moved) {
        double across = voxel(0);
        double down = voxel(1);
        setLength(0, moved.to().width(), moved.pixelWidth(across, down));
        setLength(1, moved.to().height(), moved.pixelHeight(across, down));
        if (moved.isAffine() && moved.xx() == 1 && moved.yy() == 1) {
            // Rows count from the bottom. A file places itself by its origin, or if that is 0 by its first indices.
            double[] shifts = {-moved.dx(), moved.from().height() - moved.to().height() + moved.dy()};
            boolean hasOrigin = IntStream.range(0, 3).anyMatch(i -> bytes.getFloat(ORIGIN + 4 * i) != 0);
            for (int axis = 0; axis < 2; axis++) {
                // IMOD's origin has the other sign.
                double move = shifts[axis]
                        * voxel(axis)
                        * (bytes.getInt(IMOD_STAMP) == IMOD && (bytes.getInt(IMOD_STAMP + 4) & 4) == 0 ? -1 : 1);
                bytes.putFloat(
                        ORIGIN + place(axis), (float) (bytes.getFloat(ORIGIN + place(axis)) + (hasOrigin ? move : 0)));
                bytes.putInt(START + 4 * axis, bytes.getInt(START + 4 * axis) + (hasOrigin ? 0 : (int) shifts[axis]));
            }
        }
    }

    /** The same for another number of pages, without the extended header, which has an entry for each. */
    MrcHeader withPages(int pages) {
        MrcHeader other = new MrcHeader(Arrays.copyOf(bytes.array(), LENGTH));
        other.setLength(2, bytes.getInt(SPACE_GROUP) == 0 ? 1 : pages, voxel(2));
        other.bytes.putInt(8, pages).putInt(EXTENDED_LENGTH, 0).putInt(EXTENDED_TYPE, 0);
        return other;
    }

    void setStatistics(DoubleSummaryStatistics values, double deviation) {
        bytes.putFloat(STATISTICS, (float) values.getMin()).putFloat(STATISTICS + 4, (float) values.getMax());
        bytes.putFloat(STATISTICS + 8, (float) values.getAverage()).putFloat(DEVIATION, (float) deviation);
    }

    List<String> labels() {
        return IntStream.range(0, Math.max(0, Math.min(MOST_LABELS, bytes.getInt(LABEL_COUNT))))
                .mapToObj(i -> Bytes.of(bytes.array(), LABELS + LABEL_LENGTH * i, LABELS + LABEL_LENGTH * (i + 1))
                        .latin1())
                .toList();
    }

    /** Returns whether there was room for them. */
    boolean setLabels(List<String> labels) {
        if (labels.size() > MOST_LABELS) {
            return false;
        }
        bytes.putInt(LABEL_COUNT, labels.size()).put(LABELS, new byte[MOST_LABELS * LABEL_LENGTH]);
        IntStream.range(0, labels.size())
                .forEach(i -> bytes.put(
                        LABELS + LABEL_LENGTH * i, Bytes.ofLatin1(labels.get(i)).toArray()));
        return true;
    }

    byte[] toArray() {
        return bytes.array().clone();
    }
}

package quell.io.codec;

import java.nio.ByteBuffer;
import quell.image.Halves;

/** How a format without compression stores one sample. */
public enum NumberType {
    UNSIGNED_8(1),
    SIGNED_8(1),
    UNSIGNED_16(2),
    SIGNED_16(2),
    SIGNED_32(4),
    SIGNED_64(8),
    FLOAT_16(2),
    FLOAT_32(4),
    FLOAT_64(8);

    private final int bytes;

    NumberType(int bytes) {
        this.bytes = bytes;
    }

    public int bytes() {
        return bytes;
    }

    public double get(ByteBuffer row, int x) {
        return switch (this) {
            case UNSIGNED_8 -> row.get(x) & 0xFF;
            case SIGNED_8 -> row.get(x);
            case UNSIGNED_16 -> row.getChar(2 * x);
            case SIGNED_16 -> row.getShort(2 * x);
            case SIGNED_32 -> (double) row.getInt(4 * x);
            case SIGNED_64 -> (double) row.getLong(8 * x);
            case FLOAT_16 -> Halves.toFloat(row.getShort(2 * x));
            case FLOAT_32 -> row.getFloat(4 * x);
            case FLOAT_64 -> row.getDouble(8 * x);
        };
    }

    /** The value must be one that it holds. */
    public void put(ByteBuffer row, int x, double value) {
        switch (this) {
            case UNSIGNED_8, SIGNED_8 -> row.put(x, (byte) (int) value);
            case UNSIGNED_16, SIGNED_16 -> row.putShort(2 * x, (short) (int) value);
            case SIGNED_32 -> row.putInt(4 * x, (int) value);
            case SIGNED_64 -> row.putLong(8 * x, (long) value);
            case FLOAT_16 -> row.putShort(2 * x, (short) Halves.of((float) value));
            case FLOAT_32 -> row.putFloat(4 * x, (float) value);
            case FLOAT_64 -> row.putDouble(8 * x, value);
        }
    }
}

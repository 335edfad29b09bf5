package quell.disk;

import java.io.IOException;

/** Bytes that can be read anywhere: a file in memory, or one too large for that. */
public interface ByteSource {
    long size();

    /** Fills a part of {@code target}. The stretch must lie within the source. A disk's failure is unchecked. */
    void read(long position, byte[] target, int start, int length);

    /** Fails if the bytes are no longer those that were opened. */
    default void requireUnchanged() throws IOException {}

    default byte[] read(long position, int length) {
        byte[] bytes = new byte[length];
        read(position, bytes, 0, length);
        return bytes;
    }

    static ByteSource of(byte[] bytes) {
        return new ByteSource() {
            @Override
            public long size() {
                return bytes.length;
            }

            @Override
            public void read(long position, byte[] target, int start, int length) {
                System.arraycopy(bytes, (int) position, target, start, length);
            }
        };
    }
}

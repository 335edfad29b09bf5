package quell.metadata;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.IntStream;

/** An immutable run of bytes. */
public final class Bytes {
    public static final Bytes EMPTY = new Bytes(new byte[0]);

    private final byte[] content;

    private Bytes(byte[] content) {
        this.content = content;
    }

    public static Bytes of(byte[] content) {
        return new Bytes(content.clone());
    }

    public static Bytes of(byte[] source, int from, int to) {
        return new Bytes(Arrays.copyOfRange(source, from, to));
    }

    /** One byte for each character. */
    public static Bytes ofLatin1(String text) {
        return new Bytes(text.getBytes(StandardCharsets.ISO_8859_1));
    }

    public int length() {
        return content.length;
    }

    public boolean isEmpty() {
        return content.length == 0;
    }

    /** The byte at {@code index}, unsigned. */
    public int at(int index) {
        return content[index] & 0xFF;
    }

    public boolean startsWith(String latin1) {
        return slice(0, latin1.length()).latin1().equals(latin1);
    }

    /** The part between two positions, as far as it exists. */
    public Bytes slice(int from, int to) {
        int end = Math.max(0, Math.min(to, content.length));
        return of(content, Math.max(0, Math.min(from, end)), end);
    }

    public Bytes from(int start) {
        return slice(start, content.length);
    }

    public Bytes plus(Bytes more) {
        byte[] joined = Arrays.copyOf(content, content.length + more.content.length);
        System.arraycopy(more.content, 0, joined, content.length, more.content.length);
        return new Bytes(joined);
    }

    /** One character for each byte, which makes any bytes safe to search and edit as text. */
    public String latin1() {
        return new String(content, StandardCharsets.ISO_8859_1);
    }

    /** Whether every byte is filler, as programs leave to round a file's length. */
    public boolean isPadding() {
        return IntStream.range(0, content.length)
                .allMatch(i -> content[i] == 0 || content[i] == -1 || Character.isWhitespace(content[i]));
    }

    public boolean isUtf8() {
        return Arrays.equals(content, new String(content, StandardCharsets.UTF_8).getBytes(StandardCharsets.UTF_8));
    }

    /** A big-endian, read-only view. */
    public ByteBuffer buffer() {
        return ByteBuffer.wrap(content).asReadOnlyBuffer();
    }

    public byte[] toArray() {
        return content.clone();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Bytes bytes && Arrays.equals(content, bytes.content);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(content);
    }
}

package quell.io.pdf;

import java.io.IOException;
import org.apache.pdfbox.io.RandomAccessRead;
import org.apache.pdfbox.io.RandomAccessReadView;
import quell.disk.ByteSource;

/** A {@link ByteSource} as PDFBox reads it, mostly a byte at a time. It is for one thread, and closes nothing. */
final class SourceReader implements RandomAccessRead {
    private final ByteSource source;
    private final byte[] buffer = new byte[1 << 13];
    private long bufferStart;
    private int buffered;
    private long position;

    SourceReader(ByteSource source) {
        this.source = source;
    }

    @Override
    public int read() {
        return fill() ? buffer[(int) (position++ - bufferStart)] & 0xFF : -1;
    }

    @Override
    public int read(byte[] target, int start, int length) {
        int done = 0;
        while (done < length && fill()) {
            int count = (int) Math.min(length - done, bufferStart + buffered - position);
            System.arraycopy(buffer, (int) (position - bufferStart), target, start + done, count);
            position += count;
            done += count;
        }
        return done == 0 && length > 0 ? -1 : done;
    }

    /** Brings the present byte into the buffer, unless the source has ended. */
    private boolean fill() {
        if (isEOF()) {
            return false;
        }
        if (position < bufferStart || position >= bufferStart + buffered) {
            int count = (int) Math.min(buffer.length, source.size() - position);
            buffered = 0;
            source.read(position, buffer, 0, count);
            bufferStart = position;
            buffered = count;
        }
        return true;
    }

    @Override
    public long getPosition() {
        return position;
    }

    @Override
    public void seek(long place) throws IOException {
        if (place < 0) {
            throw new IOException("a position lies before the start of the file");
        }
        position = Math.min(place, source.size());
    }

    @Override
    public long length() {
        return source.size();
    }

    @Override
    public boolean isEOF() {
        return position >= source.size();
    }

    @Override
    public RandomAccessReadView createView(long start, long length) {
        return new RandomAccessReadView(this, start, length);
    }

    @Override
    public boolean isClosed() {
        return false;
    }

    @Override
    public void close() {}
}

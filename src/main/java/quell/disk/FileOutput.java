package quell.disk;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;

/** A file that is being written, for formats that can only fill in their head at the end. */
public final class FileOutput extends BufferedOutputStream {
    private final FileChannel channel;

    public FileOutput(FileChannel channel) {
        super(Channels.newOutputStream(channel), 1 << 16);
        this.channel = channel;
    }

    public long position() throws IOException {
        return channel.position() + count;
    }

    public void overwriteHead(byte[] head) throws IOException {
        flush();
        for (ByteBuffer rest = ByteBuffer.wrap(head); rest.hasRemaining(); ) {
            channel.write(rest, rest.position());
        }
    }

    /** Drops all that has been written. */
    public void restart() throws IOException {
        flush();
        channel.truncate(0);
    }
}

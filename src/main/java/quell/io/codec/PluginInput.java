package quell.io.codec;

import javax.imageio.stream.ImageInputStreamImpl;
import quell.engine.Job;

/**
 * A file's bytes for TwelveMonkeys' TIFF and WebP decoders. They refuse an image that is a few hundred times larger
 * than its file, which a nearly blank page is. Quell checks sizes against the memory instead, so this overstates the
 * length. It also ends a cancelled job, since the WebP decoder ignores an abort.
 */
final class PluginInput extends ImageInputStreamImpl {
    // Times the decoders' ratio of 512, this is more than any array can hold.
    private static final long LEAST_LENGTH = 32 << 20;

    private final byte[] bytes;
    private final Job job;

    PluginInput(byte[] bytes, Job job) {
        this.bytes = bytes;
        this.job = job;
    }

    @Override
    public int read() {
        job.checkCancelled();
        bitOffset = 0;
        return streamPos >= bytes.length ? -1 : bytes[(int) streamPos++] & 0xFF;
    }

    @Override
    public int read(byte[] target, int start, int wanted) {
        job.checkCancelled();
        bitOffset = 0;
        if (streamPos >= bytes.length) {
            return wanted == 0 ? 0 : -1;
        }
        int count = (int) Math.min(wanted, bytes.length - streamPos);
        System.arraycopy(bytes, (int) streamPos, target, start, count);
        streamPos += count;
        return count;
    }

    @Override
    public long length() {
        return Math.max(LEAST_LENGTH, bytes.length);
    }
}

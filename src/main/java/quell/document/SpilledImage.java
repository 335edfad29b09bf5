package quell.document;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import quell.image.Bitmap;
import quell.image.Region;
import quell.io.Picture;
import quell.io.metadata.Metadata;

/** An image's pixels in a temporary file, which the system deletes when it is closed or Quell ends, however that is. */
final class SpilledImage implements AutoCloseable {
    private static final int CHUNK_PIXELS = 1 << 18;

    private final FileChannel file;
    private final Region bounds;
    private final Metadata metadata;
    private final List<String> losses;

    private SpilledImage(FileChannel file, Picture picture) {
        this.file = file;
        this.bounds = picture.bitmap().bounds();
        this.metadata = picture.metadata();
        this.losses = picture.losses();
    }

    /** Empty if the disk will not take it. */
    static Optional<SpilledImage> write(Picture picture) {
        Bitmap image = picture.bitmap();
        SpilledImage spilled = null;
        try {
            Path path = Files.createTempFile("quell-history", null);
            spilled = new SpilledImage(
                    FileChannel.open(
                            path,
                            StandardOpenOption.READ,
                            StandardOpenOption.WRITE,
                            StandardOpenOption.DELETE_ON_CLOSE),
                    picture);
            ByteBuffer chunk = ByteBuffer.allocate(4 * CHUNK_PIXELS).order(ByteOrder.nativeOrder());
            for (int at = 0; at < image.pixels().length; at += CHUNK_PIXELS) {
                int count = Math.min(CHUNK_PIXELS, image.pixels().length - at);
                chunk.clear().limit(4 * count).asIntBuffer().put(image.pixels(), at, count);
                while (chunk.hasRemaining()) {
                    spilled.file.write(chunk);
                }
            }
            return Optional.of(spilled);
        } catch (IOException full) {
            Optional.ofNullable(spilled).ifPresent(SpilledImage::close);
            return Optional.empty();
        }
    }

    long bytes() {
        return 4 * bounds.area();
    }

    Picture read() {
        int[] pixels = new int[bounds.width() * bounds.height()];
        ByteBuffer chunk = ByteBuffer.allocate(4 * CHUNK_PIXELS).order(ByteOrder.nativeOrder());
        try {
            for (int at = 0; at < pixels.length; at += CHUNK_PIXELS) {
                int count = Math.min(CHUNK_PIXELS, pixels.length - at);
                chunk.clear().limit(4 * count);
                while (chunk.hasRemaining()) {
                    if (file.read(chunk, 4L * at + chunk.position()) < 0) {
                        throw new EOFException();
                    }
                }
                chunk.flip().asIntBuffer().get(pixels, at, count);
            }
        } catch (ClosedChannelException documentClosed) {
            throw new CancellationException();
        } catch (IOException failure) {
            throw new UncheckedIOException(
                    "an earlier state could not be read back from the temporary folder", failure);
        }
        return new Picture(Bitmap.wrap(bounds.width(), bounds.height(), pixels), metadata, losses);
    }

    @Override
    public void close() {
        try {
            file.close();
        } catch (IOException ignored) {
            // Its content is no longer wanted.
        }
    }
}

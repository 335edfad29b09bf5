package quell.document;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import quell.image.Bitmap;
import quell.image.Scale;
import quell.picture.Picture;

/** An image's pixels in a temporary file, which the system deletes when it is closed or Quell ends, however that is. */
final class SpilledImage implements AutoCloseable {
    private final FileChannel file;
    // All of the picture but its pixels.
    private final Picture husk;
    private final Scale scale;
    private final long bytes;

    private SpilledImage(FileChannel file, Picture picture) {
        this.file = file;
        this.husk = picture.with(Bitmap.wrap(1, 1, new int[1]), picture.metadata());
        this.scale = picture.bitmap().scale();
        this.bytes = picture.bitmap().bytes();
    }

    /** Empty if the disk will not take it. */
    static Optional<SpilledImage> write(Picture picture) {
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
            RawBitmap.write(picture.bitmap(), Channels.newOutputStream(spilled.file));
            return Optional.of(spilled);
        } catch (IOException full) {
            Optional.ofNullable(spilled).ifPresent(SpilledImage::close);
            return Optional.empty();
        }
    }

    long bytes() {
        return bytes;
    }

    synchronized Picture read() {
        try {
            return husk.with(RawBitmap.read(Channels.newInputStream(file.position(0)), scale), husk.metadata());
        } catch (ClosedChannelException documentClosed) {
            throw new CancellationException();
        } catch (IOException failure) {
            throw new UncheckedIOException(
                    "an earlier state could not be read back from the temporary folder", failure);
        }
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

package quell.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import quell.engine.Job;
import quell.image.Bitmap;
import quell.io.metadata.ByteSource;
import quell.io.metadata.Bytes;
import quell.io.metadata.Directory;
import quell.io.metadata.DirectoryReader;
import quell.io.metadata.Metadata;

/**
 * The small picture that a camera puts in a JPEG's EXIF block, which reads a hundred times faster than the large one.
 */
public final class EmbeddedThumbnail {
    // The block is at most 64 kB long, and nearly always the first or the second.
    private static final int HEAD = 1 << 17;
    private static final String EXIF = "Exif\0\0";
    private static final int START = 0x201;
    private static final int LENGTH = 0x202;

    private EmbeddedThumbnail() {}

    /** Upright. Empty if there is none that can be read. */
    public static Optional<Picture> of(Path file, Job job) {
        if (!ImageFormat.ofName(file).equals(Optional.of(ImageFormat.JPEG))) {
            return Optional.empty();
        }
        try (InputStream in = Files.newInputStream(file)) {
            Bytes head = Bytes.of(in.readNBytes(HEAD));
            int at = head.latin1().indexOf(EXIF);
            Bytes block = head.from(at < 0 ? head.length() : at + EXIF.length());
            DirectoryReader directories = new DirectoryReader(ByteSource.of(block.toArray()));
            Optional<Directory> small = directories.next().flatMap(main -> directories.next());
            long start = small.map(tags -> tags.integer(START, 0)).orElse(0L);
            long end = start + small.map(tags -> tags.integer(LENGTH, 0)).orElse(0L);
            if (start <= 0 || end <= start || end > block.length()) {
                return Optional.empty();
            }
            Bitmap stored = ImageLoader.read(
                            file, block.slice((int) start, (int) end).toArray(), job)
                    .bitmap();
            return Optional.of(
                    Picture.of(Metadata.NONE.withExifBlock(block).orientation().apply(stored)));
        } catch (IOException unreadable) {
            return Optional.empty();
        }
    }
}

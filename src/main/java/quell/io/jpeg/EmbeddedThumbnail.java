package quell.io.jpeg;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import quell.disk.ByteSource;
import quell.disk.FileNames;
import quell.disk.Holding;
import quell.engine.Job;
import quell.image.Bitmap;
import quell.io.codec.Reading;
import quell.metadata.Bytes;
import quell.metadata.Directory;
import quell.metadata.DirectoryReader;
import quell.metadata.Metadata;
import quell.picture.Picture;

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
        JpegCodec codec = new JpegCodec();
        if (!codec.extensions().contains(FileNames.extension(file).toLowerCase(Locale.ROOT))) {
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
            ByteSource jpeg = ByteSource.of(block.slice((int) start, (int) end).toArray());
            Bitmap stored = codec.open(new Reading(file, codec, jpeg, Holding.NOTHING, "", pixels -> {}), job)
                    .page(0, job)
                    .bitmap();
            return Optional.of(
                    Picture.of(Metadata.NONE.withExifBlock(block).orientation().apply(stored)));
        } catch (IOException unreadable) {
            return Optional.empty();
        }
    }
}

package quell.document;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import quell.disk.Identity;
import quell.io.ImageFormat;

/**
 * The file behind a document, as it was when Quell last read or wrote it.
 *
 * @param stamp its time and size then
 */
public record FileLink(Path path, ImageFormat format, Role role, String stamp) {
    /** What replacing the file would cost. */
    public enum Role {
        /** It is as it was opened. */
        ORIGINAL,
        /** The document wrote it, and no other file holds the picture. */
        SOLE,
        /** The document wrote it, and the original is still there. */
        COPY
    }

    /** The file as it is now. */
    public static FileLink to(Path path, ImageFormat format, Role role) {
        return new FileLink(path.toAbsolutePath(), format, role, stampOf(path));
    }

    /** Whether another program has written it since. A file that is gone has nothing to lose. */
    public boolean changedOnDisk() {
        String now = stampOf(path);
        return !now.isEmpty() && !now.equals(stamp);
    }

    public boolean isSameFile(Path other) {
        return Identity.isSameFile(path, other);
    }

    /** A file's time and size, or nothing if it is gone. */
    public static String stampOf(Path path) {
        try {
            BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
            return attributes.lastModifiedTime() + " " + attributes.size();
        } catch (IOException missing) {
            return "";
        }
    }
}

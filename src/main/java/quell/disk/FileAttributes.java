package quell.disk;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.AclFileAttributeView;
import java.nio.file.attribute.BasicFileAttributeView;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserDefinedFileAttributeView;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Passes what the file system knows of a file on to the one that replaces it. Memory cards have none of this, and only
 * root may give a file away, so no failure here stops a save.
 */
public final class FileAttributes {
    // macOS keeps a custom icon there, which would show the old pixels.
    private static final String RESOURCE_FORK = "com.apple.ResourceFork";

    private interface Attempt {
        void run() throws IOException;
    }

    private FileAttributes() {}

    public static void copy(Path from, Path to) {
        attempt(() -> copyExtended(from, to));
        attempt(() -> copyAccessList(from, to));
        attempt(() -> copyPosix(from, to));
    }

    public static void copyDates(Path from, Path to) {
        attempt(() -> {
            BasicFileAttributes old = Files.readAttributes(from, BasicFileAttributes.class);
            Files.getFileAttributeView(to, BasicFileAttributeView.class)
                    .setTimes(old.lastModifiedTime(), old.lastAccessTime(), old.creationTime());
        });
    }

    /** Shuts out of a file whoever may not read its source. */
    static void restrictTo(Path source, Path file) {
        attempt(() -> {
            PosixFileAttributeView view = Files.getFileAttributeView(file, PosixFileAttributeView.class);
            if (view == null || Files.getFileAttributeView(source, PosixFileAttributeView.class) == null) {
                return;
            }
            PosixFileAttributes limit = Files.readAttributes(source, PosixFileAttributes.class);
            if (!limit.permissions().contains(PosixFilePermission.OTHERS_READ)) {
                PosixFileAttributes own = view.readAttributes();
                boolean groupReads = limit.permissions().contains(PosixFilePermission.GROUP_READ)
                        && limit.group().equals(own.group());
                Set<PosixFilePermission> allowed = new HashSet<>(own.permissions());
                allowed.retainAll(PosixFilePermissions.fromString(groupReads ? "rwxrwx---" : "rwx------"));
                view.setPermissions(allowed);
            }
        });
    }

    /** File managers keep tags, ratings and comments in these. */
    private static void copyExtended(Path from, Path to) throws IOException {
        UserDefinedFileAttributeView old = Files.getFileAttributeView(from, UserDefinedFileAttributeView.class);
        for (String name : old == null ? List.<String>of() : old.list()) {
            if (!name.equals(RESOURCE_FORK)) {
                attempt(() -> Files.setAttribute(to, "user:" + name, valueOf(old, name)));
            }
        }
    }

    private static ByteBuffer valueOf(UserDefinedFileAttributeView view, String name) throws IOException {
        ByteBuffer value = ByteBuffer.allocate(view.size(name));
        view.read(name, value);
        return value.flip();
    }

    private static void copyAccessList(Path from, Path to) throws IOException {
        AclFileAttributeView old = Files.getFileAttributeView(from, AclFileAttributeView.class);
        if (old != null) {
            Files.getFileAttributeView(to, AclFileAttributeView.class).setAcl(old.getAcl());
        }
    }

    private static void copyPosix(Path from, Path to) throws IOException {
        PosixFileAttributeView posix = Files.getFileAttributeView(to, PosixFileAttributeView.class);
        if (posix != null) {
            PosixFileAttributes old = Files.readAttributes(from, PosixFileAttributes.class);
            posix.setPermissions(old.permissions());
            posix.setGroup(old.group());
            posix.setOwner(old.owner());
        }
    }

    private static void attempt(Attempt copying) {
        try {
            copying.run();
        } catch (IOException notAllowed) {
            // The new file keeps the defaults.
        }
    }
}

package quell.disk;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A file that could not be read or written. The message is one plain sentence with the file and the cause. */
public final class FileProblem extends IOException {
    /** The cause where a password, or another one, would open the file. */
    public static final class Locked extends IOException {
        public Locked(String reason, Throwable cause) {
            super(reason, cause);
        }
    }

    private final String reason;

    public FileProblem(Path file, String reason) {
        this(file, reason, null);
    }

    public FileProblem(Path file, String reason, @Nullable Throwable cause) {
        super(file + ": " + reason, cause);
        this.reason = reason;
    }

    public static FileProblem reading(Path file, IOException cause) {
        if (cause instanceof FileProblem problem) {
            return problem;
        }
        String reason =
                cause instanceof NoSuchFileException ? "there is no such file" : "cannot be read: " + explain(cause);
        return new FileProblem(file, reason, cause);
    }

    public static FileProblem writing(Path file, IOException cause) {
        if (cause instanceof FileProblem problem) {
            return problem;
        }
        String reason = cause instanceof NoSuchFileException ? "its folder does not exist" : explain(cause);
        return new FileProblem(file, "cannot be written: " + reason, cause);
    }

    /** Whether a password would open the file. */
    public boolean needsPassword() {
        return getCause() instanceof Locked;
    }

    /** The message without the file. */
    public String reason() {
        return reason;
    }

    private static String explain(IOException cause) {
        if (cause instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (cause instanceof FileAlreadyExistsException exists) {
            return "the file " + exists.getFile() + " is in the way";
        }
        String said = cause instanceof FileSystemException system ? system.getReason() : cause.getMessage();
        return said == null || said.isBlank()
                ? "an input or output error occurred"
                : said.substring(0, 1).toLowerCase(Locale.ROOT) + said.substring(1);
    }
}

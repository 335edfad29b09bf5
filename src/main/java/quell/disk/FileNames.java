package quell.disk;

import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** The parts of a file's name. */
public final class FileNames {
    private FileNames() {}

    public static String name(Path file) {
        Path name = file.getFileName();
        return (name == null ? file : name).toString();
    }

    /** What follows the last dot, or nothing. A leading dot starts no extension. */
    public static String extension(Path file) {
        String name = name(file);
        int dot = name.lastIndexOf('.');
        return dot < 1 ? "" : name.substring(dot + 1);
    }

    public static String explain(InvalidPathException invalid) {
        return invalid.getInput() + ": " + reason(invalid);
    }

    /** Why a name cannot be used. Java can only spell names in the encoding of the locale that it started in. */
    public static String reason(InvalidPathException invalid) {
        if (invalid.getInput().matches(".*[*?].*") && File.separatorChar != '/') {
            return "no file matches this pattern";
        }
        boolean ascii = invalid.getInput().chars().allMatch(unit -> unit < 0x80);
        return ascii || File.separatorChar != '/'
                ? "this is not a valid file name"
                : "this name needs a UTF-8 locale, as with LC_ALL=C.UTF-8";
    }
}

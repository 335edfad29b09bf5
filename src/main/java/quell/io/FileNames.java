package quell.io;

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

    /** The name without an image format's extension. Any other ending, as in {@code scan.2024}, is part of it. */
    public static String stem(Path file) {
        String name = name(file);
        return ImageFormat.ofName(file).isPresent() ? name.substring(0, name.lastIndexOf('.')) : name;
    }

    /** Why a name cannot be used. Java can only spell names in the encoding of the locale that it started in. */
    public static String explain(InvalidPathException invalid) {
        boolean ascii = invalid.getInput().chars().allMatch(unit -> unit < 0x80);
        return invalid.getInput() + ": "
                + (ascii || File.separatorChar != '/'
                        ? "this is not a valid file name"
                        : "this name needs a UTF-8 locale, as with LC_ALL=C.UTF-8");
    }

    /** Replaces an image format's extension, or adds one. */
    public static Path withExtension(Path file, String extension) {
        return file.resolveSibling(stem(file) + "." + extension);
    }
}

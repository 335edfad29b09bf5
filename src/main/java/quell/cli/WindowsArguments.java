package quell.cli;

import com.sun.jna.Function;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.IntByReference;
import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;
import org.apache.commons.io.IOCase;
import quell.io.Folder;

/**
 * The arguments as they were typed on Windows. Java's launchers pass them through the system's code page, which turns
 * other letters into question marks, and {@code java.exe} then takes those for wildcards.
 */
public final class WindowsArguments {
    private WindowsArguments() {}

    /** {@code given} stays where the program's own arguments cannot be told from Java's, as with an argument file. */
    public static String[] insteadOf(String[] given) {
        return own(commandLine(), System.getProperty("jpackage.app-path") != null)
                .map(typed -> expanded(typed).toArray(String[]::new))
                .orElse(given);
    }

    private static List<String> commandLine() {
        Pointer line = Function.getFunction("kernel32", "GetCommandLineW", Function.ALT_CONVENTION)
                .invokePointer(new Object[0]);
        IntByReference count = new IntByReference();
        Pointer words = Function.getFunction("shell32", "CommandLineToArgvW", Function.ALT_CONVENTION)
                .invokePointer(new Object[] {line, count});
        // In "my folder\" Windows takes the last two characters for a quotation mark, which no name can hold.
        return Arrays.stream(words.getWideStringArray(0, count.getValue()))
                .map(word -> word.replaceFirst("\"$", "/"))
                .toList();
    }

    static Optional<List<String>> own(List<String> line, boolean installed) {
        for (int i = 0; i < line.size(); i++) {
            if (installed
                    || line.get(i).endsWith("quell.Main")
                    || (i > 0 && line.get(i - 1).equals("-jar"))) {
                return Optional.of(line.subList(i + 1, line.size()));
            }
        }
        return Optional.empty();
    }

    /** No shell on Windows expands wildcards. An output is never one, or it could name an input. */
    static List<String> expanded(List<String> typed) {
        return IntStream.range(0, typed.size())
                .mapToObj(i -> typed.get(i).startsWith("-")
                                || (i > 0 && typed.get(i - 1).matches("-o|--output"))
                        ? List.of(typed.get(i))
                        : matches(typed.get(i)))
                .flatMap(List::stream)
                .toList();
    }

    /** In natural order, as a folder's files are. A pattern that matches nothing stays, to be named in the error. */
    private static List<String> matches(String pattern) {
        String name = FilenameUtils.getName(pattern);
        String folder = pattern.substring(0, pattern.length() - name.length());
        String[] names = name.matches(".*[*?].*") ? new File(folder.isEmpty() ? "." : folder).list() : null;
        List<String> found = Stream.ofNullable(names)
                .flatMap(Arrays::stream)
                .filter(each -> FilenameUtils.wildcardMatch(each, name, IOCase.INSENSITIVE))
                .sorted(Comparator.comparing(Path::of, Folder.BY_NAME))
                .map(each -> folder + each)
                .toList();
        return found.isEmpty() ? List.of(pattern) : found;
    }
}

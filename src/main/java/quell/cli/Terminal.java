package quell.cli;

import java.io.Console;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** What can be known about where the output goes. */
@SuppressWarnings("SystemConsoleNull") // it is null on Java 17 and 25 whenever there is no terminal
final class Terminal {
    private Terminal() {}

    /** What the terminal expects, which since Java 18 is no longer the default charset. */
    static Charset charset() {
        Console console = System.console();
        if (console != null) {
            return console.charset();
        }
        String name = System.getProperty("native.encoding", "UTF-8");
        Charset system = Charset.isSupported(name) ? Charset.forName(name) : StandardCharsets.UTF_8;
        return system.equals(StandardCharsets.US_ASCII) ? StandardCharsets.UTF_8 : system;
    }

    /** Whether standard error is a terminal. Java has no test for that stream by itself, but Linux can tell. */
    static boolean showsErrors() {
        try {
            String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
            return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
        } catch (IOException notLinux) {
            return isTerminal(System.console());
        }
    }

    private static boolean isTerminal(@Nullable Console console) {
        try {
            // Java 22 to 24 have a console even when redirected, and this method to tell.
            return console != null
                    && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException olderJava) {
            return true;
        }
    }
}

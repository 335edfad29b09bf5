package quell.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs a test's {@code main} in a new JVM, for what is fixed once a process has started. */
public final class Processes {
    /** What the jar's manifest grants. */
    public static final String EXPORT = "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED";

    private Processes() {}

    /** All that it prints. It must end well. */
    public static List<String> linesOf(Class<?> main, String... javaOptions) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path")));
        command.addAll(List.of(javaOptions));
        command.add(main.getName());
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        List<String> lines = process.inputReader().lines().toList();
        assertThat(process.onExit().join().exitValue())
                .as(String.join("\n", lines))
                .isZero();
        return lines;
    }
}

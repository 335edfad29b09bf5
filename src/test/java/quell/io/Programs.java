package quell.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.condition.OS;

/** The system's encoders and converters. Without one a test is skipped, but fails in CI, except on Windows. */
final class Programs {
    private Programs() {}

    /** A program's name alone only asks that it is there. */
    static void run(Path folder, String... command) throws InterruptedException {
        boolean worked;
        try {
            int status = new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start()
                    .waitFor();
            worked = status == 0 || command.length == 1;
        } catch (IOException missing) {
            worked = false;
        }
        String problem = "this is not installed, or failed: " + String.join(" ", command);
        assumeTrue(worked || (System.getenv("CI") != null && !OS.WINDOWS.isCurrentOs()), problem);
        assertThat(worked).withFailMessage(problem).isTrue();
    }
}

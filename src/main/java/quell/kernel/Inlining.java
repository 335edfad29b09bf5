package quell.kernel;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import javax.management.JMException;
import javax.management.MBeanServer;
import javax.management.ObjectName;

/**
 * Keeps the JIT from inlining the vector kernels into their callers. In a large caller it can reach its limit halfway
 * through a kernel, and the rest then allocates an object for every operation, for the life of the process. That
 * depends on the order of compilation, and was seen to double the time of a long job.
 *
 * <p>A manifest cannot say {@code -XX:CompileCommand}, so this adds a compiler directive (JEP 165) while running.
 */
final class Inlining {
    private static final String DIRECTIVE = "{match: \"quell/*.*\", c2: {inline: \"-quell/kernel/vector/*.*\"}}";
    private static final AtomicBoolean ASKED = new AtomicBoolean();

    private Inlining() {}

    /** It takes a fifth of a second of one core, which a short command is spared. */
    static void forbidSoon() {
        if (!ASKED.getAndSet(true)) {
            Thread thread = new Thread(
                    () -> {
                        LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
                        forbid();
                    },
                    "quell-directive");
            thread.setDaemon(true);
            thread.start();
        }
    }

    /** Whether this JVM took the directive. */
    static boolean forbid() {
        try {
            MBeanServer server = ManagementFactory.getPlatformMBeanServer();
            Path file = Files.createTempFile("quell-", ".json");
            try {
                file.toFile().deleteOnExit();
                Object answer = server.invoke(
                        new ObjectName("com.sun.management:type=DiagnosticCommand"),
                        "compilerDirectivesAdd",
                        new Object[] {new String[] {"\"" + Files.writeString(file, DIRECTIVE) + "\""}},
                        new String[] {String[].class.getName()});
                return String.valueOf(answer).contains("added");
            } finally {
                Files.deleteIfExists(file);
            }
        } catch (IOException | JMException | RuntimeException | LinkageError notHere) {
            return false;
        }
    }
}

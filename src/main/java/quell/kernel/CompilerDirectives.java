package quell.kernel;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.ThreadLocalRandom;

/**
 * What Quell asks of HotSpot's optimising compiler. A manifest cannot say {@code -XX:CompileCommand}, so these are
 * compiler directives (JEP 165), added while running. A JVM that does not take them is only slower.
 */
public final class CompilerDirectives {
    /**
     * In a large caller the compiler can reach its inlining limit halfway through a kernel. The rest then allocates an
     * object for every operation, for the life of the process, and runs five times as long.
     */
    private static final String KERNELS_APART = "{match: \"quell/*.*\", c2: {inline: \"-quell/kernel/vector/*.*\"}}";

    /**
     * This code is hot only at the start: Java's class generators, and the Vector API's stand-ins for instructions.
     * With few cores there is one optimising thread, and the kernels would wait half a second behind it.
     */
    private static final String START_UP_CODE_LEFT = """
            {match: ["jdk/internal/org/objectweb/asm/*.*", "jdk/internal/classfile/*.*", "java/lang/invoke/*.*",
                     "jdk/incubator/vector/*.*", "jdk/internal/vm/vector/*.*"],
             c2: {Exclude: true}}""";

    private static boolean asked;

    private CompilerDirectives() {}

    /** For a process that is Quell's own, as early as possible. It also concerns code that is not Quell's. */
    public static synchronized void addForOwnProcess() {
        asked = true;
        add("[" + START_UP_CODE_LEFT + ", " + KERNELS_APART + "]");
    }

    /** Must have returned before a vector kernel first runs, since code that is compiled stays as it is. */
    static synchronized void addForKernels() {
        if (!asked) {
            asked = true;
            add(KERNELS_APART);
        }
    }

    private static void add(String directives) {
        try {
            // Files.createTempFile would first start a secure random generator, which takes longer than all of this.
            Path file = Path.of(
                    System.getProperty("java.io.tmpdir"),
                    "quell-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".json");
            file.toFile().deleteOnExit();
            try {
                Files.writeString(file, directives, StandardOpenOption.CREATE_NEW);
                DiagnosticCommands.addDirectives(file);
            } finally {
                Files.deleteIfExists(file);
            }
        } catch (IOException | RuntimeException | LinkageError notHere) {
            // The kernels work without.
        }
    }
}

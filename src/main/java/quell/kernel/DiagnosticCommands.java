package quell.kernel;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Method;
import java.nio.file.Path;
import javax.management.JMException;
import javax.management.ObjectName;

/** Gives this JVM a command that {@code jcmd} would give it from outside. */
final class DiagnosticCommands {
    private static final String INTERNALS = "com.sun.management.internal";

    private DiagnosticCommands() {}

    static void addDirectives(Path file) throws IOException {
        String quoted = "\"" + file + "\"";
        try {
            executeDirectly("Compiler.directives_add " + quoted);
        } catch (ReflectiveOperationException | RuntimeException | LinkageError closed) {
            invokeThroughServer("compilerDirectivesAdd", quoted);
        }
    }

    /** Needs the export in the jar's manifest, and spares the fifth of a second that the server takes to start. */
    private static void executeDirectly(String command) throws ReflectiveOperationException {
        Class<?> commands = Class.forName(INTERNALS + ".DiagnosticCommandImpl");
        Class.forName("jdk.internal.module.Modules")
                .getMethod("addOpens", Module.class, String.class, Module.class)
                .invoke(null, commands.getModule(), INTERNALS, DiagnosticCommands.class.getModule());
        // It loads the native library.
        Class.forName(INTERNALS + ".PlatformMBeanProviderImpl");
        Method instance = commands.getDeclaredMethod("getDiagnosticCommandMBean");
        Method execute = commands.getDeclaredMethod("executeDiagnosticCommand", String.class);
        instance.setAccessible(true);
        execute.setAccessible(true);
        execute.invoke(instance.invoke(null), command);
    }

    private static void invokeThroughServer(String operation, String argument) throws IOException {
        try {
            ManagementFactory.getPlatformMBeanServer()
                    .invoke(
                            new ObjectName("com.sun.management:type=DiagnosticCommand"),
                            operation,
                            new Object[] {new String[] {argument}},
                            new String[] {String[].class.getName()});
        } catch (JMException refused) {
            throw new IOException(refused);
        }
    }
}

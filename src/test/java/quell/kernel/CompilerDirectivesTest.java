package quell.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static quell.testing.Processes.EXPORT;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.management.JMException;
import javax.management.MBeanServerFactory;
import javax.management.ObjectName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import quell.testing.Processes;

class CompilerDirectivesTest {
    private static final String KERNELS_APART = "inline: -quell/kernel/vector/*.*";
    private static final String START_UP_CODE = "jdk/incubator/vector/*.*";
    private static final String OWN_PROCESS = "-Down=true";

    /** Prints the directives that hold at the moment when the first vector kernel is ready. */
    public static void main(String[] args) throws JMException, InterruptedException {
        if (Boolean.getBoolean("own")) {
            CompilerDirectives.addForOwnProcess();
        }
        TapKernels.get();
        while (Kernels.areWarmingUp()) {
            Thread.sleep(1);
        }
        System.out.println(
                "servers: " + MBeanServerFactory.findMBeanServer(null).size());
        System.out.println(ManagementFactory.getPlatformMBeanServer()
                .invoke(
                        new ObjectName("com.sun.management:type=DiagnosticCommand"),
                        "compilerDirectivesPrint",
                        null,
                        null));
    }

    private static String report(String... javaOptions) throws IOException {
        return String.join("\n", Processes.linesOf(CompilerDirectivesTest.class, javaOptions));
    }

    @Test
    void quellsOwnProcessGetsAllWithoutAServerAndLeavesNoFile(@TempDir Path folder) throws IOException {
        Path temporary = Files.createDirectory(folder.resolve("with a space"));
        assertThat(report(EXPORT, OWN_PROCESS, "-Djava.io.tmpdir=" + temporary))
                .contains(KERNELS_APART, START_UP_CODE, "servers: 0");
        assertThat(temporary).isEmptyDirectory();
    }

    @Test
    void anotherProgramGetsOnlyWhatConcernsQuellAndHasItBeforeAKernelRuns() throws IOException {
        assertThat(report("--add-modules=jdk.incubator.vector"))
                .contains(KERNELS_APART)
                .doesNotContain(START_UP_CODE);
    }

    @Test
    void withoutATemporaryFolderWorkGoesOnWithoutThem(@TempDir Path folder) throws IOException {
        assertThat(report(EXPORT, OWN_PROCESS, "-Djava.io.tmpdir=" + folder.resolve("missing")))
                .contains("servers: 0")
                .doesNotContain(KERNELS_APART);
    }
}

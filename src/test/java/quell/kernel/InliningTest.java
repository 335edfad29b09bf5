package quell.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.management.ManagementFactory;
import javax.management.JMException;
import javax.management.ObjectName;
import org.junit.jupiter.api.Test;

class InliningTest {
    @Test
    void theCompilerTakesTheDirective() throws JMException {
        assertThat(Inlining.forbid()).isTrue();
        Object directives = ManagementFactory.getPlatformMBeanServer()
                .invoke(
                        new ObjectName("com.sun.management:type=DiagnosticCommand"),
                        "compilerDirectivesPrint",
                        null,
                        null);
        assertThat(directives.toString()).contains("inline: -quell/kernel/vector/*.*");
    }
}

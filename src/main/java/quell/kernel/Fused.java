package quell.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/**
 * The fused multiply-add, which rounds once. Without the instruction, Java emulates it hundreds of times more slowly.
 * So it makes results depend on the CPU, which only the networks' may.
 */
public final class Fused {
    public static final boolean FUSED = hasInstruction();

    private Fused() {}

    /** {@code a · b + sum}, fused where that is quick. */
    static float multiplyAdd(float a, float b, float sum) {
        return FUSED ? Math.fma(a, b, sum) : a * b + sum;
    }

    private static boolean hasInstruction() {
        try {
            HotSpotDiagnosticMXBean options = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            return options != null
                    && Boolean.parseBoolean(options.getVMOption("UseFMA").getValue());
        } catch (IllegalArgumentException | LinkageError notHotSpot) {
            return false;
        }
    }
}

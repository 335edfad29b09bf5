package quell.kernel;

import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** All kernel families together. */
public final class Kernels {
    private static final int NAP_MILLIS = 5;
    // About a second in all, for the life of the process: on some CPUs the vector kernels never become ready.
    private static final AtomicInteger NAPS_LEFT = new AtomicInteger(200);
    private static final AtomicInteger NETWORK_NAPS_LEFT = new AtomicInteger(1000);

    private Kernels() {}

    /**
     * Waits for kernels that are being compiled. Long work ends sooner this way than by running the plain ones, which
     * would also take the compiler's core. {@code onNap} may throw to stop the wait.
     */
    public static void awaitWarmUp(Runnable onNap) {
        await(Kernels::areWarmingUp, NAPS_LEFT, onNap);
    }

    /** The same for a network's kernels alone, whose plain twins are so slow that even a preview gains by it. */
    public static void awaitNetwork(Runnable onNap) {
        await(NetworkKernels.FAMILY::isInTraining, NETWORK_NAPS_LEFT, onNap);
    }

    private static void await(BooleanSupplier waiting, AtomicInteger napsLeft, Runnable onNap) {
        while (waiting.getAsBoolean() && napsLeft.getAndUpdate(left -> Math.max(0, left - 1)) > 0) {
            onNap.run();
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(NAP_MILLIS));
        }
    }

    public static boolean areWarmingUp() {
        return Accelerated.anyInTraining();
    }

    /** Has the vector kernels compiled in the background, so that the first filter finds them ready. */
    public static void warmUp() {
        families().forEach(Accelerated::get);
    }

    /** Loads the Vector API, which takes a good part of the time that the first kernels need. */
    public static void loadVectors() {
        VectorModule.prepare();
    }

    /** The most widely used first. */
    static List<Accelerated<?>> families() {
        return List.of(
                PixelKernels.FAMILY,
                PlaneKernels.FAMILY,
                NetworkKernels.FAMILY,
                TapKernels.FAMILY,
                InterpolationKernels.FAMILY,
                DctKernels.FAMILY,
                MedianKernel.THREE,
                DiffusionKernels.FAMILY,
                BoxKernels.FAMILY,
                ShortBlurKernels.FAMILY,
                MedianKernel.FIVE,
                MedianKernel.PROGRAMMED,
                SquareKernels.FAMILY,
                LikenessKernels.FAMILY,
                VariationKernels.FAMILY,
                GroupKernels.FAMILY,
                NeighbourKernels.FAMILY,
                ByteKernels.FAMILY,
                SampleKernels.FAMILY,
                ShortMedianKernels.FAMILY);
    }
}

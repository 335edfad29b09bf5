package quell.kernel;

import java.util.List;

/** All kernel families together. */
public final class Kernels {
    private Kernels() {}

    /** Has the vector kernels compiled in the background, so that the first filter finds them ready. */
    public static void warmUp() {
        families().forEach(Accelerated::get);
    }

    /** The most widely used first. */
    static List<Accelerated<?>> families() {
        return List.of(
                PixelKernels.FAMILY,
                PlaneKernels.FAMILY,
                TapKernels.FAMILY,
                DctKernels.FAMILY,
                MedianKernel.NETWORK_3,
                DiffusionKernels.FAMILY,
                BoxKernels.FAMILY,
                MedianKernel.NETWORK_5,
                MedianKernel.SEARCH,
                LikenessKernels.FAMILY,
                VariationKernels.FAMILY,
                GroupKernels.FAMILY);
    }
}

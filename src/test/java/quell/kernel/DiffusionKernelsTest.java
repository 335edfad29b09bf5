package quell.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class DiffusionKernelsTest {
    @Test
    void theConductanceIsTheExponentialAtEveryDifference() {
        float[] flux = new float[1];
        for (float difference = 1e-3f; difference < 1e25f; difference *= 1.02f) {
            new DiffusionKernels().exponentialFlux(new float[] {0, difference}, 0, 1, 1, flux, 0, 1);
            assertThat((double) flux[0] / difference)
                    .isCloseTo(Math.exp(-(double) difference * difference), within(difference < 5 ? 5e-6 : 1e-10));
        }
    }
}

package quell.api;

import java.util.stream.Collectors;
import quell.measure.Fidelity;

/** How close an image G is to a reference F, over red, green and blue. Alpha is not compared. */
public final class Measures {
    private final Fidelity fidelity;

    Measures(Fidelity fidelity) {
        this.fidelity = fidelity;
    }

    /** {@return the mean squared error, in grey levels squared} */
    public double mse() {
        return fidelity.mse();
    }

    /** {@return Σ(F − G)² / ΣF², which is infinite if only the reference is all black} */
    public double nmse() {
        return fidelity.nmse();
    }

    /** {@return the peak signal-to-noise ratio in decibels, which is infinite for equal images} */
    public double psnr() {
        return fidelity.psnr();
    }

    /** {@return the structural similarity, which is NaN for images smaller than its 11×11 window} */
    public double ssim() {
        return fidelity.ssim();
    }

    @Override
    public String toString() {
        return fidelity.printed().entrySet().stream()
                .map(measure -> measure.getKey() + " " + measure.getValue())
                .collect(Collectors.joining(", "));
    }
}

package quell.measure.noise;

/**
 * How one channel's noise grows with its true value, and the transform that makes it the same everywhere: a deviation
 * of 1, with 0 at the floor. For shot noise that is the generalised Anscombe transform, and for speckle a logarithm.
 *
 * @param floor the value of the dimmest parts; below it the noise stays as it is there
 * @param sigma the deviation at the floor
 * @param knee how far above the floor the variance of shot noise, or the deviation of speckle, has doubled; infinite
 *     for noise that does not grow
 * @param speckle whether the deviation grows in step with the value, and not with its root
 */
public record NoiseCurve(double floor, double sigma, double knee, boolean speckle) {
    public double deviationAt(double value) {
        double growth = 1 + Math.max(0, value - floor) / knee;
        return sigma * (speckle ? growth : Math.sqrt(growth));
    }

    public double stabilise(double value) {
        double above = value - floor;
        if (above <= 0) {
            return above / sigma;
        }
        return (speckle ? knee * Math.log1p(above / knee) : 2 * above / (1 + Math.sqrt(1 + above / knee))) / sigma;
    }

    /** The inverse of {@link #stabilise}. */
    public double restore(double stable) {
        double linear = stable * sigma;
        if (linear <= 0) {
            return floor + linear;
        }
        return floor + (speckle ? knee * Math.expm1(linear / knee) : linear + linear * linear / (4 * knee));
    }
}

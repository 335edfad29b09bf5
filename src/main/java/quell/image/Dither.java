package quell.image;

/** Rounding that keeps a mean: the R2 sequence (Roberts, 2018) spreads thresholds evenly with no visible lattice. */
public final class Dither {
    private static final double STEP_X = 0.7548776662466927;
    private static final double STEP_Y = 0.5698402909980532;

    private Dither() {}

    /** What to add to a pixel's value before its fraction is dropped. It never moves a whole number. */
    public static double threshold(int x, int y) {
        return 0.001 + 0.998 * ((STEP_X * x + STEP_Y * y) % 1);
    }
}

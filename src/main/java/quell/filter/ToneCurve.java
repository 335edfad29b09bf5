package quell.filter;

/** A filter that maps tones along a curve from a black to a white. Its dialog draws the curve over the histogram. */
public interface ToneCurve {
    AutoSetting black();

    AutoSetting white();

    /** What becomes of a grey level, from 0 at black to 1 at white, once those two are known. */
    double curve(double level, double black, double white, Step step);
}

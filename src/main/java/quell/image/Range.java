package quell.image;

/** The values that count as black and as white. White is always the greater. */
public record Range(double black, double white) {
    public static final Range BYTE = new Range(0, 255);

    public Range {
        // An image of one value is white if that is above 0, as a blank page should be.
        black = white > black ? black : white > 0 ? 0 : black;
        white = white > black ? white : black + Math.max(1, -black);
    }

    public double width() {
        return white - black;
    }

    /** From 0 at black to 255 at white, and beyond. */
    public double level(double value) {
        return (value - black) * 255 / width();
    }

    public double value(double level) {
        return black + level * width() / 255;
    }
}

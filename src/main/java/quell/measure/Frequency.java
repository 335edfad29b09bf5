package quell.measure;

/** A plane wave's cycles a pixel, across and down. It and its opposite are one wave, so it never points up. */
public record Frequency(double x, double y) {
    public Frequency {
        boolean flips = y < 0 || (y == 0 && x < 0);
        // Adding 0 turns −0 into 0.
        x = (flips ? -x : x) + 0.0;
        y = Math.abs(y);
    }

    public double radius() {
        return Math.hypot(x, y);
    }

    /** In pixels. */
    public double period() {
        return 1 / radius();
    }

    public double distance(Frequency other) {
        return Math.min(Math.hypot(x - other.x, y - other.y), Math.hypot(x + other.x, y + other.y));
    }

    /** To the four decimals that a step's text has. */
    public Frequency rounded() {
        return new Frequency(Math.rint(x * 1e4) / 1e4, Math.rint(y * 1e4) / 1e4);
    }
}

package quell.image;

/** What one sample can hold. */
public enum Depth {
    BYTE(8, 0, 255),
    SHORT(16, 0, 65_535),
    SIGNED_SHORT(16, Short.MIN_VALUE, Short.MAX_VALUE),
    INT(32, 0, 0xFFFF_FFFFL),
    SIGNED_INT(32, Integer.MIN_VALUE, Integer.MAX_VALUE),
    FLOAT(32, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    private final int bits;
    private final double least;
    private final double most;

    Depth(int bits, double least, double most) {
        this.bits = bits;
        this.least = least;
        this.most = most;
    }

    public int bits() {
        return bits;
    }

    public boolean isSigned() {
        return least < 0;
    }

    /** The nearest value that it holds; halves go up. */
    public double nearest(double value) {
        return this == FLOAT ? value : Math.max(least, Math.min(most, Math.floor(value + 0.5)));
    }

    /** The least step, in grey levels, that a result must get right. */
    public double finestLevel() {
        return this == BYTE ? 1 : 1.0 / 257;
    }

    /** The alpha of an opaque pixel. */
    public double opaque() {
        return this == FLOAT ? 1 : most;
    }

    /** Such as "16-bit". */
    public String describe() {
        return this == FLOAT ? "32-bit float" : (isSigned() ? "signed " : "") + bits + "-bit";
    }
}

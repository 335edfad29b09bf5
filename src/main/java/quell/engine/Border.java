package quell.engine;

/** What a filter finds outside the image. */
public enum Border {
    /** The nearest edge pixel. */
    REPLICATE,
    /** The reflection about the edge pixel: {@code c b | a b c}. */
    MIRROR,
    /** Black. */
    ZERO,
    /** Nothing. Tiles hold 0 there, the only pixel in them that is not opaque, and the filter leaves it out. */
    SHRINK,
    /** As {@link #REPLICATE}, but pixels whose window does not fit stay as they were. */
    KEEP;

    /** The position inside {@code 0..size − 1} that stands in for {@code position}, or −1 if none does. */
    int source(int position, int size) {
        if (position >= 0 && position < size) {
            return position;
        }
        return switch (this) {
            case REPLICATE, KEEP -> position < 0 ? 0 : size - 1;
            case MIRROR -> {
                int period = Math.max(1, 2 * size - 2);
                int phase = Math.floorMod(position, period);
                yield phase < size ? phase : period - phase;
            }
            case ZERO, SHRINK -> -1;
        };
    }
}

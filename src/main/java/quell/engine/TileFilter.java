package quell.engine;

/** The part of a filter that computes pixels. It is called from several threads at once. */
@FunctionalInterface
public interface TileFilter {
    /**
     * Fills the whole area of {@code out} with opaque pixels. {@code in} holds that area and the pass's reach around
     * it, and must not be changed. Rows of both leave the room that {@link quell.kernel.Lanes} describes.
     */
    void apply(Tile in, Tile out, Workspace work);

    /** This filter, with a quicker twin for the tiles of 8 bits, whose pixels are packed in ints. */
    default TileFilter orPacked(TileFilter twin) {
        return (in, out, work) -> (in.isDeep() ? this : twin).apply(in, out, work);
    }
}

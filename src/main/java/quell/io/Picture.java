package quell.io;

import java.util.ArrayList;
import java.util.List;
import quell.image.Bitmap;
import quell.image.Mapping;
import quell.image.Orientation;
import quell.io.codec.Decoding;
import quell.io.metadata.Metadata;
import quell.io.placement.Placement;
import quell.measure.Impulses;

/**
 * Pixels together with all that their file said and held. Steps, documents, batches and the library all pass this, so
 * that metadata goes through a recipe and not round it.
 *
 * @param bitmap the pixels, upright
 * @param prefersOneBit whether it came from a 1-bit file, or from a step that makes one
 * @param losses what the file holds and this does not, each as a phrase; saving over the file would destroy it
 */
public record Picture(Bitmap bitmap, Metadata metadata, boolean prefersOneBit, List<String> losses) {
    public Picture {
        losses = losses.stream().distinct().toList();
    }

    /** Pixels that come from no file. */
    public static Picture of(Bitmap bitmap) {
        return new Picture(bitmap, Metadata.NONE, false, List.of());
    }

    /** From pixels as they are stored, which their metadata may say to turn. */
    static Picture upright(Bitmap stored, Decoding decoding) {
        Metadata metadata = decoding.metadata();
        Orientation turn = decoding.turn();
        List<String> all = new ArrayList<>(decoding.losses());
        Metadata turned = Placement.turn(metadata.upright(turn), turn.mapping(stored.bounds()), all::add);
        return new Picture(turn.apply(stored), turned, decoding.isOneBit(), all);
    }

    /** This picture with the pixels that a step made of it, and its metadata following the step's mapping. */
    public Picture with(Bitmap result, Mapping mapping, boolean oneBit) {
        List<String> all = new ArrayList<>(losses);
        Metadata followed = Placement.follow(metadata, mapping, all::add);
        return new Picture(
                result, result.depth() == bitmap.depth() ? followed : followed.atAnotherDepth(), oneBit, all);
    }

    public Picture with(Bitmap pixels, Metadata other) {
        return new Picture(pixels, other, prefersOneBit, losses);
    }

    public Picture withLosses(List<String> others) {
        return new Picture(bitmap, metadata, prefersOneBit, others);
    }

    /** The bits of a sample, as it would be saved. */
    public int bits() {
        boolean bilevel = prefersOneBit && bitmap.isOpaque() && Impulses.isBilevel(bitmap);
        return bilevel ? 1 : bitmap.depth().bits();
    }
}

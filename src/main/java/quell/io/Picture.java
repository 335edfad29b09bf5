package quell.io;

import java.util.ArrayList;
import java.util.List;
import quell.image.Bitmap;
import quell.image.Mapping;
import quell.image.Orientation;
import quell.io.metadata.Metadata;
import quell.io.placement.Placement;

/**
 * Pixels together with all that their file said and held. Steps, documents, batches and the library all pass this, so
 * that metadata goes through a recipe and not round it.
 *
 * @param bitmap the pixels, upright
 * @param losses what the file holds and this does not, each as a phrase; saving over the file would destroy it
 */
public record Picture(Bitmap bitmap, Metadata metadata, List<String> losses) {
    public Picture {
        losses = losses.stream().distinct().toList();
    }

    /** Pixels that come from no file. */
    public static Picture of(Bitmap bitmap) {
        return new Picture(bitmap, Metadata.NONE, List.of());
    }

    /** From pixels as they are stored, which their metadata may say to turn. */
    static Picture upright(Bitmap stored, Metadata metadata, List<String> losses) {
        Orientation turn = metadata.orientation();
        List<String> all = new ArrayList<>(losses);
        Metadata turned = Placement.turn(metadata.upright(turn), turn.mapping(stored.bounds()), all::add);
        return new Picture(turn.apply(stored), turned, all);
    }

    /** This picture with the pixels that a step made of it, and its metadata following the step's mapping. */
    public Picture with(Bitmap result, Mapping mapping) {
        List<String> all = new ArrayList<>(losses);
        Metadata followed = Placement.follow(metadata, mapping, all::add);
        return new Picture(result, followed, all);
    }
}

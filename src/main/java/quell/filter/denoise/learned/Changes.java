package quell.filter.denoise.learned;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import quell.engine.Analysis;
import quell.engine.Job;
import quell.engine.Memory;
import quell.engine.Opponent;
import quell.engine.Planes;
import quell.engine.Tile;
import quell.engine.Workspace;
import quell.filter.denoise.range.Transform;
import quell.image.Bitmap;
import quell.image.Region;
import quell.network.Model;

/** What a network would add to an image, in grey levels on the {@link Opponent} axes, as kept from its previews. */
final class Changes {
    private static final int BYTES_A_PIXEL = 3 * Float.BYTES;
    private static final long MOST_PIXELS = Memory.Share.PREVIEW.bytes() / BYTES_A_PIXEL;

    // A deep image's values can lie far beyond any that the network has seen. It finds them flat, and leaves them.
    private static final float LEEWAY = (float) Transform.LEEWAY;
    private static final Analysis<Changes> PREVIEWED = Analysis.sized(changes -> changes.room * BYTES_A_PIXEL);

    private final Model model;
    private final Hints hints;
    private final long room;
    // The oldest first.
    private final Deque<Planes> kept = new ArrayDeque<>();

    private Changes(Model model, Hints hints, long room) {
        this.model = model;
        this.hints = hints;
        this.room = room;
    }

    /** While settings are tuned, and memory allows, the network runs once for each place. */
    static Changes of(Model model, Hints hints, Bitmap image, Job job) {
        // Pieces overlap by their margins.
        long room = Math.min(MOST_PIXELS, 2 * image.bounds().area());
        return job.isTuning()
                ? PREVIEWED.of(image, List.of(model, hints), () -> new Changes(model, hints, room))
                : new Changes(model, hints, 0);
    }

    /** The margin that a tile's change needs. One that is kept must serve any settings. */
    int margin(Strength strength) {
        return room > 0 ? Strength.MOST_REACH : strength.reach();
    }

    /** The change over an area, with the image's edge repeated beyond it. The tile holds the network's reach. */
    Planes over(Region area, Tile in, Workspace work) {
        Planes change = new Planes(area, in.channels(), work);
        Region inside = area.intersect(in.image());
        if (room == 0) {
            work.borrowing(() -> compute(model, hints, in, change, work));
        } else {
            List<Planes> known = known();
            inside.minus(known.stream().map(Planes::area).toList()).stream()
                    .reduce(Region::union)
                    .ifPresent(lacking -> {
                        Planes fresh = new Planes(lacking, in.channels(), work.another());
                        work.borrowing(() -> compute(model, hints, in, fresh, work));
                        keep(fresh);
                        known.add(fresh);
                    });
            for (Planes part : known) {
                Region shared = part.area().intersect(inside);
                for (int c = 0; c < change.count() && !shared.isEmpty(); c++) {
                    change.copyFrom(c, part, c, shared);
                }
            }
        }
        for (int c = 0; c < change.count(); c++) {
            change.replicateAround(c, in.image(), Strength.MOST_REACH);
        }
        return change;
    }

    private synchronized List<Planes> known() {
        return new ArrayList<>(kept);
    }

    private synchronized void keep(Planes fresh) {
        kept.add(fresh);
        while (kept.stream().mapToLong(part -> part.area().area()).sum() > room) {
            kept.remove();
        }
    }

    /** Fills the part of {@code change} that is in the image. */
    static void compute(Model model, Hints hints, Tile in, Planes change, Workspace work) {
        Planes picture = Planes.of(in, work);
        picture.clamp(in, -LEEWAY, 255 + LEEWAY);
        Region image = in.image();
        Region inside = change.area().intersect(image);
        Planes rgb = model.network().run(picture, hints.byTone(), image, inside, work);
        for (int c = 0; c < change.count(); c++) {
            // A grey image takes the mean of the three outputs.
            float scale = change.count() == 1 ? 255 * Opponent.brightnessPerLuma(3) : 255;
            change.mix(
                    c,
                    rgb,
                    scale * Opponent.weight(c, 2),
                    scale * Opponent.weight(c, 1),
                    scale * Opponent.weight(c, 0),
                    inside);
        }
        TwoTones.spare(in, change, inside);
    }
}

package quell.filter.denoise.learned;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import quell.engine.Analysis;
import quell.engine.Job;
import quell.engine.Opponent;
import quell.engine.Planes;
import quell.engine.Tile;
import quell.engine.Workspace;
import quell.image.Bitmap;
import quell.image.Region;
import quell.network.Network;

/** What a network would add to an image, in grey levels on the {@link Opponent} axes, as kept for one preview. */
final class Changes {
    private static final int BYTES_A_PIXEL = 3 * Float.BYTES;

    // A deep image's values can lie far beyond any that the network has seen. It finds them flat, and leaves them.
    private static final float LEEWAY = 96;
    private static final Analysis<Changes> PREVIEWED = Analysis.sized(changes -> changes.region.area() * BYTES_A_PIXEL);

    private final Network network;
    private final Region region;
    private final Map<Region, Planes> kept = new ConcurrentHashMap<>();
    private final boolean keeps;

    private Changes(Network network, Region region, boolean keeps) {
        this.network = network;
        this.region = region;
        this.keeps = keeps;
    }

    /** While settings are tuned, and memory allows, the network runs once for a region. */
    static Changes of(Network network, Bitmap image, Region region, Job job) {
        boolean keeps = job.isTuning()
                && region.area() * BYTES_A_PIXEL < Runtime.getRuntime().maxMemory() / 6;
        return keeps
                ? PREVIEWED.of(image, List.of(network, region), () -> new Changes(network, region, true))
                : new Changes(network, region, false);
    }

    /** The margin that a tile's change needs. One that is kept must serve any settings. */
    int margin(Strength strength) {
        return keeps ? Strength.MOST_REACH : strength.reach();
    }

    /** The change over an area, with the image's edge repeated beyond it. The tile holds the network's reach. */
    Planes over(Region area, Tile in, Workspace work) {
        Planes known = kept.get(area);
        if (known != null) {
            return known;
        }
        Planes change = new Planes(area, in.channels(), keeps ? work.another() : work);
        work.borrowing(() -> {
            compute(network, in, change, work);
            for (int c = 0; c < change.count(); c++) {
                change.replicateAround(c, in.image(), Strength.MOST_REACH);
            }
        });
        if (keeps) {
            kept.put(area, change);
        }
        return change;
    }

    /** Fills the part of {@code change} that is in the image. */
    static void compute(Network network, Tile in, Planes change, Workspace work) {
        Planes picture = Planes.of(in, work);
        picture.clamp(in, -LEEWAY, 255 + LEEWAY);
        Region image = in.image();
        Region inside = change.area().intersect(image);
        Planes rgb = network.run(picture, image, inside, work);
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
    }
}

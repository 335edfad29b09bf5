package quell.filter.denoise.learned;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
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

    private final Network network;
    private final Region region;
    private final Map<Region, Planes> kept = new ConcurrentHashMap<>();
    private final boolean keeps;

    /** The changes of the preview that was last made of an image. */
    private record Newest(AtomicReference<@Nullable Changes> changes) {}

    private Changes(Network network, Region region, boolean keeps) {
        this.network = network;
        this.region = region;
        this.keeps = keeps;
    }

    /** While settings are tuned, and memory allows, the network runs once for a region. */
    static Changes of(Network network, Bitmap image, Region region, Job job) {
        AtomicReference<@Nullable Changes> newest =
                image.remember(Newest.class, () -> new Newest(new AtomicReference<>())).changes;
        Changes known = newest.get();
        if (known != null && known.network.equals(network) && known.region.equals(region)) {
            return known;
        }
        boolean keeps = job.isTuning()
                && region.area() * BYTES_A_PIXEL < Runtime.getRuntime().maxMemory() / 6;
        Changes fresh = new Changes(network, region, keeps);
        newest.set(keeps ? fresh : null);
        return fresh;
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
        float[] levels = picture.values();
        for (int at = 0; in.isDeep() && at < picture.count() * picture.size(); at++) {
            levels[at] = Math.max(-LEEWAY, Math.min(255 + LEEWAY, levels[at]));
        }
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

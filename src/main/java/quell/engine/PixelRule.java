package quell.engine;

import java.util.List;
import quell.image.Argb;
import quell.image.Region;

/** A filter that is simple enough to be written for one pixel. */
@FunctionalInterface
public interface PixelRule {
    /** The opaque result at a position. */
    int pixel(Tile in, int x, int y);

    /** Applies the rule to each pixel of a tile, as a {@link TileFilter} does. */
    default void apply(Tile in, Tile out, Workspace work) {
        Region area = out.area();
        for (int y = area.y(); y < area.bottom(); y++) {
            for (int x = area.x(); x < area.right(); x++) {
                out.set(x, y, pixel(in, x, y));
            }
        }
    }

    /** A rule for one channel of one pixel. */
    @FunctionalInterface
    interface ForChannel {
        /** The result from 0 to 255. Channels are numbered as by {@link Argb#channel}. */
        int level(Tile in, int x, int y, int channel);
    }

    /** Applies a rule to each channel, or once for all three if the image is grey. */
    static PixelRule perChannel(ForChannel rule) {
        return (in, x, y) -> in.isGrey()
                ? Argb.grey(rule.level(in, x, y, 0))
                : Argb.of(255, rule.level(in, x, y, 2), rule.level(in, x, y, 1), rule.level(in, x, y, 0));
    }

    /** The single pass that applies this rule, which looks up to {@code reach} pixels each way. */
    default List<Pass> passes(int reach) {
        return List.of(Pass.overRows(reach, reach, Border.REPLICATE, this::apply));
    }
}

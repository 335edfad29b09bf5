package quell.engine;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import quell.image.Region;

/** A filter that is simple enough to be written for one channel of one pixel, at any depth. */
@FunctionalInterface
public interface PixelRule {
    /** The result in true values, which is then rounded. Channels are numbered as by {@link Argb#channel}. */
    double value(Tile in, int x, int y, int channel);

    /** Applies the rule to each pixel of a tile, as a {@link TileFilter} does. */
    default void apply(Tile in, Tile out, Workspace work) {
        Region area = out.area();
        for (int y = area.y(); y < area.bottom(); y++) {
            for (int x = area.x(); x < area.right(); x++) {
                double blue = value(in, x, y, 0);
                if (out.isGrey()) {
                    out.setValues(x, y, blue, blue, blue);
                } else {
                    out.setValues(x, y, blue, value(in, x, y, 1), value(in, x, y, 2));
                }
            }
        }
    }

    /** The single pass that applies this rule, which looks up to {@code reach} pixels each way. */
    default List<Pass> passes(int reach) {
        return List.of(Pass.overRows(reach, reach, Border.REPLICATE, this::apply));
    }

    /** The pass that makes each pixel grey, by a rule for its luma. */
    static List<Pass> ofLuma(DoubleUnaryOperator rule) {
        return List.of(Pass.overRows(0, 0, Border.REPLICATE, (in, out, work) -> {
            Region area = out.area();
            for (int y = area.y(); y < area.bottom(); y++) {
                for (int x = area.x(); x < area.right(); x++) {
                    double grey = rule.applyAsDouble(in.luma(x, y));
                    out.setValues(x, y, grey, grey, grey);
                }
            }
        }));
    }
}

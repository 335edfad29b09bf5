package quell.filter.page;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import quell.engine.Planes;
import quell.engine.Tile;
import quell.engine.TileFilter;
import quell.engine.Workspace;
import quell.image.Argb;
import quell.image.Dither;
import quell.image.Region;
import quell.measure.page.Figure;
import quell.measure.page.Figure.Kind;
import quell.measure.page.FlatFieldGain;
import quell.measure.page.PageLayout;
import quell.measure.page.Paper;
import quell.network.Network;

/**
 * One tile of {@link Binarize}. The network sees the page on even paper, and decides wherever there is no solid or
 * picture.
 */
final class Inking implements TileFilter {
    // Where the network is used to finding paper, with room above for its grain.
    private static final float PAPER = 205;
    // The inside of a large black area looks like dark paper to a network that sees none of its edge.
    private static final float SURELY_INK = PAPER / 4;

    // Where all print is paler than this, it has faded. It is then as soft as the other side, which the network drops.
    private static final double FADED = 0.2;
    private static final double FADED_CUT = 0.4;

    private final PageLayout layout;
    private final Network network;
    private final float limit;
    private final float surelyInk;
    private final boolean keepsPictures;
    private final boolean hasPictures;
    private final FlatFieldGain forNetwork;
    private final @Nullable FlatFieldGain forPictures;

    /** {@code limit} is the network's output above which a pixel is ink. */
    Inking(PageLayout layout, Network network, float limit, boolean keepsPictures) {
        this.layout = layout;
        this.network = network;
        this.limit = limit;
        this.keepsPictures = keepsPictures;
        Paper paper = layout.paper();
        surelyInk = paper.inkDepth() < FADED
                ? (float) (PAPER
                        * (1
                                - Math.max(
                                        FADED_CUT * paper.inkDepth(),
                                        5 * paper.noise() / paper.luma().quantile(0.1))))
                : SURELY_INK;
        forNetwork = layout.paper().flatField(PAPER, 0);
        hasPictures = !layout.figures(Kind.PICTURE).isEmpty();
        forPictures = hasPictures && layout.hasPaper() && !layout.isNegative()
                ? layout.paper().flatField(255, Flatten.USUAL_GRAIN)
                : null;
    }

    @Override
    public void apply(Tile in, Tile out, Workspace work) {
        Region area = out.area();
        Planes sheet = Planes.of(in, work);
        forNetwork.apply(sheet, work);
        forEachSquare(in.area(), (square, figure) -> {
            if (figure != null && figure.kind() == Kind.TINT) {
                lift(sheet, square, figure.level());
            }
        });
        Planes ink = network.run(sheet, in.image(), area, work);
        Planes result = new Planes(area, hasPictures ? in.channels() : 1, work);
        for (int c = 0; c < result.count() && hasPictures; c++) {
            result.load(c, in, c);
        }
        if (forPictures != null) {
            forPictures.apply(result, work);
        }
        forEachSquare(area, (square, figure) -> {
            if (figure == null || figure.kind() != Kind.PICTURE) {
                cut(sheet, ink, square, figure, result);
            } else if (!keepsPictures) {
                dither(result, square);
            }
        });
        result.store(out);
    }

    private interface SquareAction {
        void run(Region square, @Nullable Figure figure);
    }

    /** Squares side by side that have the same figure go as one. */
    private void forEachSquare(Region area, SquareAction action) {
        int side = layout.grain();
        for (int top = Math.floorDiv(area.y(), side) * side; top < area.bottom(); top += side) {
            for (int left = Math.floorDiv(area.x(), side) * side, right; left < area.right(); left = right) {
                Figure figure = layout.figureAt(left, top);
                right = left + side;
                while (right < area.right() && Objects.equals(layout.figureAt(right, top), figure)) {
                    right += side;
                }
                action.run(Region.between(left, top, right, top + side).intersect(area), figure);
            }
        }
    }

    /** Makes a tint as light as paper, and the paper at its edge no lighter. */
    private static void lift(Planes sheet, Region square, float level) {
        float[] values = sheet.values();
        for (int y = square.y(); y < square.bottom(); y++) {
            for (int at = sheet.index(0, square.x(), y), end = at + square.width(); at < end; at++) {
                float lifted = Math.min(PAPER, luma(sheet, at) / level);
                for (int c = 0; c < sheet.count(); c++) {
                    values[at + sheet.start(c)] = lifted;
                }
            }
        }
    }

    private static float luma(Planes planes, int at) {
        float[] values = planes.values();
        int step = planes.channelStep();
        return (float) Argb.luma(values[at + 2 * step], values[at + step], values[at]);
    }

    private void cut(Planes sheet, Planes ink, Region square, @Nullable Figure figure, Planes result) {
        boolean solid = figure != null && figure.kind() == Kind.SOLID;
        float darkest = figure != null && solid ? PAPER * figure.level() : figure == null ? surelyInk : SURELY_INK;
        float black = layout.isNegative() ? 255 : 0;
        for (int y = square.y(); y < square.bottom(); y++) {
            int first = result.index(0, square.x(), y);
            for (int x = 0, own = sheet.index(0, square.x(), y), odds = ink.index(0, square.x(), y);
                    x < square.width();
                    x++) {
                boolean inked = (!solid && ink.values()[odds + x] > limit) || luma(sheet, own + x) < darkest;
                result.values()[first + x] = inked ? black : 255 - black;
            }
            copyToOtherChannels(result, first, square.width());
        }
    }

    private static void dither(Planes result, Region square) {
        for (int y = square.y(); y < square.bottom(); y++) {
            int first = result.index(0, square.x(), y);
            for (int x = 0; x < square.width(); x++) {
                result.values()[first + x] =
                        luma(result, first + x) / 255 + Dither.threshold(square.x() + x, y) >= 1 ? 255 : 0;
            }
            copyToOtherChannels(result, first, square.width());
        }
    }

    private static void copyToOtherChannels(Planes planes, int first, int count) {
        for (int c = 1; c < planes.count(); c++) {
            System.arraycopy(planes.values(), first, planes.values(), first + planes.start(c), count);
        }
    }
}

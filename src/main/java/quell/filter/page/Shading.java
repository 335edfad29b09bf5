package quell.filter.page;

import java.util.Arrays;
import java.util.List;
import quell.engine.Border;
import quell.engine.Engine;
import quell.engine.Job;
import quell.engine.Pass;
import quell.engine.Planes;
import quell.engine.Tile;
import quell.engine.TileFilter;
import quell.engine.Workspace;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Region;
import quell.measure.page.Figure;
import quell.measure.page.PageLayout;
import quell.measure.page.Print;

/** Deepens the print of a flattened page and whitens what is left of its grain. Pictures stay as they are. */
final class Shading implements TileFilter {
    // As shares of the paper's light: what is still paper, and the depth that a usual letter is brought to.
    private static final double MOST_TOE = 0.035;
    private static final double WANTED_DEPTH = 0.88;
    private static final double MOST_GAMMA = 7;
    private static final int STEPS_A_LEVEL = 4;

    private final PageLayout layout;
    private final float white;
    private final float[] forPrint;
    private final float[] forPanels;
    private final boolean grey;

    private Shading(PageLayout layout, Print print, boolean colour) {
        double depth = print.depth();
        this.layout = layout;
        this.grey = !colour && !layout.isColourful();
        white = (float) (255 * (1 - Math.min(MOST_TOE, depth / 20)));
        // Small print is pale from blur, and would clog if it were made black.
        double wanted = Math.min(WANTED_DEPTH, 0.25 + 0.06 * print.height());
        double gamma =
                StrictMath.log(1 - wanted) / StrictMath.log(Math.max(0.01, Math.min(0.99, 255 * (1 - depth) / white)));
        boolean cuts = !colour && print.kind() == Print.Kind.SOUND;
        forPrint = cuts ? cut(255 * (1 - Print.CUT * depth)) : curve(Math.max(1, Math.min(MOST_GAMMA, gamma)));
        forPanels = cuts ? forPrint : curve(1);
    }

    private static float[] cut(double level) {
        float[] curve = new float[255 * STEPS_A_LEVEL + 1];
        Arrays.fill(curve, (int) (level * STEPS_A_LEVEL), curve.length, 255);
        return curve;
    }

    /** A gamma deepens the palest strokes most, as more ink would. */
    private float[] curve(double gamma) {
        float[] curve = new float[255 * STEPS_A_LEVEL + 1];
        for (int i = 0; i < curve.length; i++) {
            curve[i] = (float) (255 * StrictMath.pow(Math.min(1, i / (white * STEPS_A_LEVEL)), gamma));
        }
        return curve;
    }

    /** Without {@code colour}, a page that has none to speak of becomes grey, and sound print black and white. */
    static Bitmap render(Bitmap page, PageLayout layout, Print print, boolean colour, Job job) {
        if (!layout.hasPaper() || layout.isNegative()) {
            return page;
        }
        Shading shading = new Shading(layout, print, colour);
        return Engine.render(List.of(Pass.overRows(0, 0, Border.REPLICATE, shading)), page, page.bounds(), job);
    }

    @Override
    public void apply(Tile in, Tile out, Workspace work) {
        Planes levels = Planes.of(in, work);
        Region area = out.area();
        int side = layout.grain();
        for (int y = area.y(); y < area.bottom(); y++) {
            for (int left = area.x(), right; left < area.right(); left = right) {
                right = Math.min(area.right(), (left / side + 1) * side);
                Figure figure = layout.figureAt(left, y);
                if (figure == null || figure.kind() != Figure.Kind.PICTURE) {
                    // A panel's lettering would be lost in it if it were deepened too.
                    deepen(levels, levels.index(0, left, y), right - left, figure == null ? forPrint : forPanels);
                }
            }
        }
        levels.store(out);
    }

    private void deepen(Planes levels, int first, int count, float[] curve) {
        float[] values = levels.values();
        int step = levels.channelStep();
        for (int at = first; at < first + count; at++) {
            float blue = values[at];
            float green = values[at + step];
            float red = values[at + 2 * step];
            // A highlighter leaves one channel bright, and so stays as it is, while the print beneath it is deepened.
            float level = grey ? (float) Argb.luma(red, green, blue) : Math.max(blue, Math.max(green, red));
            float deepened = curve[Math.round(Math.max(0, Math.min(255, level)) * STEPS_A_LEVEL)];
            // Hue is kept in full only well clear of the paper, whose coloured grain goes with the rest.
            float hue = grey
                    ? 0
                    : Math.max(0, Math.min(1, (white - Math.min(blue, Math.min(green, red))) / 20))
                            * deepened
                            / Math.max(1, level);
            values[at] = deepened + hue * (blue - level);
            values[at + step] = deepened + hue * (green - level);
            values[at + 2 * step] = deepened + hue * (red - level);
        }
    }
}

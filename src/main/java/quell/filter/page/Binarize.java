package quell.filter.page;

import java.util.List;
import quell.engine.Border;
import quell.engine.Engine;
import quell.engine.Job;
import quell.engine.Pass;
import quell.engine.Planes;
import quell.engine.Tile;
import quell.engine.TileFilter;
import quell.engine.Workspace;
import quell.filter.Filter;
import quell.filter.NumberSetting;
import quell.filter.Page;
import quell.filter.Quantising;
import quell.filter.Reporting;
import quell.filter.Step;
import quell.filter.marks.Logits;
import quell.image.Bitmap;
import quell.image.Grid;
import quell.image.Region;
import quell.measure.Impulses;
import quell.measure.Paper;
import quell.measure.TextLines;
import quell.network.Model;
import quell.network.Network;

/** Evens out the light, and has a trained network tell ink from stains, grain and the other side showing through. */
public final class Binarize extends Filter implements Reporting, Quantising {
    // Where the network is used to finding paper, with room above for its grain.
    private static final float PAPER = 205;
    // The inside of a large black area looks like dark paper to a network that sees none of its edge.
    private static final float SURELY_INK = PAPER / 4;

    static final NumberSetting SENSITIVITY =
            Logits.sensitivity("Higher keeps fainter strokes, and at last some stains.");

    public Binarize() {
        super("binarize", "Binarize", "Makes ink black and all else white, under any lighting.", SENSITIVITY);
    }

    @Override
    public boolean givesOneBit(Step step) {
        return true;
    }

    @Override
    public String findings(Step step, Page page, Job job) {
        double percent = 100 * TextLines.of(page.image(), job).ink();
        return percent == 0
                ? "Found no dark ink."
                : percent < 1
                        ? "Found ink on under 1 % of the page."
                        : "Found ink on about " + Math.round(percent) + " % of the page.";
    }

    @Override
    protected Bitmap render(Step step, Page page, Region region, Job job) {
        Bitmap source = page.image();
        job.checkCancelled();
        if (Impulses.isBilevel(source)) {
            return source.crop(region);
        }
        Grid paper = Paper.of(source, job.between(0, 0.1)).luma();
        Network network = Model.INK.network();
        float limit = Logits.limit(step.get(SENSITIVITY)) / Logits.GAIN;
        TileFilter tiles = (in, out, work) -> {
            Planes sheet = evened(in, paper, work);
            Planes ink = network.run(sheet, in.image(), out.area(), work);
            float[] values = ink.values();
            for (int y = out.area().y(); y < out.area().bottom(); y++) {
                for (int at = ink.index(0, out.area().x(), y),
                                own = sheet.index(0, out.area().x(), y),
                                end = at + out.area().width();
                        at < end;
                        at++, own++) {
                    values[at] = values[at] > limit || sheet.values()[own] < SURELY_INK ? 0 : 255;
                }
            }
            ink.store(out);
        };
        return Engine.render(
                List.of(Pass.overFewTiles(network.reach(), Border.MIRROR, region, job, tiles)),
                source,
                region,
                job.between(0.1, 1));
    }

    private static Planes evened(Tile in, Grid paper, Workspace work) {
        Region area = in.area();
        Planes page = Planes.of(in, work);
        if (page.count() == 3) {
            page.mix(0, page, 0.114f, 0.587f, 0.299f, area);
        }
        float[] white = work.floats(area.width());
        for (int y = area.y(); y < area.bottom(); y++) {
            paper.interpolate(area.x(), y, white, area.width());
            for (int x = 0, at = page.index(0, area.x(), y); x < area.width(); x++, at++) {
                float level = page.values()[at] * PAPER / white[x];
                page.values()[at] = level < 255 ? level : 255;
            }
        }
        return page.first(1);
    }
}

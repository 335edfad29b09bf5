package quell.filter.page;

import java.util.List;
import quell.engine.Border;
import quell.engine.Job;
import quell.engine.Pass;
import quell.engine.Planes;
import quell.filter.LocalFilter;
import quell.filter.NumberSetting;
import quell.filter.Page;
import quell.filter.Reporting;
import quell.filter.Step;
import quell.image.Grid;
import quell.image.Region;
import quell.measure.Paper;

/** Divides a page by the colour of its {@link Paper}. */
public final class Flatten extends LocalFilter implements Reporting {
    private static final NumberSetting WHITEN = NumberSetting.decimal(
            "whiten",
            "Whiten",
            3,
            0,
            10,
            "How much of the paper's grain turns white, in its deviations. More fades pencil.");

    public Flatten() {
        super(
                "flatten",
                "Flatten Lighting",
                "Evens out light and stains so that the paper is white. Ink keeps its colour.",
                WHITEN);
    }

    @Override
    public String findings(Step step, Page page, Job job) {
        Grid paper = Paper.of(page.image(), job).luma();
        long darkest = Math.round(paper.quantile(0.01) / 2.55);
        long lightest = Math.round(paper.quantile(0.99) / 2.55);
        return darkest >= 99
                ? "Found white, even paper."
                : "Found paper at " + (darkest == lightest ? "" : darkest + " to ") + lightest + " % of white.";
    }

    @Override
    protected List<Pass> plan(Step step, Page page, Job job) {
        Paper paper = Paper.of(page.image(), job);
        float grain = (float) (step.get(WHITEN) * paper.noise());
        return List.of(Pass.overRows(0, 0, Border.REPLICATE, (in, out, work) -> {
            Region area = out.area();
            Planes levels = Planes.of(in, work);
            float[] values = levels.values();
            float[] white = work.floats(area.width());
            for (int c = 0; c < levels.count(); c++) {
                for (int y = area.y(); y < area.bottom(); y++) {
                    paper.channel(c).interpolate(area.x(), y, white, area.width());
                    for (int x = 0, at = levels.index(c, area.x(), y); x < area.width(); x++, at++) {
                        float point = white[x] > 2 * grain ? white[x] - grain : white[x] / 2;
                        values[at] = 255 * (values[at] < point ? values[at] / point : 1);
                    }
                }
            }
            levels.store(out);
        }));
    }
}

package quell.filter.page;

import java.util.List;
import quell.engine.Border;
import quell.engine.Job;
import quell.engine.Pass;
import quell.engine.Plane;
import quell.engine.Planes;
import quell.filter.LocalFilter;
import quell.filter.MarksSetting;
import quell.filter.NumberSetting;
import quell.filter.Page;
import quell.filter.Reporting;
import quell.filter.Step;
import quell.image.Quad;
import quell.measure.page.FlatFieldGain;
import quell.measure.page.PageLayout;

/** Divides a page by the colour of its paper. */
public final class Flatten extends LocalFilter implements Reporting, MarksSetting.Framer {
    static final int USUAL_GRAIN = 3;

    private static final NumberSetting WHITEN = NumberSetting.decimal(
            "whiten",
            "Whiten",
            USUAL_GRAIN,
            0,
            10,
            "How much of the paper's grain turns white, in its deviations. More fades pencil.");

    public Flatten() {
        super(
                "flatten",
                "Flatten Lighting",
                "Evens out light and stains so that the paper is white. Ink and pictures keep their colour.",
                WHITEN,
                MarksSetting.REGIONS);
    }

    @Override
    public List<Quad> pictures(Step step, Page page, Job job) {
        return Regions.pictures(step, page.image(), job);
    }

    @Override
    public String findings(Step step, Page page, Job job) {
        PageLayout layout = Regions.layout(step, page.image(), job);
        if (!layout.hasPaper() || layout.isNegative()) {
            return (layout.hasPaper() ? "Found light print on a dark ground" : "Found no paper")
                    + ", so the light is left as it is.";
        }
        Plane paper = layout.paper().luma();
        long darkest = Math.round(paper.quantile(0.01) / 2.55);
        long lightest = Math.round(paper.quantile(0.99) / 2.55);
        return darkest >= 99
                ? "Found white, even paper."
                : "Found paper at " + (darkest == lightest ? "" : darkest + " to ") + lightest + " % of white.";
    }

    @Override
    protected List<Pass> plan(Step step, Page page, Job job) {
        PageLayout layout = Regions.layout(step, page.image(), job);
        job.checkCancelled();
        if (!layout.hasPaper() || layout.isNegative()) {
            return List.of();
        }
        FlatFieldGain flatField = layout.paper().flatField(255, step.get(WHITEN));
        return List.of(Pass.overRows(0, 0, Border.REPLICATE, (in, out, work) -> {
            Planes levels = Planes.of(in, work);
            flatField.apply(levels, work);
            levels.store(out);
        }));
    }
}

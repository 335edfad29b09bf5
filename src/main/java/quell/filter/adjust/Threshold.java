package quell.filter.adjust;

import java.util.List;
import quell.engine.Analysis;
import quell.engine.Job;
import quell.engine.Pass;
import quell.engine.PixelRule;
import quell.filter.AutoSetting;
import quell.filter.Choosing;
import quell.filter.LocalFilter;
import quell.filter.NumberSetting;
import quell.filter.Page;
import quell.filter.Step;
import quell.image.Bitmap;
import quell.image.Range;
import quell.measure.Histogram;

/** White where the rounded luma reaches a level, and black elsewhere. */
public final class Threshold extends LocalFilter implements Choosing {
    private static final AutoSetting LEVEL = NumberSetting.whole(
                    "level", "Level", 128, 0, 255, "Pixels at least this bright turn white. Auto is Otsu's level.")
            .orAuto();

    private static final Analysis<Integer> OTSU = Analysis.small();

    public Threshold() {
        super("threshold", "Threshold", "Makes every pixel black or white.", LEVEL);
    }

    @Override
    public double automatic(AutoSetting setting, Step step, Page page, Job job) {
        Bitmap source = page.image();
        return OTSU.of(
                source,
                () -> Histogram.of(source, null, source.scale().levels(), job)
                        .luma()
                        .otsuLevel());
    }

    @Override
    protected List<Pass> plan(Step step, Page page, Job job) {
        double level = resolve(LEVEL, step, page, job);
        Range levels = page.image().scale().levels();
        double least = levels.value(level - 0.5);
        return PixelRule.ofLuma(luma -> luma >= least ? levels.white() : 0);
    }
}

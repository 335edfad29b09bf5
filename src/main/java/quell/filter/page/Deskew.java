package quell.filter.page;

import java.util.Locale;
import quell.engine.Job;
import quell.engine.warp.Warp;
import quell.filter.AutoSetting;
import quell.filter.Choosing;
import quell.filter.Filter;
import quell.filter.Moving;
import quell.filter.NumberSetting;
import quell.filter.Page;
import quell.filter.Reporting;
import quell.filter.Step;
import quell.image.Bitmap;
import quell.image.Mapping;
import quell.image.Region;
import quell.measure.Impulses;
import quell.measure.page.Lettering;
import quell.measure.page.TextLines;

/**
 * Turns an image about its middle by a small angle, with Catmull–Rom interpolation. The size stays, so a sheet stays a
 * sheet; the corners that come in take the usual colour of its edge.
 */
public final class Deskew extends Filter implements Moving, Choosing, Reporting {
    // Less than this is not worth resampling for.
    private static final double LEAST_TILT = 0.1;

    private static final AutoSetting ANGLE = NumberSetting.decimal(
                    "angle", "Angle", 0, -45, 45, "In degrees, clockwise. Auto levels the lines of text, up to 15°.")
            .autoByDefault();

    public Deskew() {
        super("deskew", "Straighten", "Levels the lines of text, or turns any image by an angle.", ANGLE);
    }

    @Override
    public Scope scope() {
        return Scope.PAGE;
    }

    @Override
    public double automatic(AutoSetting setting, Step step, Page page, Job job) {
        double tilt = TextLines.of(page.image(), job).tilt(page.aspect());
        return Math.abs(tilt) < LEAST_TILT ? 0 : -tilt;
    }

    @Override
    public String findings(Step step, Page page, Job job) {
        TextLines lines = TextLines.of(page.image(), job);
        if (!lines.found()) {
            return "Found no lines of text.";
        }
        String what = Lettering.isPage(page.image(), job) ? "lines of text" : "lines";
        return Math.abs(lines.tilt(page.aspect())) < LEAST_TILT
                ? "Found level " + what + "."
                : String.format(Locale.ROOT, "Found %s tilted by %.1f°.", what, Math.abs(lines.tilt(page.aspect())));
    }

    @Override
    public Mapping mapping(Step step, Page page, Job job) {
        return Mapping.turning(page.image().bounds(), resolve(ANGLE, step, page, job), page.aspect());
    }

    @Override
    protected Bitmap render(Step step, Page page, Region region, Job job) {
        Bitmap image = page.image();
        return Warp.render(
                image,
                mapping(step, page, job.between(0, 0.3)),
                Impulses.isBilevel(image),
                region,
                job.between(0.3, 1));
    }
}

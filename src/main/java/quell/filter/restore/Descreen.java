package quell.filter.restore;

import java.util.List;
import java.util.Locale;
import quell.engine.Border;
import quell.engine.Job;
import quell.engine.Pass;
import quell.engine.Planes;
import quell.engine.TileFilter;
import quell.engine.linear.PlaneBlur;
import quell.engine.linear.Weights;
import quell.filter.AutoSetting;
import quell.filter.Choosing;
import quell.filter.LocalFilter;
import quell.filter.NumberSetting;
import quell.filter.Page;
import quell.filter.Reporting;
import quell.filter.Step;
import quell.image.Region;
import quell.measure.PowerSpectrum;

/**
 * Removes a halftone screen with a low-pass filter that is matched to it. A Gaussian that stops the screen would also
 * dull what the print does hold, so it is sharpened by its own residue: {@code G + s·(G − G·G)}.
 */
public final class Descreen extends LocalFilter implements Choosing, Reporting {
    private static final double SIGMA_A_PERIOD = 0.56;
    private static final double SHORTEST = 1;

    private static final AutoSetting PERIOD = NumberSetting.decimal(
                    "period",
                    "Period",
                    5,
                    0,
                    40,
                    "The distance between the screen's dots, in pixels. Auto measures it; 0 is off.")
            .autoByDefault();
    private static final NumberSetting SHARPNESS = NumberSetting.decimal(
            "sharpness", "Sharpness", 1, 0, 2, "1 keeps what the print holds. Lower it if a weave remains.");

    public Descreen() {
        super(
                "descreen",
                "Descreen",
                "Removes the dots of a printed picture, and no more sharpness than they took.",
                PERIOD,
                SHARPNESS);
    }

    @Override
    public double automatic(AutoSetting setting, Step step, Page page, Job job) {
        return Screens.of(page.image(), job).period();
    }

    @Override
    public String findings(Step step, Page page, Job job) {
        double period = automatic(PERIOD, step, page, job);
        double dpi = page.dpi();
        if (period == 0) {
            return PowerSpectrum.of(page.image(), job).screen().isEmpty()
                    ? "Found no screen."
                    : "Found no screen, but a pattern in one part, which may be cloth. Set Period to remove it.";
        }
        String where = Screens.of(page.image(), job).sparesText() ? " among text, which is left as it is" : "";
        return dpi > 0
                ? String.format(Locale.ROOT, "Found a screen of %.0f lines an inch%s.", dpi / period, where)
                : String.format(Locale.ROOT, "Found a screen with a dot every %.1f pixels%s.", period, where);
    }

    @Override
    protected List<Pass> plan(Step step, Page page, Job job) {
        job.checkCancelled();
        double period = resolve(PERIOD, step, page, job);
        if (period < SHORTEST) {
            return List.of();
        }
        double sigma = SIGMA_A_PERIOD * period;
        PlaneBlur blur = new PlaneBlur(Weights.gaussian(sigma, (int) Math.ceil(4 * sigma)));
        float sharpness = step.getFloat(SHARPNESS);
        int radius = blur.radius();
        Screens screens = Screens.of(page.image(), job);
        Continuation beyond = new Continuation(period, 2 * radius);
        TileFilter tiles = (in, out, work) -> {
            Region area = out.area();
            Planes result = new Planes(area, in.channels(), work);
            Planes planes = new Planes(in.area(), 3, work);
            for (int c = 0; c < in.channels(); c++) {
                work.checkCancelled();
                planes.load(0, in, c);
                beyond.apply(planes, 0, in.image());
                blur.apply(planes, 0, 2, 0, area.grow(radius, radius));
                blur.apply(planes, 0, 2, 1, area);
                result.copyFrom(c, planes, 0, area);
                result.addScaled(c, planes, 0, sharpness, area);
                result.addScaled(c, planes, 1, -sharpness, area);
            }
            screens.restoreUnscreened(in, result, work);
            result.store(out);
        };
        return List.of(Pass.overBlocks(2 * radius, 2 * radius, Border.MIRROR, tiles));
    }
}

package quell.filter.adjust;

import static quell.filter.ChoiceSetting.option;

import java.util.List;
import java.util.Objects;
import quell.engine.Developer;
import quell.engine.Job;
import quell.filter.AutoSetting;
import quell.filter.BalanceSetting;
import quell.filter.ChoiceSetting;
import quell.filter.Choosing;
import quell.filter.Filter;
import quell.filter.NumberSetting;
import quell.filter.Page;
import quell.filter.Reporting;
import quell.filter.Step;
import quell.image.Bitmap;
import quell.image.Development;
import quell.image.Region;
import quell.image.Sensor;
import quell.measure.SensorLight;

/** Turns an undeveloped raw picture into sRGB, by a {@link Development}. */
public final class Develop extends Filter implements Choosing, Reporting {
    private enum Tone {
        STANDARD,
        PLAIN
    }

    // Auto brings the median to middle grey, unless that takes the brightest hundredth well past white.
    private static final double MIDDLE_GREY = 0.14;
    private static final double MOST_HIGHLIGHT = 1.6;
    private static final double MOST_AUTO_STOPS = 3;

    private static final AutoSetting EXPOSURE = NumberSetting.decimal(
                    "exposure", "Exposure", 0, -4, 6, "In stops. Auto brightens a dark picture, by up to 3.")
            .autoByDefault();
    private static final ChoiceSetting<Tone> TONE = new ChoiceSetting<>(
            "tone",
            "Tone",
            "Standard adds contrast as a camera does, and its highlights roll off. Plain adds nothing.",
            List.of(option(Tone.STANDARD, "Standard"), option(Tone.PLAIN, "Plain")));

    public Develop() {
        super("develop", "Develop", "Turns a raw picture into a finished one.", BalanceSetting.BALANCE, EXPOSURE, TONE);
    }

    @Override
    public boolean takesUndeveloped() {
        return true;
    }

    @Override
    public Scope scope() {
        return Scope.PAGE;
    }

    @Override
    public String findings(Step step, Page page, Job job) {
        return page.image().isUndeveloped() ? "" : "This is not an undeveloped raw picture, so it stays as it is.";
    }

    private static Sensor.Gains balance(Step step, Bitmap raw) {
        BalanceSetting.Balance wanted = step.get(BalanceSetting.BALANCE);
        Sensor.Gains camera = Objects.requireNonNull(raw.scale().sensor()).balance();
        if (raw.isGrey()) {
            return camera;
        }
        return wanted.isAuto()
                ? SensorLight.of(raw).greyWorld().orElse(camera)
                : Objects.requireNonNullElse(wanted.gains(), camera);
    }

    @Override
    public double automatic(AutoSetting setting, Step step, Page page, Job job) {
        Bitmap raw = page.image();
        if (!raw.isUndeveloped()) {
            return 0;
        }
        SensorLight light = SensorLight.of(raw);
        Sensor.Gains balance = balance(step, raw);
        double median = light.quantile(0.5, balance, Double::sum) / 3;
        double bright = light.quantile(0.99, balance, Double::sum) / 3;
        double highlight = step.get(TONE) == Tone.STANDARD ? MOST_HIGHLIGHT : 1;
        double gain = 1 / Math.max(1e-6, Math.max(median / MIDDLE_GREY, bright / highlight));
        return Math.rint(10 * Math.max(0, Math.min(MOST_AUTO_STOPS, StrictMath.log(gain) / StrictMath.log(2)))) / 10;
    }

    @Override
    protected Bitmap render(Step step, Page page, Region region, Job job) {
        Bitmap raw = page.image();
        job.checkCancelled();
        if (!raw.isUndeveloped()) {
            return raw.crop(region);
        }
        Development development = new Development(
                raw.scale(), balance(step, raw), resolve(EXPOSURE, step, page, job), step.get(TONE) == Tone.STANDARD);
        return Developer.render(raw, development, region, job);
    }
}

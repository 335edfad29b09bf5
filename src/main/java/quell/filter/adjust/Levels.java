package quell.filter.adjust;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import quell.engine.Engine;
import quell.engine.Job;
import quell.engine.PixelRule;
import quell.filter.AutoSetting;
import quell.filter.Choosing;
import quell.filter.Demanding;
import quell.filter.Filter;
import quell.filter.InvalidStepException;
import quell.filter.NumberSetting;
import quell.filter.Page;
import quell.filter.Step;
import quell.filter.ToneCurve;
import quell.image.Bitmap;
import quell.image.Depth;
import quell.image.Range;
import quell.image.Region;
import quell.image.Scale;
import quell.measure.Exposure;

/** Stretches the levels between a black and a white to the whole range, and bends the middle by a gamma. */
public final class Levels extends Filter implements Choosing, Demanding, ToneCurve {
    public static final AutoSetting BLACK = NumberSetting.decimal(
                    "black", "Black", 0, 0, 255, "This level and all below it turn black.")
            .orAuto();
    public static final AutoSetting WHITE = NumberSetting.decimal(
                    "white", "White", 255, 0, 255, "This level and all above it turn white.")
            .orAuto();
    public static final NumberSetting GAMMA = NumberSetting.decimal(
            "gamma", "Gamma", 1, 0.1, 10, "Above 1 brightens the middle tones, and below 1 darkens them.");

    private static final double NARROWEST = 0.01;

    public Levels() {
        super("levels", "Levels", "Sets the black, the white and the middle tones.", BLACK, WHITE, GAMMA);
    }

    @Override
    public AutoSetting black() {
        return BLACK;
    }

    @Override
    public AutoSetting white() {
        return WHITE;
    }

    @Override
    public double curve(double level, double black, double white, Step step) {
        return curve(level, black, white, step.get(GAMMA));
    }

    /** From 0 at black to 1 at white. It goes on beyond them, since floats are never clamped. */
    private static double curve(double level, double black, double white, double gamma) {
        double share = (level - black) / Math.max(NARROWEST, white - black);
        return gamma == 1 ? share : Math.copySign(StrictMath.pow(Math.abs(share), 1 / gamma), share);
    }

    @Override
    public Step reconcile(Step step, Consumer<String> warnings) {
        if (step.get(BLACK).orElse(0) >= step.get(WHITE).orElse(255)) {
            throw new InvalidStepException("black must be less than white");
        }
        return step;
    }

    @Override
    public void check(Step step, Page page) {
        reconcile(step, warning -> {});
    }

    /** Auto lets a few outliers clip. One page stands for a channel's others, which must stay comparable. */
    @Override
    public double automatic(AutoSetting setting, Step step, Page page, Job job) {
        Bitmap specimen = page.specimen(job);
        Range bulk = Exposure.bulk(specimen);
        Range levels = page.image().scale().levels();
        double black = step.get(BLACK).orElse(Math.max(0, levels.level(bulk.black())));
        double white = step.get(WHITE).orElse(Math.min(255, levels.level(bulk.white())));
        boolean flat = white <= black || Exposure.isFlat(specimen);
        return setting.equals(BLACK) ? (flat ? 0 : black) : (flat ? 255 : white);
    }

    @Override
    protected Bitmap render(Step step, Page page, Region region, Job job) {
        Bitmap source = page.image();
        double black = resolve(BLACK, step, page, job);
        double white = resolve(WHITE, step, page, job);
        double gamma = step.get(GAMMA);
        Range levels = source.scale().levels();
        DoubleUnaryOperator change = value -> levels.value(255 * curve(levels.level(value), black, white, gamma));
        double[] table = new double
                [source.depth() == Depth.FLOAT ? 0 : 1 << source.depth().bits()];
        Arrays.setAll(table, change::applyAsDouble);
        PixelRule rule = table.length == 0
                ? (in, x, y, c) -> change.applyAsDouble(in.value(x, y, c))
                : (in, x, y, c) -> table[(int) in.value(x, y, c)];
        // A view that was stretched for dim values would show the result as all white.
        return Engine.render(rule.passes(0), source, region, job)
                .withScale(new Scale(levels, levels, source.scale().stated()));
    }
}

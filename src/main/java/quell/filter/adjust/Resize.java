package quell.filter.adjust;

import static quell.filter.ChoiceSetting.option;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import quell.engine.Job;
import quell.engine.warp.Scaler;
import quell.filter.AutoSetting;
import quell.filter.ChoiceSetting;
import quell.filter.Choosing;
import quell.filter.InvalidStepException;
import quell.filter.NumberSetting;
import quell.filter.Numbers;
import quell.filter.Page;
import quell.filter.Setting;
import quell.filter.Step;
import quell.image.Bitmap;
import quell.image.Mapping;
import quell.image.Region;

/** Scales the image by a percentage or to a size. */
public final class Resize extends GeometryFilter implements Choosing {
    private static final NumberSetting PERCENT = NumberSetting.decimal(
            "percent", "Percent", 100, 0.1, 1600, "The scale, where neither width nor height is given.");
    private static final AutoSetting WIDTH = NumberSetting.whole(
                    "width", "Width", 1000, 1, LONGEST_SIDE, "In pixels. Auto keeps the proportions.")
            .autoByDefault();
    private static final AutoSetting HEIGHT = NumberSetting.whole(
                    "height", "Height", 1000, 1, LONGEST_SIDE, "In pixels. Auto keeps the proportions.")
            .autoByDefault();
    private static final AutoSetting LONGEST = NumberSetting.whole(
                    "longest",
                    "Long side",
                    2048,
                    1,
                    LONGEST_SIDE,
                    "In pixels. A larger result shrinks to it; Auto sets no limit.")
            .autoByDefault();
    private static final ChoiceSetting<Scaler> METHOD = new ChoiceSetting<>(
            "method",
            "Method",
            "Lanczos is the sharpest and bilinear makes no halos; both are anti-aliased. Box keeps enlarged"
                    + " pixels square.",
            List.of(option(Scaler.LANCZOS, "Lanczos"), option(Scaler.BILINEAR, "Bilinear"), option(Scaler.BOX, "Box")));

    public Resize() {
        super("resize", "Resize", "Makes the image smaller or larger.", PERCENT, WIDTH, HEIGHT, LONGEST, METHOD);
    }

    /** The step that shrinks to a long side. */
    public static Step toLongSide(int pixels) {
        return Step.of(new Resize()).with(LONGEST, OptionalDouble.of(pixels));
    }

    @Override
    public boolean uses(Setting<?> setting, Step step) {
        return !setting.equals(PERCENT)
                || (step.get(WIDTH).isEmpty() && step.get(HEIGHT).isEmpty());
    }

    @Override
    public double automatic(AutoSetting setting, Step step, Page page, Job job) {
        Region result = resultBounds(step, page.image().bounds());
        return setting.equals(LONGEST)
                ? Math.max(result.width(), result.height())
                : setting.equals(WIDTH) ? result.width() : result.height();
    }

    @Override
    public Optional<Region> knownBounds(Step step, Region source) {
        return Optional.of(resultBounds(step, source));
    }

    private static Region resultBounds(Step step, Region source) {
        OptionalDouble givenWidth = step.get(WIDTH);
        OptionalDouble givenHeight = step.get(HEIGHT);
        double scale = givenWidth.isPresent()
                ? givenWidth.getAsDouble() / source.width()
                : givenHeight.isPresent() ? givenHeight.getAsDouble() / source.height() : step.get(PERCENT) / 100;
        double width = givenWidth.orElse(Math.max(1, Math.floor(scale * source.width() + 0.5)));
        double height = givenHeight.orElse(Math.max(1, Math.floor(scale * source.height() + 0.5)));
        double shrink = Math.min(1, step.get(LONGEST).orElse(Double.MAX_VALUE) / Math.max(width, height));
        width = Math.max(1, Math.rint(width * shrink));
        height = Math.max(1, Math.rint(height * shrink));
        if (width * height > Bitmap.MAX_PIXELS) {
            throw new InvalidStepException("resizing to " + Numbers.format(width) + "×" + Numbers.format(height)
                    + " would pass Quell's limit of 500 megapixels");
        }
        return Region.ofSize((int) width, (int) height);
    }

    @Override
    protected Bitmap render(Step step, Page page, Region region, Job job) {
        Bitmap source = page.image();
        Region result = resultBounds(step, source.bounds());
        return result.equals(source.bounds())
                ? source.crop(region)
                : step.get(METHOD).render(source, result, region, job);
    }

    @Override
    public Mapping mapping(Step step, Page page, Job job) {
        return Mapping.stretching(
                page.image().bounds(), resultBounds(step, page.image().bounds()));
    }
}

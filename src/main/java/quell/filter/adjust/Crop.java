package quell.filter.adjust;

import java.util.Optional;
import quell.engine.Job;
import quell.filter.AutoSetting;
import quell.filter.Choosing;
import quell.filter.InvalidStepException;
import quell.filter.NumberSetting;
import quell.filter.Page;
import quell.filter.Removing;
import quell.filter.Step;
import quell.image.Bitmap;
import quell.image.Mapping;
import quell.image.Region;

/** Keeps a rectangle. One that reaches outside the image is refused, not trimmed. */
public final class Crop extends GeometryFilter implements Choosing, Removing {
    private static final NumberSetting X =
            NumberSetting.whole("x", "Left", 0, 0, LONGEST_SIDE, "The first column that is kept, counted from 0.");
    private static final NumberSetting Y =
            NumberSetting.whole("y", "Top", 0, 0, LONGEST_SIDE, "The first row that is kept, counted from 0.");
    private static final AutoSetting WIDTH = NumberSetting.whole(
                    "width", "Width", 100, 1, LONGEST_SIDE, "Auto reaches the right edge.")
            .autoByDefault();
    private static final AutoSetting HEIGHT = NumberSetting.whole(
                    "height", "Height", 100, 1, LONGEST_SIDE, "Auto reaches the bottom edge.")
            .autoByDefault();

    public Crop() {
        super("crop", "Crop", "Keeps a rectangle of the image.", X, Y, WIDTH, HEIGHT);
    }

    @Override
    public boolean takesUndeveloped() {
        return true;
    }

    @Override
    public double automatic(AutoSetting setting, Step step, Page page, Job job) {
        Region kept = kept(step, page.image().bounds());
        return setting.equals(WIDTH) ? kept.width() : kept.height();
    }

    private static Region kept(Step step, Region source) {
        int x = step.getInt(X);
        int y = step.getInt(Y);
        Region kept = new Region(x, y, (int) step.get(WIDTH).orElse(Math.max(1, source.width() - x)), (int)
                step.get(HEIGHT).orElse(Math.max(1, source.height() - y)));
        if (!source.contains(kept)) {
            throw new InvalidStepException(
                    step.brief() + " reaches outside the " + source.width() + "×" + source.height() + " image");
        }
        return kept;
    }

    @Override
    public Optional<Region> knownBounds(Step step, Region source) {
        Region kept = kept(step, source);
        return Optional.of(Region.ofSize(kept.width(), kept.height()));
    }

    @Override
    protected Bitmap render(Step step, Page page, Region region, Job job) {
        return page.image().crop(region.translate(step.getInt(X), step.getInt(Y)));
    }

    @Override
    public Mapping mapping(Step step, Page page, Job job) {
        return Mapping.cropping(page.image().bounds(), kept(step, page.image().bounds()));
    }
}

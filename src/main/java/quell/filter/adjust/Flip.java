package quell.filter.adjust;

import java.util.List;
import quell.engine.Job;
import quell.filter.ChoiceSetting;
import quell.filter.Page;
import quell.filter.Step;
import quell.image.Bitmap;
import quell.image.Mapping;
import quell.image.Orientation;
import quell.image.Region;

/** Mirrors the image. */
public final class Flip extends GeometryFilter {
    private static final ChoiceSetting<Orientation> DIRECTION = new ChoiceSetting<>(
            "direction",
            "Direction",
            "Horizontal swaps left and right; vertical swaps top and bottom.",
            List.of(
                    new ChoiceSetting.Option<>(Orientation.FLIP_HORIZONTAL, "horizontal", "Horizontal"),
                    new ChoiceSetting.Option<>(Orientation.FLIP_VERTICAL, "vertical", "Vertical")));

    public Flip() {
        super("flip", "Flip", "Mirrors the image.", DIRECTION);
    }

    @Override
    public boolean takesUndeveloped() {
        return true;
    }

    @Override
    protected Bitmap render(Step step, Page page, Region region, Job job) {
        return step.get(DIRECTION).render(page.image(), region);
    }

    @Override
    public Mapping mapping(Step step, Page page, Job job) {
        return step.get(DIRECTION).mapping(page.image().bounds());
    }
}

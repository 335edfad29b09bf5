package quell.filter.adjust;

import java.util.List;
import java.util.Optional;
import quell.engine.Job;
import quell.filter.ChoiceSetting;
import quell.filter.Page;
import quell.filter.Step;
import quell.image.Bitmap;
import quell.image.Mapping;
import quell.image.Orientation;
import quell.image.Region;

/** Turns the image by right angles. */
public final class Rotate extends GeometryFilter {
    private static final ChoiceSetting<Orientation> ANGLE = new ChoiceSetting<>(
            "angle",
            "Angle",
            "In degrees, clockwise.",
            List.of(
                    new ChoiceSetting.Option<>(Orientation.ROTATE_CLOCKWISE, "90", "90° right"),
                    new ChoiceSetting.Option<>(Orientation.ROTATE_180, "180", "180°"),
                    new ChoiceSetting.Option<>(Orientation.ROTATE_ANTICLOCKWISE, "270", "90° left")));

    public Rotate() {
        super("rotate", "Rotate", "Turns the image by right angles, with no loss.", ANGLE);
    }

    @Override
    public boolean takesUndeveloped() {
        return true;
    }

    @Override
    public Optional<Region> knownBounds(Step step, Region source) {
        return Optional.of(step.get(ANGLE).resultBounds(source));
    }

    @Override
    protected Bitmap render(Step step, Page page, Region region, Job job) {
        return step.get(ANGLE).render(page.image(), region);
    }

    @Override
    public Mapping mapping(Step step, Page page, Job job) {
        return step.get(ANGLE).mapping(page.image().bounds());
    }
}

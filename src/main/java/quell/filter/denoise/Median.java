package quell.filter.denoise;

import static quell.filter.ChoiceSetting.option;
import static quell.filter.CommonSettings.BORDER;

import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import quell.engine.Job;
import quell.engine.Pass;
import quell.engine.PixelRule;
import quell.engine.Tile;
import quell.engine.TileFilter;
import quell.filter.ChoiceSetting;
import quell.filter.InvalidStepException;
import quell.filter.LocalFilter;
import quell.filter.NumberSetting;
import quell.filter.Page;
import quell.filter.Step;

/** The median, exact at every size. Each further pass applies the border anew, to the result of the one before. */
public final class Median extends LocalFilter {
    private enum Mode {
        RGB,
        LUMA,
        VECTOR
    }

    private static final int LARGEST_VECTOR_SIZE = 9;

    private static final NumberSetting SIZE =
            NumberSetting.odd("size", "Size", 3, 1, 101, "The side of the window. Specks under half its area vanish.");
    private static final ChoiceSetting<Mode> MODE = new ChoiceSetting<>(
            "mode",
            "Mode",
            "Luma leaves colour as it is. Vector makes no new colours, and takes sizes up to 9.",
            List.of(option(Mode.RGB, "Each channel"), option(Mode.LUMA, "Luma only"), option(Mode.VECTOR, "Vector")));
    private static final NumberSetting PASSES =
            NumberSetting.whole("passes", "Passes", 1, 1, 10, "How many times the median is taken.");

    public Median() {
        super(
                "median",
                "Median",
                "Replaces each pixel with the middle value around it. It removes specks and keeps edges.",
                SIZE,
                WindowShape.SETTING,
                MODE,
                PASSES,
                BORDER);
    }

    @Override
    public double limit(NumberSetting setting, Step step) {
        return setting.equals(SIZE) && step.get(MODE) == Mode.VECTOR ? LARGEST_VECTOR_SIZE : setting.max();
    }

    @Override
    public Step reconcile(Step step, Consumer<String> warnings) {
        if (step.get(SIZE) > limit(SIZE, step)) {
            throw new InvalidStepException("with mode=vector, size must be "
                    + SIZE.upTo(LARGEST_VECTOR_SIZE).allowed() + ", not " + step.text(SIZE));
        }
        return step;
    }

    @Override
    protected List<Pass> plan(Step step, Page page, Job job) {
        int radius = step.getInt(SIZE) / 2;
        WindowShape shape = step.get(WindowShape.SETTING);
        TileFilter median = switch (step.get(MODE)) {
            case RGB -> shape.median(radius);
            case LUMA -> page.image().isGrey() ? shape.median(radius) : onLuma(shape.median(radius));
            case VECTOR ->
                shape.median(radius, VectorMedian::select).orPacked(shape.median(radius, VectorMedian::selectPacked));
        };
        Pass pass = radius == 1
                ? Pass.overLongRows(radius, step.get(BORDER), median)
                : Pass.overRows(radius, radius, step.get(BORDER), median);
        return Collections.nCopies(step.getInt(PASSES), pass);
    }

    private static TileFilter onLuma(TileFilter median) {
        return (in, out, work) -> {
            Tile luma = in.toLuma(work);
            Tile medians = in.blankGrey(out.area(), work);
            median.apply(luma, medians, work);
            PixelRule shifted = (tile, x, y, c) -> tile.value(x, y, c) + (medians.value(x, y, 0) - luma.value(x, y, 0));
            shifted.apply(in, out, work);
        };
    }
}

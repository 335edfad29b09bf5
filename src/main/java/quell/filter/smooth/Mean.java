package quell.filter.smooth;

import static quell.filter.CommonSettings.BORDER;

import java.util.List;
import quell.engine.Border;
import quell.engine.Job;
import quell.engine.NeighbourRows;
import quell.engine.Pass;
import quell.engine.linear.BoxBlur;
import quell.filter.LocalFilter;
import quell.filter.NumberSetting;
import quell.filter.Step;
import quell.image.Bitmap;
import quell.kernel.SquareKernels;

/** The box average. Its sums are exact integers, so every size costs about the same. */
public final class Mean extends LocalFilter {
    private static final NumberSetting SIZE =
            NumberSetting.odd("size", "Size", 3, 1, 255, "The side of the square that is averaged, in pixels.");

    public Mean() {
        super("mean", "Mean", "Replaces each pixel with the plain average of the square around it.", SIZE, BORDER);
    }

    @Override
    protected List<Pass> plan(Step step, Bitmap source, Job job) {
        if (step.getInt(SIZE) == 3 && !source.isDeep() && step.get(BORDER) != Border.SHRINK) {
            NeighbourRows rows = row -> SquareKernels.get().mean(row);
            return List.of(rows.pass(step.get(BORDER)));
        }
        return List.of(new BoxBlur(step.getInt(SIZE) / 2, step.get(BORDER)).pass());
    }
}

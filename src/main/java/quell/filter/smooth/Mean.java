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
import quell.filter.Page;
import quell.filter.Step;
import quell.kernel.SquareKernels;

/** The box average. Its sums are exact integers, so every size costs about the same. */
public final class Mean extends LocalFilter {
    private static final NumberSetting SIZE =
            NumberSetting.odd("size", "Size", 3, 1, 255, "The side of the square that is averaged, in pixels.");

    public Mean() {
        super("mean", "Mean", "Replaces each pixel with the plain average of the square around it.", SIZE, BORDER);
    }

    @Override
    protected List<Pass> plan(Step step, Page page, Job job) {
        Pass box = new BoxBlur(step.getInt(SIZE) / 2, step.get(BORDER)).pass();
        NeighbourRows rows = row -> SquareKernels.get().mean(row);
        boolean small = step.getInt(SIZE) == 3 && step.get(BORDER) != Border.SHRINK;
        return List.of(small ? box.orPacked(rows.pass(step.get(BORDER))) : box);
    }
}

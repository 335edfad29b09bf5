package quell.recipe;

import java.util.List;
import quell.engine.Job;
import quell.filter.Step;
import quell.image.Bitmap;
import quell.picture.Picture;
import quell.picture.Stack;

/** Steps that run one after another. */
public record Recipe(List<Step> steps) {
    public Recipe {
        steps = List.copyOf(steps);
    }

    public static Recipe of(Step... steps) {
        return new Recipe(List.of(steps));
    }

    public Bitmap apply(Bitmap image, Job job) {
        return apply(Picture.of(image), job).bitmap();
    }

    public Picture apply(Picture picture, Job job) {
        return over(Stack.of(picture)).pageUnchecked(0, job);
    }

    /** The result for every page, each computed when it is asked for. */
    public Stack over(Stack source) {
        return over(source, new Evaluator.Memo() {});
    }

    public Stack over(Stack source, Evaluator.Memo memo) {
        return new Evaluator(
                        source, steps.stream().map(step -> new Edit(step, null)).toList(), memo)
                .pages();
    }
}

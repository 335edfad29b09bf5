package quell.recipe;

import java.util.List;
import quell.engine.Job;
import quell.filter.Step;
import quell.image.Bitmap;
import quell.io.Picture;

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
        // Reusing the parameter lets each image be collected as soon as the next one exists.
        for (int i = 0; i < steps.size(); i++) {
            Step step = steps.get(i);
            Bitmap result = step.apply(picture.bitmap(), job.part(i, steps.size()));
            picture = picture.with(result, step.mapping(picture.bitmap(), job.between(1, 1)));
        }
        return picture;
    }
}

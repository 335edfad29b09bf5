package quell.recipe;

import java.util.List;
import quell.engine.Job;
import quell.filter.Step;
import quell.image.Bitmap;

/** Steps that run one after another. */
public record Recipe(List<Step> steps) {
    public Recipe {
        steps = List.copyOf(steps);
    }

    public static Recipe of(Step... steps) {
        return new Recipe(List.of(steps));
    }

    public Bitmap apply(Bitmap image, Job job) {
        // Reusing the parameter lets each image be collected as soon as the next one exists.
        for (int i = 0; i < steps.size(); i++) {
            image = steps.get(i).apply(image, job.part(i, steps.size()));
        }
        return image;
    }
}

package quell.recipe;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import quell.engine.Job;
import quell.filter.Page;
import quell.filter.Step;
import quell.image.Bitmap;
import quell.io.Picture;
import quell.io.Stack;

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
            picture = run(steps.get(i), picture, job.part(i, steps.size()));
        }
        return picture;
    }

    /** The result for every page, each computed when it is asked for. */
    public Stack over(Stack source) {
        Stack result = source;
        for (int i = 0; i < steps.size(); i++) {
            result = over(steps.get(i), result, (i + 0.5) / (i + 1.5));
        }
        return result;
    }

    /** {@code before} is the share of the progress that the earlier work takes. */
    private static Stack over(Step step, Stack source, double before) {
        Map<Integer, Bitmap> models = new ConcurrentHashMap<>();
        return source.with((index, job) -> {
            int model = source.axes().model(index);
            Function<Job, Bitmap> specimen = own -> models.computeIfAbsent(
                    model, unknown -> source.pageUnchecked(model, own).bitmap());
            return run(
                    step.on(new Page(index, model == index ? null : specimen)),
                    source.page(index, job.between(0, before)),
                    job.between(before, 1));
        });
    }

    private static Picture run(Step step, Picture picture, Job job) {
        return after(step, picture, step.apply(picture.bitmap(), job), job);
    }

    /** A picture with the pixels that a step made of it. */
    public static Picture after(Step step, Picture source, Bitmap result, Job job) {
        return source.with(
                result,
                step.mapping(source.bitmap(), job.between(1, 1)),
                step.filter().givesOneBit(step, source.prefersOneBit()));
    }
}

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
    /** Sees a step with the image that it was given. */
    public interface Observer {
        void ran(Step step, Bitmap source, Job job);
    }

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
        return over(source, (step, image, job) -> {});
    }

    /** The same, telling {@code observer} of each step that has run. */
    public Stack over(Stack source, Observer observer) {
        Stack result = source;
        for (int i = 0; i < steps.size(); i++) {
            result = over(steps.get(i), result, (i + 0.5) / (i + 1.5), observer);
        }
        return result;
    }

    /** {@code before} is the share of the progress that the earlier work takes. */
    private static Stack over(Step step, Stack source, double before, Observer observer) {
        Map<Integer, Bitmap> models = new ConcurrentHashMap<>();
        return source.with((index, job) -> {
            int model = source.axes().model(index);
            Function<Job, Bitmap> specimen = own -> models.computeIfAbsent(
                    model, unknown -> source.pageUnchecked(model, own).bitmap());
            Step placed = step.on(new Page(index, model == index ? null : specimen));
            Picture page = source.page(index, job.between(0, before));
            Picture result = run(placed, page, job.between(before, 1));
            observer.ran(placed, page.bitmap(), job.between(1, 1));
            return result;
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

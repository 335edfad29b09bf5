package quell.filter.page;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import quell.engine.Job;
import quell.filter.Filter;
import quell.filter.Setting;
import quell.filter.Step;
import quell.filter.SwitchSetting;
import quell.image.Bitmap;
import quell.image.Region;

/** The Page steps as one, so that one dialog shows what they do together. It is not in the catalogue. */
public final class CleanPage extends Filter {
    private static final SwitchSetting STRAIGHTEN =
            new SwitchSetting("straighten", "Straighten", true, "Levels the lines of text, if they are tilted.");
    private static final SwitchSetting BINARIZE = new SwitchSetting(
            "binarize", "Black and white", true, "Otherwise the ink keeps its colour, on white paper.");
    private static final SwitchSetting SPECKS =
            new SwitchSetting("specks", "Remove specks", true, "Dots and commas stay.");

    private final Step flatten = Step.of(new Flatten());
    private final Step deskew = Step.of(new Deskew());
    private final Step binarize = Step.of(new Binarize());
    private final Step specks = Step.of(new RemoveSpecks());

    /** The page after each choice of the earlier steps, so that a preview can be panned. */
    private record Stages(Map<List<Step>, Bitmap> images) {}

    public CleanPage() {
        super(
                "page",
                "Clean Page",
                "Whitens, straightens and despeckles a scanned or photographed sheet.",
                STRAIGHTEN,
                BINARIZE,
                Binarize.SENSITIVITY,
                SPECKS);
    }

    /** The steps that it stands for, which are what goes into a history. */
    public List<Step> steps(Step step) {
        List<Step> steps = new ArrayList<>(List.of(flatten));
        if (step.get(STRAIGHTEN)) {
            steps.add(deskew);
        }
        if (step.get(BINARIZE)) {
            steps.add(binarize.with(Binarize.SENSITIVITY, step.get(Binarize.SENSITIVITY)));
        }
        if (step.get(SPECKS)) {
            steps.add(specks);
        }
        return steps;
    }

    @Override
    public boolean uses(Setting<?> setting, Step step) {
        return !setting.equals(Binarize.SENSITIVITY) || step.get(BINARIZE);
    }

    @Override
    public String findings(Step step, Bitmap source, Job job) {
        List<Step> steps = steps(step);
        return IntStream.range(1, steps.size())
                .filter(i -> !(steps.get(i).filter() instanceof Binarize))
                .mapToObj(i ->
                        steps.get(i).filter().findings(steps.get(i), after(steps.subList(0, i), source, job), job))
                .collect(Collectors.joining(" "));
    }

    @Override
    protected Bitmap render(Step step, Bitmap source, Region region, Job job) {
        List<Step> steps = steps(step);
        source.remember(Stages.class, () -> new Stages(new ConcurrentHashMap<>()))
                .images
                .keySet()
                .removeIf(stage -> stage.size() > steps.size()
                        || !steps.subList(0, stage.size()).equals(stage));
        return after(steps, source, job).crop(region);
    }

    private static Bitmap after(List<Step> steps, Bitmap source, Job job) {
        Map<List<Step>, Bitmap> known =
                source.remember(Stages.class, () -> new Stages(new ConcurrentHashMap<>())).images;
        Bitmap image = source;
        for (int i = 0; i < steps.size(); i++) {
            List<Step> stage = List.copyOf(steps.subList(0, i + 1));
            Bitmap kept = known.get(stage);
            image = kept == null ? steps.get(i).apply(image, job.part(i, steps.size())) : kept;
            known.put(stage, image);
        }
        return image;
    }
}

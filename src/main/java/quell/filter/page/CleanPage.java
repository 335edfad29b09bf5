package quell.filter.page;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import quell.engine.Analysis;
import quell.engine.Job;
import quell.filter.Filter;
import quell.filter.Page;
import quell.filter.Reporting;
import quell.filter.Setting;
import quell.filter.Step;
import quell.filter.SwitchSetting;
import quell.image.Bitmap;
import quell.image.Region;

/** The Page steps as one, so that one dialog shows what they do together. It is not in the catalogue. */
public final class CleanPage extends Filter implements Reporting {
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

    /** What the next step made of a stage, so that a preview can be panned. */
    private static final Analysis<Bitmap> NEXT = Analysis.sized(Bitmap::bytes);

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
    public String findings(Step step, Page page, Job job) {
        List<Step> steps = steps(step);
        return IntStream.range(1, steps.size())
                .filter(i -> !(steps.get(i).filter() instanceof Binarize))
                .mapToObj(i -> steps.get(i).findings(after(steps.subList(0, i), page, job), job))
                .collect(Collectors.joining(" "));
    }

    @Override
    protected Bitmap render(Step step, Page page, Region region, Job job) {
        return after(steps(step), page, job).image().crop(region);
    }

    private static Page after(List<Step> steps, Page first, Job job) {
        Page page = first;
        for (int i = 0; i < steps.size(); i++) {
            Step step = steps.get(i);
            Page before = page;
            Job part = job.part(i, steps.size());
            page = page.withImage(
                    NEXT.of(page.image(), step, () -> step.render(before, step.resultBounds(before), part)));
        }
        return page;
    }
}

package quell.filter.page;

import static quell.filter.ChoiceSetting.option;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import quell.engine.Analysis;
import quell.engine.Cache;
import quell.engine.Job;
import quell.engine.warp.Warp;
import quell.filter.ChoiceSetting;
import quell.filter.Deleting;
import quell.filter.Filter;
import quell.filter.Moving;
import quell.filter.Page;
import quell.filter.Quantising;
import quell.filter.Reporting;
import quell.filter.Setting;
import quell.filter.Step;
import quell.filter.SwitchSetting;
import quell.filter.page.Binarize.Pictures;
import quell.image.Bitmap;
import quell.image.Mapping;
import quell.image.Region;
import quell.measure.Impulses;

/** The Page filters as one step, so that one dialog shows what they do together. */
public final class CleanPage extends Filter implements Moving, Quantising, Reporting, Deleting {
    private enum Output {
        KEEP_PICTURES,
        BLACK_AND_WHITE,
        COLOUR
    }

    private static final ChoiceSetting<Output> OUTPUT = new ChoiceSetting<>(
            "output",
            "Output",
            "Black and white dithers any picture. Colour keeps the ink's own, on white paper.",
            List.of(
                    option(Output.KEEP_PICTURES, "Keep pictures"),
                    option(Output.BLACK_AND_WHITE, "Black and white"),
                    option(Output.COLOUR, "Colour")));
    private static final SwitchSetting BORDER =
            new SwitchSetting("border", "Clear border", true, "Whitens what lies beyond the sheet.");
    private static final SwitchSetting STRAIGHTEN =
            new SwitchSetting("straighten", "Straighten", true, "Levels the lines of text, if they are tilted.");
    private static final SwitchSetting SPECKS =
            new SwitchSetting("specks", "Remove specks", true, "Dots and commas stay.");

    private static final Analysis<Erasures> ERASURES =
            Analysis.sized(erasures -> erasures.before().bytes());

    private final Step flatten = Step.of(new Flatten());
    private final Step border = Step.of(new ClearBorder());
    private final Step deskew = Step.of(new Deskew());
    private final Step binarize = Step.of(new Binarize());
    private final Step specks = Step.of(new RemoveSpecks());

    public CleanPage() {
        super(
                "page",
                "Clean Page",
                "Whitens, straightens and despeckles a scanned or photographed sheet.",
                OUTPUT,
                Binarize.SENSITIVITY,
                BORDER,
                STRAIGHTEN,
                SPECKS);
    }

    private List<Step> steps(Step step) {
        List<Step> steps = new ArrayList<>(List.of(flatten));
        if (step.get(BORDER)) {
            steps.add(border);
        }
        if (step.get(STRAIGHTEN)) {
            steps.add(deskew);
        }
        if (step.get(OUTPUT) != Output.COLOUR) {
            steps.add(binarize.with(Binarize.SENSITIVITY, step.get(Binarize.SENSITIVITY))
                    .with(
                            Binarize.PICTURES,
                            step.get(OUTPUT) == Output.KEEP_PICTURES ? Pictures.KEEP : Pictures.DITHER));
        }
        if (step.get(SPECKS)) {
            steps.add(specks);
        }
        return steps;
    }

    /** Each part's result is kept, so that a preview can be panned and findings cost little more. */
    private static Page after(List<Step> parts, Page first, Job job) {
        Page page = first;
        for (int i = 0; i < parts.size(); i++) {
            Step part = parts.get(i);
            Page before = page;
            Job own = job.part(i, parts.size());
            page = page.withImage(
                    Cache.SHARED.get(page.image(), part.filter(), part, () -> part.apply(before, own), Bitmap::bytes));
        }
        return page;
    }

    @Override
    public Scope scope() {
        return Scope.PAGE;
    }

    @Override
    public boolean givesOneBit(Step step) {
        return step.get(OUTPUT) != Output.COLOUR;
    }

    @Override
    public Optional<Region> knownBounds(Step step, Region source) {
        return Optional.empty();
    }

    @Override
    public Mapping mapping(Step step, Page page, Job job) {
        List<Step> steps = steps(step);
        Region bounds = page.image().bounds();
        return step.get(STRAIGHTEN)
                ? deskew.mapping(after(steps.subList(0, steps.indexOf(deskew)), page, job), job)
                : Mapping.cropping(bounds, bounds);
    }

    @Override
    public boolean uses(Setting<?> setting, Step step) {
        return !setting.equals(Binarize.SENSITIVITY) || step.get(OUTPUT) != Output.COLOUR;
    }

    @Override
    public String findings(Step step, Page page, Job job) {
        List<Step> steps = steps(step);
        return IntStream.range(1, steps.size())
                .mapToObj(i -> steps.get(i).findings(after(steps.subList(0, i), page, job), job))
                .collect(Collectors.joining(" "));
    }

    @Override
    protected Bitmap render(Step step, Page page, Region region, Job job) {
        return after(steps(step), page, job).image().crop(region);
    }

    /** The page as it was, but straightened as the result is. */
    @Override
    public Comparison compare(Step step, Page page, Region region, Bitmap part, Job job) {
        Bitmap result = after(steps(step), page, job).image();
        Erasures erasures = ERASURES.of(result, () -> new Erasures(straightened(step, page, job), result, job));
        return new Comparison(erasures.before().crop(region), erasures.rubbedOut(region));
    }

    private Bitmap straightened(Step step, Page page, Job job) {
        Mapping mapping = mapping(step, page, job);
        return Warp.render(page.image(), mapping, Impulses.isBilevel(page.image()), mapping.to(), job);
    }
}

package quell.filter.page;

import static quell.filter.ChoiceSetting.option;

import java.util.List;
import java.util.Optional;
import quell.engine.Analysis;
import quell.engine.Job;
import quell.engine.warp.Warp;
import quell.filter.ChoiceSetting;
import quell.filter.Deleting;
import quell.filter.Filter;
import quell.filter.MarksSetting;
import quell.filter.Moving;
import quell.filter.Page;
import quell.filter.Quantising;
import quell.filter.Reporting;
import quell.filter.Setting;
import quell.filter.Step;
import quell.filter.SwitchSetting;
import quell.image.Bitmap;
import quell.image.Mapping;
import quell.image.Quad;
import quell.image.Region;
import quell.measure.Impulses;

/** The Page filters as one step, so that one dialog shows what they do together. */
public final class CleanPage extends Filter implements Moving, Quantising, Reporting, Deleting, MarksSetting.Framer {
    enum Output {
        AUTO,
        KEEP_PICTURES,
        BLACK_AND_WHITE,
        COLOUR
    }

    static final ChoiceSetting<Output> OUTPUT = new ChoiceSetting<>(
            "output",
            "Output",
            "Auto gives black and white only where nothing is lost by it. Keep pictures makes only"
                    + " the text black and white.",
            List.of(
                    option(Output.AUTO, "Auto"),
                    option(Output.KEEP_PICTURES, "Keep pictures"),
                    option(Output.BLACK_AND_WHITE, "Black and white"),
                    option(Output.COLOUR, "Colour")));
    static final SwitchSetting CROP = new SwitchSetting(
            "crop", "Crop to sheet", true, "Squares a photographed sheet, and cuts off what it lies on.");
    static final SwitchSetting BORDER =
            new SwitchSetting("border", "Clear border", true, "Whitens what lies beyond the sheet.");
    static final SwitchSetting STRAIGHTEN =
            new SwitchSetting("straighten", "Straighten", true, "Levels the lines of text, if they are tilted.");
    static final SwitchSetting SPECKS = new SwitchSetting("specks", "Remove specks", true, "Dots and commas stay.");

    private static final Analysis<Erasures> ERASURES =
            Analysis.sized(erasures -> erasures.before().bytes());

    public CleanPage() {
        super(
                "page",
                "Clean Page",
                "Crops, whitens, straightens and despeckles a scanned or photographed sheet.",
                OUTPUT,
                Binarize.SENSITIVITY,
                CROP,
                BORDER,
                STRAIGHTEN,
                SPECKS,
                MarksSetting.REGIONS);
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
        return step.get(CROP) ? Optional.empty() : Optional.of(source);
    }

    @Override
    public Mapping mapping(Step step, Page page, Job job) {
        return new PageCleaning(step, page, job).mapping();
    }

    @Override
    public boolean uses(Setting<?> setting, Step step) {
        return !setting.equals(Binarize.SENSITIVITY) || binarizes(step);
    }

    static boolean binarizes(Step step) {
        return step.get(OUTPUT) == Output.KEEP_PICTURES || step.get(OUTPUT) == Output.BLACK_AND_WHITE;
    }

    @Override
    public String findings(Step step, Page page, Job job) {
        return new PageCleaning(step, page, job).findings();
    }

    @Override
    public Optional<String> warning(Step step, Page page, Job job) {
        return new PageCleaning(step, page, job).warning();
    }

    @Override
    public List<Quad> pictures(Step step, Page page, Job job) {
        return new PageCleaning(step, page, job).pictures();
    }

    @Override
    protected Bitmap render(Step step, Page page, Region region, Job job) {
        return new PageCleaning(step, page, job).result().crop(region);
    }

    /** The page as it was, but cropped and straightened as the result is. */
    @Override
    public Comparison compare(Step step, Page page, Region region, Bitmap part, Job job) {
        PageCleaning cleaning = new PageCleaning(step, page, job);
        Bitmap result = cleaning.result();
        Erasures erasures = ERASURES.of(
                result,
                () -> new Erasures(
                        Warp.render(
                                page.image(),
                                cleaning.mapping(),
                                Impulses.isBilevel(page.image()),
                                result.bounds(),
                                job),
                        result,
                        job));
        return new Comparison(erasures.before().crop(region), erasures.rubbedOut(region));
    }
}

package quell.filter.page;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import quell.engine.Analysis;
import quell.engine.Cache;
import quell.engine.Job;
import quell.filter.MarksSetting;
import quell.filter.Page;
import quell.filter.Step;
import quell.filter.page.Binarize.Pictures;
import quell.filter.page.CleanPage.Output;
import quell.filter.page.sheet.SheetOutline;
import quell.image.Bitmap;
import quell.image.Mapping;
import quell.image.Quad;
import quell.measure.Impulses;
import quell.measure.page.Lettering;
import quell.measure.page.PageLayout;
import quell.measure.page.Print;
import quell.measure.page.TextLines;

/**
 * One run of {@link CleanPage}. Each stage is worked out when it is first needed and then kept in the {@link Cache}, so
 * that a preview can be panned, and findings cost little more.
 */
final class PageCleaning {
    // In degrees, and in pixels of a letter's height.
    private static final double SLIGHT_TILT = 1;
    private static final int TINY_PRINT = 10;
    private static final Step RECTIFY = Step.of(new Rectify());
    private static final Step FLATTEN = Step.of(new Flatten());
    private static final Step BORDER = Step.of(new ClearBorder());
    private static final Step DESKEW = Step.of(new Deskew());
    private static final Step BINARIZE = Step.of(new Binarize());
    private static final Step SPECKS = Step.of(new RemoveSpecks());
    private static final Analysis<Bitmap> TRIMMED = Analysis.sized(Bitmap::bytes);
    private static final Analysis<Bitmap> SHADED = Analysis.sized(Bitmap::bytes);

    private final Step step;
    private final Page source;
    private final Job job;

    PageCleaning(Step step, Page source, Job job) {
        this.step = step;
        this.source = source;
        this.job = job;
    }

    private Job quiet() {
        return job.between(0, 0);
    }

    private static Page after(Step part, Page page, Job share) {
        return page.withImage(
                Cache.SHARED.get(page.image(), part.filter(), part, () -> part.apply(page, share), Bitmap::bytes));
    }

    private Mapping cropping() {
        return step.get(CleanPage.CROP)
                ? RECTIFY.mapping(source, quiet())
                : Mapping.cropping(source.image().bounds(), source.image().bounds());
    }

    private Page flattened() {
        Mapping cropping = cropping();
        // What is to be text is flattened later, or its remains would be taken for other pictures.
        List<MarksSetting.Choice> pictures = step.get(MarksSetting.REGIONS).stream()
                .filter(MarksSetting.Choice::plus)
                .toList();
        Page cropped = cropping.movesNothing() ? source : after(RECTIFY, source, job.between(0, 0.1));
        return after(
                FLATTEN.with(MarksSetting.REGIONS, Regions.moved(pictures, cropping)), cropped, job.between(0.1, 0.2));
    }

    private Page cleared() {
        return step.get(CleanPage.BORDER) ? after(BORDER, trimmed(), job.between(0.2, 0.25)) : flattened();
    }

    private Page trimmed() {
        Page page = flattened();
        return cropping().movesNothing()
                ? page
                : page.withImage(TRIMMED.of(page.image(), () -> Rim.cleared(page.image(), quiet())));
    }

    /** Resampling costs tiny print more than a slight tilt does. */
    private boolean straightens() {
        if (!step.get(CleanPage.STRAIGHTEN)) {
            return false;
        }
        Bitmap page = cleared().image();
        double tilt = Math.abs(TextLines.of(page, quiet()).tilt());
        return tilt == 0 || tilt >= SLIGHT_TILT || Lettering.of(page, quiet()).height() > TINY_PRINT;
    }

    Mapping mapping() {
        return straightens() ? cropping().then(DESKEW.mapping(cleared(), quiet())) : cropping();
    }

    private Page straightened() {
        return straightens() ? after(DESKEW, cleared(), job.between(0.25, 0.35)) : cleared();
    }

    private Step binarizing() {
        return BINARIZE.with(Binarize.SENSITIVITY, step.get(Binarize.SENSITIVITY))
                .with(
                        Binarize.PICTURES,
                        step.get(CleanPage.OUTPUT) == Output.BLACK_AND_WHITE ? Pictures.DITHER : Pictures.KEEP)
                .with(MarksSetting.REGIONS, Regions.moved(step.get(MarksSetting.REGIONS), mapping()));
    }

    private PageLayout layout() {
        return Regions.layout(binarizing(), straightened().image(), quiet());
    }

    List<Quad> pictures() {
        return Regions.pictures(binarizing(), straightened().image(), quiet());
    }

    private Print.Kind print() {
        Bitmap page = straightened().image();
        return Impulses.isBilevel(page)
                ? Print.Kind.SOUND
                : Print.of(page, layout(), quiet()).kind();
    }

    private Page despeckled(Page page) {
        return step.get(CleanPage.SPECKS) ? after(SPECKS, page, job.between(0.9, 0.95)) : page;
    }

    /** Where it can, Remove Specks sees the page in its shades, in which a faint full stop is not yet a speck. */
    private Page speckled() {
        return CleanPage.binarizes(step) ? after(binarizing(), straightened(), job.between(0.35, 0.9)) : straightened();
    }

    private Page withTextFlattened(Page page) {
        List<MarksSetting.Choice> choices = binarizing().get(MarksSetting.REGIONS);
        return choices.stream().allMatch(MarksSetting.Choice::plus)
                ? page
                : after(FLATTEN.with(MarksSetting.REGIONS, choices), page, quiet());
    }

    Bitmap result() {
        Page page = despeckled(speckled());
        if (CleanPage.binarizes(step)) {
            return page.image();
        }
        boolean colour = step.get(CleanPage.OUTPUT) == Output.COLOUR;
        return Impulses.isBilevel(page.image())
                ? page.image()
                : SHADED.of(
                        page.image(),
                        List.of(colour, step.get(MarksSetting.REGIONS)),
                        () -> Shading.render(
                                withTextFlattened(page).image(),
                                layout(),
                                Print.of(straightened().image(), layout(), quiet()),
                                colour,
                                job.between(0.95, 1)));
    }

    Optional<String> warning() {
        return CleanPage.binarizes(step) ? binarizing().warning(straightened(), quiet()) : Optional.empty();
    }

    String findings() {
        List<String> sentences = new ArrayList<>();
        SheetOutline.Verdict sheet = step.get(CleanPage.CROP)
                ? SheetOutline.of(source.image(), quiet()).verdict()
                : SheetOutline.Verdict.SCAN;
        if (sheet != SheetOutline.Verdict.SCAN && sheet != SheetOutline.Verdict.FILLS) {
            sentences.add(sheet.sentence());
        }
        if (step.get(CleanPage.BORDER)) {
            sentences.add(BORDER.findings(trimmed(), quiet()));
        }
        if (step.get(CleanPage.STRAIGHTEN)) {
            sentences.add(
                    straightens()
                            ? DESKEW.findings(cleared(), quiet())
                            : "A slight tilt stays, since turning would blur such tiny print.");
        }
        if (step.get(CleanPage.OUTPUT) == Output.AUTO) {
            sentences.add(sentence(print()));
        } else if (CleanPage.binarizes(step)) {
            sentences.add(binarizing().findings(straightened(), quiet()));
        }
        if (step.get(CleanPage.SPECKS)) {
            sentences.add(SPECKS.findings(speckled(), quiet()));
        }
        sentences.removeIf(sentence -> sentence.matches("Found no (border|specks)\\."));
        return String.join(" ", sentences);
    }

    private static String sentence(Print.Kind print) {
        return switch (print) {
            case SOUND -> "The page loses nothing in black and white.";
            case NEGATIVE -> "The print is light on a dark ground, so it keeps its shades.";
            case ILLUSTRATED -> "The page has a picture, so it keeps its shades.";
            case COLOURED -> "The page has colour, and keeps it.";
            case SMALL -> "The print is small or thin, so it keeps its shades.";
            case PALE -> "The print is pale, so it is deepened and keeps its shades.";
            case BROKEN -> "The print would break up in black and white, so it keeps its shades.";
            case FAINT_MARKS -> "The page has faint marks, so it keeps its shades.";
        };
    }
}

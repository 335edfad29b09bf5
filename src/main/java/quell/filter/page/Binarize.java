package quell.filter.page;

import static quell.filter.ChoiceSetting.option;

import java.util.List;
import java.util.Optional;
import quell.engine.Analysis;
import quell.engine.Border;
import quell.engine.Engine;
import quell.engine.Job;
import quell.engine.Pass;
import quell.filter.ChoiceSetting;
import quell.filter.Filter;
import quell.filter.MarksSetting;
import quell.filter.NumberSetting;
import quell.filter.Page;
import quell.filter.Quantising;
import quell.filter.Reporting;
import quell.filter.Step;
import quell.filter.marks.Logits;
import quell.image.Bitmap;
import quell.image.Quad;
import quell.image.Region;
import quell.measure.Impulses;
import quell.measure.Mark;
import quell.measure.page.Figure;
import quell.measure.page.PageLayout;
import quell.network.Model;
import quell.network.Network;

/** Evens out the light, and has a trained network tell ink from stains, grain and the other side showing through. */
public final class Binarize extends Filter implements Reporting, Quantising, MarksSetting.Framer {
    /** What becomes of photographs. */
    enum Pictures {
        DITHER,
        KEEP
    }

    static final NumberSetting SENSITIVITY =
            Logits.sensitivity("Higher keeps fainter strokes, and at last some stains.");
    static final ChoiceSetting<Pictures> PICTURES = new ChoiceSetting<>(
            "pictures",
            "Pictures",
            "Dithering always gives 1 bit. Keeping gives that on a page that has no picture.",
            List.of(option(Pictures.DITHER, "Dither"), option(Pictures.KEEP, "Keep")));

    // The findings need the result too.
    private static final Analysis<Bitmap> WHOLE = Analysis.sized(Bitmap::bytes);

    private static final Analysis<Optional<String>> LOSS = Analysis.small();

    public Binarize() {
        super(
                "binarize",
                "Binarize",
                "Makes whatever can be read black and the paper white, under any lighting.",
                SENSITIVITY,
                PICTURES,
                MarksSetting.REGIONS);
    }

    @Override
    public boolean givesOneBit(Step step) {
        return true;
    }

    @Override
    public List<Quad> pictures(Step step, Page page, Job job) {
        return Regions.pictures(step, page.image(), job);
    }

    @Override
    public String findings(Step step, Page page, Job job) {
        Bitmap image = page.image();
        if (Impulses.isBilevel(image)) {
            return "The page is black and white already.";
        }
        PageLayout layout = Regions.layout(step, image, job);
        String fate = step.get(PICTURES) == Pictures.KEEP ? "kept" : "dithered";
        if (!layout.hasPaper()) {
            return "Found no paper, so all is " + fate + " as a picture.";
        }
        int pictures = layout.figures(Figure.Kind.PICTURE).size();
        String found = pictures == 0
                ? "Found no pictures."
                : "Found " + Mark.count(pictures, "picture") + ", to be " + fate + ".";
        return found + warning(step, page, job).map(loss -> " " + loss).orElse("");
    }

    @Override
    public Optional<String> warning(Step step, Page page, Job job) {
        Bitmap image = page.image();
        return Impulses.isBilevel(image)
                ? Optional.empty()
                : LOSS.of(
                        image, step, () -> new Erasures(image, render(step, page, image.bounds(), job), job).warning());
    }

    @Override
    protected Bitmap render(Step step, Page page, Region region, Job job) {
        Bitmap source = page.image();
        job.checkCancelled();
        if (Impulses.isBilevel(source)) {
            return source.crop(region);
        }
        return region.equals(source.bounds())
                ? WHOLE.of(source, step, () -> ink(step, source, region, job))
                : ink(step, source, region, job);
    }

    private static Bitmap ink(Step step, Bitmap source, Region region, Job job) {
        Network network = Model.INK.network();
        Inking inking = new Inking(
                Regions.layout(step, source, job.between(0, 0.1)),
                network,
                Logits.limit(step.get(SENSITIVITY)) / Network.LOGIT_GAIN,
                step.get(PICTURES) == Pictures.KEEP);
        return Engine.render(
                List.of(Pass.overFewTiles(network.reach(), Border.MIRROR, region, job, inking)),
                source,
                region,
                job.between(0.1, 1));
    }
}

package quell.filter.denoise.auto;

import static quell.filter.ChoiceSetting.option;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import quell.engine.Engine;
import quell.engine.Job;
import quell.engine.Pass;
import quell.filter.Advising;
import quell.filter.ChoiceSetting;
import quell.filter.Filter;
import quell.filter.NumberSetting;
import quell.filter.Page;
import quell.filter.Reporting;
import quell.filter.Setting;
import quell.filter.Step;
import quell.filter.denoise.Crispening;
import quell.filter.denoise.Tuning;
import quell.filter.denoise.classic.GrainRemover;
import quell.filter.denoise.learned.LearnedDenoiser;
import quell.filter.denoise.learned.Strength;
import quell.filter.denoise.learned.Survey;
import quell.filter.denoise.range.Mosaic;
import quell.filter.denoise.range.Stabiliser;
import quell.image.Bitmap;
import quell.image.Region;
import quell.measure.Dithering;
import quell.measure.DotPlot;
import quell.measure.Impulses;
import quell.measure.noise.NoiseProfile;
import quell.network.Model;

/**
 * Removes whatever noise is there. A {@link Preparation} repairs plain salt and pepper and brings the values into
 * range, and a trained network or the classic {@link GrainRemover} does the rest.
 */
public final class AutoDenoise extends Filter implements Reporting, Advising {
    /** The ways to tell noise from picture. */
    public enum Method {
        LEARNED,
        CLASSIC
    }

    private enum Quality {
        FAST,
        BEST
    }

    public static final ChoiceSetting<Method> METHOD = new ChoiceSetting<>(
            "method",
            "Method",
            "Learned uses a trained network. Classic measures one kind of noise for the whole image.",
            List.of(option(Method.LEARNED, "Learned"), option(Method.CLASSIC, "Classic")));
    public static final ChoiceSetting<Integer> MODEL = new ChoiceSetting<>(
            "model",
            "Model",
            "The generation of the network. An earlier one is there to repeat earlier results.",
            List.of(option(2, "2 (current)"), option(1, "1")));

    // Below this share, what the network takes for specks is the odd edge.
    private static final double FEWEST_SPECKS = 0.0005;

    private static final ChoiceSetting<Quality> QUALITY = new ChoiceSetting<>(
            "quality",
            "Quality",
            "Best keeps more fine texture, and takes several times as long.",
            List.of(option(Quality.FAST, "Fast"), option(Quality.BEST, "Best")));
    private static final NumberSetting LUMA = NumberSetting.decimal(
            "luma", "Luminance", 1, 0, 3, "How hard grain is removed: 1 is as measured, 0 is off.");
    private static final NumberSetting CHROMA = NumberSetting.decimal(
            "chroma", "Colour", 1, 0, 3, "How hard colour noise is removed: 1 is as measured, 0 is off.");
    private static final NumberSetting DETAIL = NumberSetting.decimal(
            "detail", "Detail", 0, 0, 1, "Returns this share of the finest texture, with its grain.");
    private static final NumberSetting SHADOWS =
            NumberSetting.decimal("shadows", "Shadows", 1, 0, 3, "Multiplies both strengths in the dark parts.");
    private static final NumberSetting HIGHLIGHTS =
            NumberSetting.decimal("highlights", "Highlights", 1, 0, 3, "Multiplies both strengths in the light parts.");
    private static final NumberSetting SHARPEN =
            NumberSetting.decimal("sharpen", "Sharpen", 0, 0, 2, "Crispens edges, and leaves flat ground smooth.");

    public AutoDenoise() {
        super(
                "auto",
                "Auto Denoise",
                "Finds the noise and removes it, with no setting needed.",
                METHOD,
                MODEL,
                QUALITY,
                LUMA,
                CHROMA,
                DETAIL,
                SHADOWS,
                HIGHLIGHTS,
                SHARPEN);
    }

    @Override
    public boolean uses(Setting<?> setting, Step step) {
        return !setting.equals(MODEL) || step.get(METHOD) == Method.LEARNED;
    }

    @Override
    public List<Setting<?>> colourSettings() {
        return List.of(CHROMA);
    }

    @Override
    public String findings(Step step, Page page, Job job) {
        Bitmap source = page.image();
        Optional<String> reason = reasonToLeave(step, source);
        if (reason.isPresent()) {
            return reason.get();
        }
        Bitmap specimen = page.noiseSpecimen(job);
        if (Mosaic.isIn(specimen)) {
            return "This is a sensor's colour mosaic, so each of its four planes is cleaned by itself.";
        }
        Stabiliser stabiliser = prepare(step, source, specimen, job).stabiliser();
        return stabiliser == null ? describeGrain(step, source, specimen, job) : Findings.describe(stabiliser);
    }

    @Override
    public Optional<Advice> advice(Page page, Job job) {
        // Their dots would pass for a screen.
        return Dithering.isIn(page.image()) || Mosaic.isIn(page.noiseSpecimen(job))
                ? Optional.empty()
                : Referral.on(page, job);
    }

    private static Optional<String> reasonToLeave(Step step, Bitmap source) {
        if (Dithering.isIn(source)) {
            return Optional.of(Dithering.FINDING);
        }
        // Released recipes mean the first model or the classic method, and keep their pixels.
        boolean isCurrent = step.get(METHOD) == Method.LEARNED && step.get(MODEL) > 1;
        return isCurrent && DotPlot.isIn(source) ? Optional.of(DotPlot.FINDING) : Optional.empty();
    }

    private static String describeGrain(Step step, Bitmap source, Bitmap specimen, Job job) {
        Impulses impulses = Impulses.of(source, job);
        double specks = impulses.widespread() && Impulses.reachOpenGround(source, job) ? impulses.density() : 0;
        if (!usesNetwork(step, source, job)) {
            return "Found " + new Diagnosis(specks, grain(step, specimen, job)).describe() + ".";
        }
        Survey survey =
                Survey.of(model(step), prepare(step, source, specimen, job).image(), job);
        specks += survey.specks() < FEWEST_SPECKS ? 0 : survey.specks();
        return "Found "
                + new Findings(specks, survey.luma(), survey.chroma(), survey.blotches(), survey.uneven()).describe()
                + ".";
    }

    @Override
    protected Bitmap render(Step step, Page page, Region region, Job job) {
        Bitmap source = page.image();
        if (reasonToLeave(step, source).isPresent()) {
            job.checkCancelled();
            return source.crop(region);
        }
        Bitmap specimen = page.noiseSpecimen(job);
        if (!Mosaic.isIn(specimen)) {
            return clean(step, source, specimen, region, job);
        }
        return Mosaic.render(
                source,
                region,
                job,
                (plane, part, share) ->
                        clean(step, Mosaic.plane(source, plane), Mosaic.plane(specimen, plane), part, share));
    }

    private static Bitmap clean(Step step, Bitmap source, Bitmap specimen, Region region, Job job) {
        double repairing = Impulses.of(source, job).widespread() ? 0.3 : 0;
        Preparation prepared = prepare(step, source, specimen, job.between(0, repairing));
        Tuning tuning = new Tuning(
                step.getFloat(LUMA),
                step.getFloat(CHROMA),
                step.getFloat(DETAIL),
                step.getFloat(SHADOWS),
                step.getFloat(HIGHLIGHTS),
                step.getFloat(SHARPEN));
        return prepared.render(
                region,
                job.between(repairing, 1),
                (area, share) -> usesNetwork(step, source, share)
                        ? LearnedDenoiser.render(
                                model(step), new Strength(tuning, step.get(MODEL)), prepared.image(), area, share)
                        : Engine.render(classic(step, tuning, specimen, share), prepared.image(), area, share));
    }

    private static List<Pass> classic(Step step, Tuning tuning, Bitmap specimen, Job job) {
        NoiseProfile grain = grain(step, specimen, job.between(0, 0));
        List<Pass> passes = new ArrayList<>();
        if (grain.sigma() > 0) {
            passes.add(new GrainRemover(grain, tuning, step.get(QUALITY) == Quality.BEST).pass());
        }
        if (tuning.sharpen() > 0 && !Impulses.of(specimen, job).bilevel()) {
            passes.add(Crispening.pass(tuning.sharpen()));
        }
        return passes;
    }

    private static NoiseProfile grain(Step step, Bitmap specimen, Job job) {
        return NoiseProfile.of(prepare(step, specimen, specimen, job).image(), job);
    }

    private static Preparation prepare(Step step, Bitmap source, Bitmap specimen, Job job) {
        return Preparation.of(source, specimen, step.get(METHOD) == Method.LEARNED, job);
    }

    /** Pure black and white has no grain, and must stay pure. */
    private static boolean usesNetwork(Step step, Bitmap source, Job job) {
        return step.get(METHOD) == Method.LEARNED && !Impulses.of(source, job).bilevel();
    }

    private static Model model(Step step) {
        boolean best = step.get(QUALITY) == Quality.BEST;
        Model first = best ? Model.BEST_1 : Model.FAST_1;
        Model second = best ? Model.BEST_2 : Model.FAST_2;
        return step.get(MODEL) == 1 ? first : second;
    }
}

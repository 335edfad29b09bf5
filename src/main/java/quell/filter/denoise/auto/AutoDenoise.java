package quell.filter.denoise.auto;

import static quell.filter.ChoiceSetting.option;

import java.util.List;
import quell.engine.Engine;
import quell.engine.Job;
import quell.filter.ChoiceSetting;
import quell.filter.Filter;
import quell.filter.NumberSetting;
import quell.filter.Step;
import quell.filter.denoise.classic.GrainRemover;
import quell.filter.denoise.learned.LearnedDenoiser;
import quell.filter.denoise.learned.Strength;
import quell.filter.denoise.learned.Survey;
import quell.image.Bitmap;
import quell.image.Range;
import quell.image.Region;
import quell.image.Scale;
import quell.measure.Exposure;
import quell.measure.Impulses;
import quell.measure.noise.NoiseProfile;
import quell.network.Model;
import quell.network.Network;

/**
 * Removes whatever noise is there. Plain salt and pepper is repaired first, and a trained network or the classic
 * {@link GrainRemover} does the rest.
 */
public final class AutoDenoise extends Filter {
    /** The ways to tell noise from picture. */
    public enum Method {
        LEARNED,
        CLASSIC
    }

    private record Fitted(Bitmap image) {}

    private enum Quality {
        FAST,
        BEST
    }

    public static final ChoiceSetting<Method> METHOD = new ChoiceSetting<>(
            "method",
            "Method",
            "Learned uses a trained network. Classic measures one kind of noise for the whole image.",
            List.of(option(Method.LEARNED, "Learned"), option(Method.CLASSIC, "Classic")));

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

    public AutoDenoise() {
        super(
                "auto",
                "Auto Denoise",
                "Finds the noise and removes it, with no setting needed.",
                METHOD,
                QUALITY,
                LUMA,
                CHROMA,
                DETAIL);
    }

    @Override
    public String findings(Step step, Bitmap source, Job job) {
        return noise(step, source, job)
                + Advice.on(source, job).map(advice -> " " + advice).orElse("");
    }

    private static String noise(Step step, Bitmap source, Job job) {
        Bitmap specimen = step.page().specimen(source, job);
        Impulses impulses = Impulses.of(source, job);
        double specks = impulses.widespread() && Impulses.reachOpenGround(source, job) ? impulses.density() : 0;
        if (!usesNetwork(step, source, job)) {
            return "Found "
                    + new Diagnosis(specks, NoiseProfile.of(prepared(step, specimen, specimen, job), job)).describe()
                    + ".";
        }
        Survey survey = Survey.of(network(step), prepared(step, source, specimen, job), job);
        specks += survey.specks() < FEWEST_SPECKS ? 0 : survey.specks();
        return "Found "
                + new Findings(specks, survey.luma(), survey.chroma(), survey.blotches(), survey.uneven()).describe()
                + ".";
    }

    @Override
    protected Bitmap render(Step step, Bitmap source, Region region, Job job) {
        double repairing = Impulses.of(source, job).widespread() ? 0.3 : 0;
        Bitmap specimen = step.page().specimen(source, job);
        Bitmap repaired = prepared(step, source, specimen, job.between(0, repairing));
        Job rest = job.between(repairing, 1);
        if (usesNetwork(step, source, job)) {
            Strength strength = new Strength(step.getFloat(LUMA), step.getFloat(CHROMA), step.getFloat(DETAIL));
            return LearnedDenoiser.render(network(step), strength, repaired, region, rest)
                    .withScale(source.scale());
        }
        NoiseProfile grain =
                NoiseProfile.of(prepared(step, specimen, specimen, rest.between(0, 0)), rest.between(0, 0));
        GrainRemover remover = new GrainRemover(
                grain, step.get(LUMA), step.get(CHROMA), step.getFloat(DETAIL), step.get(QUALITY) == Quality.BEST);
        return Engine.render(grain.sigma() == 0 ? List.of() : List.of(remover.pass()), repaired, region, rest)
                .withScale(source.scale());
    }

    /** Without impulses, and with grey levels that dim values fill as a picture's do. */
    private static Bitmap prepared(Step step, Bitmap source, Bitmap specimen, Job job) {
        boolean careful = step.get(METHOD) == Method.LEARNED;
        Bitmap repaired = Diagnosis.withoutImpulses(source, careful, job);
        if (!source.isDeep()) {
            return repaired;
        }
        Range levels = Exposure.fitting(Diagnosis.withoutImpulses(specimen, careful, job.between(1, 1)));
        Scale scale = new Scale(levels, source.scale().view(), false);
        Bitmap kept = repaired.remember(Fitted.class, () -> new Fitted(repaired.withScale(scale))).image;
        return kept.scale().equals(scale) ? kept : repaired.withScale(scale);
    }

    /** Pure black and white has no grain, and must stay pure. */
    private static boolean usesNetwork(Step step, Bitmap source, Job job) {
        return step.get(METHOD) == Method.LEARNED && !Impulses.of(source, job).bilevel();
    }

    private static Network network(Step step) {
        return (step.get(QUALITY) == Quality.BEST ? Model.BEST : Model.FAST).network();
    }
}

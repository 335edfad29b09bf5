package quell.filter.denoise.auto;

import static quell.filter.ChoiceSetting.option;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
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
import quell.filter.denoise.range.Stabiliser;
import quell.filter.denoise.range.Transform;
import quell.image.Bitmap;
import quell.image.Region;
import quell.measure.Dithering;
import quell.measure.Mosaic;
import quell.measure.noise.NoiseProfile;

/**
 * Removes whatever noise is there. The {@link Diagnosis} repairs plain salt and pepper and brings the values into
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

    private static final ChoiceSetting<Quality> QUALITY = new ChoiceSetting<>(
            "quality",
            "Quality",
            "Best keeps more fine texture, and takes several times as long.",
            List.of(option(Quality.FAST, "Fast"), option(Quality.BEST, "Best")));
    private static final NumberSetting LUMA = NumberSetting.decimal(
            "luma",
            "Luminance",
            1,
            0,
            3,
            "How hard grain is removed: 1 is as measured, 0 is off, and more finishes off what is left.");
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
                QUALITY,
                LUMA,
                CHROMA,
                DETAIL,
                SHADOWS,
                HIGHLIGHTS,
                SHARPEN);
    }

    @Override
    public boolean takesUndeveloped() {
        return true;
    }

    @Override
    public List<Setting<?>> colourSettings() {
        return List.of(CHROMA);
    }

    @Override
    public List<Setting<?>> advancedSettings() {
        return List.of(METHOD);
    }

    @Override
    public boolean isJudgedAtFullSize() {
        return true;
    }

    @Override
    public String findings(Step step, Page page, Job job) {
        Diagnosis diagnosis = Diagnosis.of(page, job);
        ImageKind content = diagnosis.content(job);
        if (content == ImageKind.DITHER) {
            return Dithering.FINDING;
        }
        if (content == ImageKind.DOTTED_DRAWING) {
            return "Its dots may be its subject, as in a scatter plot, and it has no grain, so it is left as it is.";
        }
        NoiseEstimate noise = diagnosis.noise(job);
        boolean isGraded =
                (content == ImageKind.PICTURE || content == ImageKind.LINEAR_PHOTOGRAPH || content == ImageKind.RAW)
                        && !noise.faults().isEmpty();
        List<String> sentences = new ArrayList<>();
        sentences.add("Found " + diagnosis.describe(job)
                + (isGraded ? String.format(Locale.ROOT, " (σ %.1f).", noise.sigma()) : "."));
        if (content == ImageKind.MOSAIC) {
            sentences.add("This is a sensor's colour mosaic, so each of its four planes is cleaned by itself.");
        } else if (diagnosis.transform(job) instanceof Stabiliser stabiliser && stabiliser.dithers()) {
            sentences.add("Such small whole numbers are dithered to keep their mean; 32-bit floats would hold more.");
        }
        if (step.get(METHOD) == Method.CLASSIC
                && isGraded
                && NoiseProfile.of(diagnosis.measured(job), job).sigma() < noise.sigma() / 2) {
            sentences.add("The classic method takes most of it for texture, and leaves that.");
        } else if (step.get(METHOD) == Method.LEARNED && diagnosis.specks().areLeft()) {
            sentences.add("Its lone dots may be its subject, as in a plot or a starry sky, so they stay.");
        }
        return String.join(" ", sentences);
    }

    @Override
    public Optional<Advice> advice(Page page, Job job) {
        return page.image().isUndeveloped() ? Optional.empty() : Referral.on(page, Diagnosis.of(page, job), job);
    }

    @Override
    protected Bitmap render(Step step, Page page, Region region, Job job) {
        job.checkCancelled();
        Diagnosis diagnosis = Diagnosis.of(page, job);
        if (diagnosis.content(job.between(0, 0)) != ImageKind.MOSAIC) {
            return clean(step, diagnosis, page.image(), region, job);
        }
        return Mosaic.render(
                page.image(),
                region,
                job,
                (plane, part, share) ->
                        clean(step, diagnosis.plane(plane, share), Mosaic.plane(page.image(), plane), part, share));
    }

    private static Bitmap clean(Step step, Diagnosis diagnosis, Bitmap source, Region region, Job job) {
        Job unseen = job.between(0, 0);
        ImageKind content = diagnosis.content(unseen);
        if (content.isLeftAlone()) {
            return source.crop(region);
        }
        double repairing = diagnosis.specks().kind() == Specks.Kind.EXACT ? 0.3 : 0;
        Transform transform = diagnosis.transform(job.between(0, repairing));
        Bitmap seen = transform.image();
        Tuning tuning = new Tuning(
                step.getFloat(LUMA),
                step.getFloat(CHROMA),
                step.getFloat(DETAIL),
                step.getFloat(SHADOWS),
                step.getFloat(HIGHLIGHTS),
                step.getFloat(SHARPEN));
        boolean best = step.get(QUALITY) == Quality.BEST;
        return transform.render(region, job.between(repairing, 1), (area, share) -> {
            if (content == ImageKind.BILEVEL) {
                return seen.crop(area);
            }
            Job measuring = share.between(0, 0);
            return step.get(METHOD) == Method.LEARNED
                    ? LearnedDenoiser.render(
                            diagnosis.network(best), diagnosis.hints(measuring), tuning, seen, area, share)
                    : Engine.render(classic(diagnosis.measured(measuring), tuning, best, measuring), seen, area, share);
        });
    }

    private static List<Pass> classic(Bitmap measured, Tuning tuning, boolean best, Job job) {
        NoiseProfile grain = NoiseProfile.of(measured, job);
        List<Pass> passes = new ArrayList<>();
        if (grain.sigma() > 0) {
            passes.add(new GrainRemover(grain, tuning, best).pass());
        }
        if (tuning.sharpen() > 0) {
            passes.add(Crispening.pass(tuning.sharpen()));
        }
        return passes;
    }
}

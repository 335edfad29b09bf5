package quell.filter.denoise.auto;

import static quell.filter.ChoiceSetting.option;

import java.util.List;
import quell.engine.Engine;
import quell.engine.Job;
import quell.filter.ChoiceSetting;
import quell.filter.Filter;
import quell.filter.NumberSetting;
import quell.filter.Step;
import quell.image.Bitmap;
import quell.image.Region;
import quell.measure.Impulses;
import quell.measure.noise.NoiseProfile;

/** Measures the noise and removes it: {@link Diagnosis} repairs impulses and {@link GrainRemover} does the rest. */
public final class AutoDenoise extends Filter {
    private enum Quality {
        FAST,
        BEST
    }

    private static final ChoiceSetting<Quality> QUALITY = new ChoiceSetting<>(
            "quality",
            "Quality",
            "Best keeps more texture, and takes about ten times as long.",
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
                "Measures the noise and removes it, with no setting needed.",
                QUALITY,
                LUMA,
                CHROMA,
                DETAIL);
    }

    @Override
    public String findings(Step step, Bitmap source, Job job) {
        return "Found " + Diagnosis.of(source, job).describe() + ".";
    }

    @Override
    protected Bitmap render(Step step, Bitmap source, Region region, Job job) {
        double repairing = Impulses.of(source, job).widespread() ? 0.3 : 0;
        Bitmap repaired = Diagnosis.withoutImpulses(source, job.between(0, repairing));
        NoiseProfile grain = NoiseProfile.of(repaired, job.between(repairing, repairing));
        if (grain.sigma() == 0) {
            return repaired.crop(region);
        }
        GrainRemover remover = new GrainRemover(
                grain, step.get(LUMA), step.get(CHROMA), step.getFloat(DETAIL), step.get(QUALITY) == Quality.BEST);
        return Engine.render(List.of(remover.pass()), repaired, region, job.between(repairing, 1));
    }
}

package quell.filter.restore;

import java.util.List;
import java.util.Locale;
import quell.engine.Analysis;
import quell.engine.Border;
import quell.engine.Engine;
import quell.engine.Job;
import quell.engine.Pass;
import quell.engine.Planes;
import quell.engine.TileFilter;
import quell.filter.Filter;
import quell.filter.NumberSetting;
import quell.filter.Page;
import quell.filter.PeaksSetting;
import quell.filter.Reporting;
import quell.filter.Step;
import quell.image.Bitmap;
import quell.image.Region;
import quell.measure.Exposure;
import quell.measure.Frequency;
import quell.measure.Mark;
import quell.measure.PowerSpectrum;

/** Subtracts the waves that {@link PowerSpectrum} finds all over the image, each fitted as a {@link Wave}. */
public final class RemovePattern extends Filter implements Reporting, PeaksSetting.Finder {
    private static final PeaksSetting PEAKS =
            new PeaksSetting("peaks", "Peaks", "The ringed peaks are removed. Click one to add or drop it.");
    private static final NumberSetting SPREAD = NumberSetting.whole(
            "spread",
            "Spread",
            96,
            16,
            1000,
            "Over how many pixels the pattern stays the same. Lower it for paper texture.");

    private static final Analysis<List<Wave>> WAVES =
            Analysis.sized(waves -> waves.stream().mapToLong(Wave::bytes).sum());

    public RemovePattern() {
        super(
                "remove-pattern",
                "Periodic Pattern",
                "Removes interference and the texture of embossed paper.",
                PEAKS,
                SPREAD);
    }

    @Override
    public PeaksSetting.View peaks(Page page, Job job) {
        PowerSpectrum spectrum = PowerSpectrum.of(page.image(), job);
        return new PeaksSetting.View(spectrum, spectrum.waves());
    }

    @Override
    public String findings(Step step, Page page, Job job) {
        List<Frequency> found = PowerSpectrum.of(page.image(), job).waves();
        return found.isEmpty()
                ? "Found no pattern."
                : String.format(
                        Locale.ROOT,
                        "Found %s, %s every %.1f pixels.",
                        Mark.count(found.size(), "wave"),
                        found.size() == 1 ? "repeating" : "the strongest",
                        found.get(0).period());
    }

    @Override
    protected Bitmap render(Step step, Page page, Region region, Job job) {
        Bitmap source = page.image();
        job.checkCancelled();
        List<Frequency> peaks = step.get(PEAKS)
                .orElseGet(() -> PowerSpectrum.of(source, job.between(0, 0.2)).waves());
        if (peaks.isEmpty()) {
            return source.crop(region);
        }
        double spread = step.get(SPREAD);
        Bitmap magnified = Exposure.magnified(source);
        List<Wave> waves = WAVES.of(
                source, List.of(peaks, spread), () -> Wave.fit(magnified, peaks, spread, job.between(0.2, 0.5)));
        TileFilter tiles = (in, out, work) -> {
            Planes levels = Planes.of(in, work);
            waves.forEach(wave -> wave.subtractFrom(levels));
            levels.store(out);
        };
        return Engine.render(
                        List.of(Pass.overRows(0, 0, Border.REPLICATE, tiles)), magnified, region, job.between(0.5, 1))
                .withScale(source.scale());
    }
}

package quell.filter.restore;

import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import quell.engine.Border;
import quell.engine.Engine;
import quell.engine.Job;
import quell.engine.Pass;
import quell.engine.Planes;
import quell.engine.TileFilter;
import quell.filter.Filter;
import quell.filter.NumberSetting;
import quell.filter.PeaksSetting;
import quell.filter.Step;
import quell.filter.marks.Mark;
import quell.image.Bitmap;
import quell.image.Region;
import quell.measure.Frequency;
import quell.measure.PowerSpectrum;

/** Subtracts the waves that {@link PowerSpectrum} finds all over the image, each fitted as a {@link Wave}. */
public final class RemovePattern extends Filter {
    private static final PeaksSetting PEAKS =
            new PeaksSetting("peaks", "Peaks", "The ringed peaks are removed. Click one to add or drop it.");
    private static final NumberSetting SPREAD = NumberSetting.whole(
            "spread",
            "Spread",
            96,
            16,
            1000,
            "Over how many pixels the pattern stays the same. Lower it for paper texture.");

    private record Fit(List<Frequency> peaks, double spread, List<Wave> waves) {}

    private record Newest(AtomicReference<@Nullable Fit> fit) {}

    public RemovePattern() {
        super(
                "remove-pattern",
                "Periodic Pattern",
                "Removes interference and the texture of embossed paper.",
                PEAKS,
                SPREAD);
    }

    @Override
    public PeaksSetting.View peaks(Step step, Bitmap source, Job job) {
        PowerSpectrum spectrum = PowerSpectrum.of(source, job);
        return new PeaksSetting.View(spectrum, spectrum.waves());
    }

    @Override
    public String findings(Step step, Bitmap source, Job job) {
        List<Frequency> found = PowerSpectrum.of(source, job).waves();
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
    protected Bitmap render(Step step, Bitmap source, Region region, Job job) {
        job.checkCancelled();
        List<Frequency> peaks = step.get(PEAKS)
                .orElseGet(() -> PowerSpectrum.of(source, job.between(0, 0.2)).waves());
        if (peaks.isEmpty()) {
            return source.crop(region);
        }
        AtomicReference<@Nullable Fit> newest =
                source.remember(Newest.class, () -> new Newest(new AtomicReference<>())).fit;
        Fit known = newest.get();
        Fit fit = known != null && known.peaks.equals(peaks) && known.spread == step.get(SPREAD)
                ? known
                : new Fit(peaks, step.get(SPREAD), Wave.fit(source, peaks, step.get(SPREAD), job.between(0.2, 0.5)));
        newest.set(fit);
        TileFilter tiles = (in, out, work) -> {
            Planes levels = Planes.of(in, work);
            fit.waves.forEach(wave -> wave.subtractFrom(levels));
            levels.store(out);
        };
        return Engine.render(
                List.of(Pass.overRows(0, 0, Border.REPLICATE, tiles)), source, region, job.between(0.5, 1));
    }
}

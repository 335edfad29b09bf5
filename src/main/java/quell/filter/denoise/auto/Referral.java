package quell.filter.denoise.auto;

import java.util.Optional;
import java.util.stream.Stream;
import quell.burst.Registrar;
import quell.engine.Job;
import quell.filter.Advising.Advice;
import quell.filter.Page;
import quell.image.Axes;
import quell.image.Bitmap;
import quell.measure.PowerSpectrum;
import quell.measure.Stripes;
import quell.measure.page.Lettering;

/** Names the step that handles a fault better than denoising does. */
final class Referral {
    // In grey levels. Denoising copes with fainter ones.
    private static final double FAINTEST = 1.5;
    // As shares of the grain. A sensor's noise has weaker stripes and peaks of its own, and they go with it.
    private static final double LEAST_STRIPES = 0.15;
    private static final double LEAST_WAVE = 0.3;

    private Referral() {}

    static Optional<Advice> on(Page page, Diagnosis diagnosis, Job job) {
        ImageKind content = diagnosis.content(job);
        if (content == ImageKind.DITHER || content == ImageKind.MOSAIC) {
            // Their dots would pass for a screen.
            return Optional.empty();
        }
        if (page.axes().length(Axes.FRAME) > 1) {
            return Optional.of(new Advice("This is a time series", "Denoise → Across Frames", "temporal", true));
        }
        Bitmap image = page.image();
        // Clean Page takes the specks from a scan, but a drawing needs nothing else.
        boolean isPage = content != ImageKind.DOTTED_DRAWING && Lettering.isPage(image, job);
        if (diagnosis.specks().areLeft() && !isPage) {
            return Optional.of(new Advice("They may also be specks", "Denoise → Despeckle", "despeckle", true));
        }
        if (isPage) {
            return Optional.of(new Advice("This looks like a page of text", "Page → Clean Page", "page", false));
        }
        if (resemblesItsNeighbour(page, job)) {
            return Optional.of(
                    new Advice("This is a series of like pages", "Denoise → Across Frames", "temporal", true));
        }
        PowerSpectrum spectrum = PowerSpectrum.of(image, job);
        double grain = spectrum.grain();
        double faintestWave = Math.max(FAINTEST, LEAST_WAVE * grain);
        if (spectrum.screen(faintestWave).isPresent()) {
            return Optional.of(
                    new Advice("This looks like a printed picture", "Restore → Descreen", "descreen", false));
        }
        // Stripes make peaks too.
        if (Stream.of(true, false)
                .anyMatch(
                        rows -> Stripes.of(image, rows, job).strength() > Math.max(FAINTEST, LEAST_STRIPES * grain))) {
            return Optional.of(new Advice("It has stripes", "Restore → Banding", "destripe", true));
        }
        return !spectrum.waves(faintestWave).isEmpty()
                ? Optional.of(
                        new Advice("It has a repeating pattern", "Restore → Periodic Pattern", "remove-pattern", true))
                : Optional.empty();
    }

    private static boolean resemblesItsNeighbour(Page page, Job job) {
        Axes axes = page.axes();
        if (axes.length(Axes.PAGE) * axes.length(Axes.SLICE) < 2) {
            return false;
        }
        int next = axes.turned(page.index(), 1);
        Job quiet = job.between(0, 0);
        Bitmap neighbour = page.neighbour(next == page.index() ? axes.turned(page.index(), -1) : next, quiet);
        return Registrar.ofSeries(page.image(), page.image(), quiet)
                .register(neighbour, quiet)
                .misfit()
                .isEmpty();
    }
}

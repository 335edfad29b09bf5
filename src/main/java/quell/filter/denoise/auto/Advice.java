package quell.filter.denoise.auto;

import java.util.Optional;
import java.util.stream.Stream;
import quell.engine.Job;
import quell.image.Bitmap;
import quell.measure.PowerSpectrum;
import quell.measure.Stripes;
import quell.measure.TextLines;

/** Names the step that handles a fault better than denoising does. */
final class Advice {
    // In grey levels. Denoising copes with fainter ones.
    private static final double PLAIN_STRIPES = 1.5;

    private Advice() {}

    static Optional<String> on(Bitmap image, Job job) {
        if (TextLines.of(image, job).found()) {
            return Optional.of("This looks like a page of text: try Page → Clean Page.");
        }
        PowerSpectrum spectrum = PowerSpectrum.of(image, job);
        if (spectrum.screen().isPresent()) {
            return Optional.of("This looks like a printed picture: try Restore → Descreen.");
        }
        // Stripes make peaks too.
        if (Stream.of(true, false).anyMatch(rows -> Stripes.of(image, rows, job).strength() > PLAIN_STRIPES)) {
            return Optional.of("It has stripes: try Restore → Banding first.");
        }
        return !spectrum.waves().isEmpty()
                ? Optional.of("It has a repeating pattern: try Restore → Periodic Pattern first.")
                : Optional.empty();
    }
}

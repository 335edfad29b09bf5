package quell.filter.denoise.auto;

import java.util.List;
import quell.engine.Job;
import quell.filter.denoise.range.Transform;
import quell.image.Bitmap;
import quell.image.Depth;
import quell.image.Encoding;
import quell.image.Range;
import quell.image.Srgb;
import quell.measure.Exposure;
import quell.measure.noise.Signal;

/** What kind of image it is, which decides how it reaches a denoiser, or that it does not. */
public enum ImageKind {
    /** Tones as a screen shows them. */
    PICTURE,
    /** A photograph in linear light. */
    LINEAR_PHOTOGRAPH,
    /** Counts, a sky or other values whose means must stay, and which need not look like a picture. */
    MEASUREMENT,
    /** An undeveloped raw picture, whose demosaicing the denoiser finishes. */
    RAW,
    /** A colour sensor's frame before demosaicing. */
    MOSAIC,
    /** Pure black and white, which has no grain and must stay pure. */
    BILEVEL,
    /** Its dots are its tones. */
    DITHER,
    /** A drawing without grain, whose dots may be what it is about. */
    DOTTED_DRAWING;

    // In grey levels. Noise outside these bounds is too faint, or too strong, for a denoiser to see it rightly.
    private static final double FAINTEST_AS_IT_IS = 4;
    private static final double STRONGEST_AS_IT_IS = 60;
    // From the dim parts to the bright ones, the noise of linear data grows by more than this.
    private static final double LINEAR_GROWTH = 1.5;
    // In deviations of the noise: an empty sky's broad shapes span less than the first, and a frame of single photons
    // lies less than the second above black.
    private static final double FLATTEST = 1.5;
    private static final double DIMMEST = 3;
    // A photograph's tones span more than this share of the range, and a sky's less.
    private static final double WIDE = 0.25;
    // In grey levels under the sRGB curve. A denoiser takes fainter noise for a picture's own grain.
    private static final double FAINTEST_ENCODED = 2;

    /** Tells the first three apart: by the file's encoding where it has one, and otherwise by the noise. */
    static ImageKind ofValues(Bitmap image, Encoding encoding, Job job) {
        List<Signal> signals = Exposure.mayHoldCounts(image) ? Signal.of(image, job) : List.of();
        if (signals.isEmpty()) {
            return encoding == Encoding.LINEAR ? LINEAR_PHOTOGRAPH : PICTURE;
        }
        boolean white = signals.stream().anyMatch(Signal::white);
        if (image.depth() == Depth.BYTE) {
            return white ? MEASUREMENT : PICTURE;
        }
        if (encoding == Encoding.LINEAR) {
            return isPhotograph(signals, white, linearWhite(image)) ? LINEAR_PHOTOGRAPH : MEASUREMENT;
        }
        Range range = Exposure.fitting(image);
        double level = range.width() / 255;
        boolean inRange = range.level(image.extent().black()) > -Transform.LEEWAY
                && range.level(image.extent().white()) < 255 + Transform.LEEWAY;
        // A developed photograph's noise may be faint, and is then not worth a closer look.
        boolean looksDeveloped = !white
                && (!image.isGrey() || range.equals(new Range(0, image.depth().opaque())));
        boolean developed = (encoding == Encoding.GAMMA || looksDeveloped)
                && signals.stream()
                        .anyMatch(signal -> signal.bright() - signal.noise().floor() > WIDE * range.width());
        boolean even = signals.stream()
                .allMatch(signal -> signal.noise().sigma() > FAINTEST_AS_IT_IS * level
                        && signal.noise().sigma() < STRONGEST_AS_IT_IS * level
                        && (!white || signal.growth() < LINEAR_GROWTH));
        boolean drowned =
                encoding == Encoding.UNSTATED && signals.stream().allMatch(signal -> isDrowned(signal, range));
        return Exposure.holdsFewCounts(image) || drowned || !inRange || !(developed || even) ? MEASUREMENT : PICTURE;
    }

    private static boolean isDrowned(Signal signal, Range range) {
        double noise = signal.noise().deviationAt(signal.bright());
        return signal.bright() - signal.noise().floor() < FLATTEST * noise
                || signal.bright() - range.black() < DIMMEST * noise;
    }

    /** The file's white, unless the scene goes well beyond it, as floats may. */
    static double linearWhite(Bitmap image) {
        return Math.max(image.depth().opaque(), Exposure.bulk(image).white() / 1.5);
    }

    /** Linear profiles are also given to skies, whose faint noise lies on one tone, and to a lab camera's frames. */
    private static boolean isPhotograph(List<Signal> signals, boolean whiteNoise, double white) {
        boolean wide = signals.stream()
                .anyMatch(signal -> Srgb.fromLight(signal.bright() / white)
                                - Srgb.fromLight(signal.noise().floor() / white)
                        > WIDE);
        boolean visible = signals.stream().map(Signal::noise).anyMatch(noise -> {
            double span =
                    Srgb.fromLight((noise.floor() + noise.sigma()) / white) - Srgb.fromLight(noise.floor() / white);
            return 255 * span > FAINTEST_ENCODED;
        });
        return whiteNoise ? wide && signals.size() > 1 : wide || visible;
    }

    boolean isLeftAlone() {
        return this == DITHER || this == DOTTED_DRAWING;
    }
}

package quell.measure.noise;

import static quell.measure.noise.NoiseProfile.BANDS;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The deviation in each band of an image's flattest blocks. It is an upper limit for the noise, since some of the
 * picture is in those blocks too, and at coarse scales most of it may be.
 */
final class Spectrum {
    /** The deviation that rounding to whole levels leaves. */
    static final double ROUNDING = Math.sqrt(1.0 / 12);

    private final List<Flatness> scales;

    /** Each scale must have a block. Bands of scales that are missing repeat the last one measured. */
    Spectrum(List<List<Block>> blocks, BrightnessCurve curve, double flattestShare) {
        scales = blocks.stream()
                .map(scale -> new Flatness(scale, curve, flattestShare))
                .toList();
    }

    double at(int channel, int band) {
        int measured = Math.min(band, 2 * scales.size() + 1);
        int scale = scaleOf(measured);
        return Math.sqrt(scales.get(scale).variance(channel, measured - 2 * scale)) * (1 << scale);
    }

    double[] of(int channel) {
        return IntStream.range(0, BANDS).mapToDouble(band -> at(channel, band)).toArray();
    }

    /** Whether the band is about as strong everywhere, as noise is and a picture seldom is. */
    boolean isEven(int channel, int band) {
        int scale = scaleOf(band);
        return scale < scales.size() && scales.get(scale).isEven(channel, band - 2 * scale);
    }

    /** The finest scale measures four bands, and each coarser one two more. */
    private static int scaleOf(int band) {
        return Math.max(0, band / 2 - 1);
    }
}

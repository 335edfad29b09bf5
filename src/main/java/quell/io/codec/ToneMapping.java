package quell.io.codec;

import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import quell.engine.Job;
import quell.engine.Parallel;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Depth;
import quell.image.Range;
import quell.image.Samples;
import quell.image.Scale;
import quell.image.Srgb;
import quell.metadata.Colorimetry;
import quell.metadata.ColourCodes;
import quell.metadata.ColourProfile;

/**
 * Brings a picture in PQ or HLG (ITU-R BT.2100) to sRGB. Light is counted in paper whites, which are 203 nits
 * (BT.2408). Up to a knee it stays as it is, and all above is squeezed into the rest, keeping its hue.
 */
public final class ToneMapping {
    private static final double PAPER_NITS = 203;
    private static final double KNEE = 0.65;
    // HLG is shown as on the reference display.
    private static final double HLG_PEAK_NITS = 1000;
    private static final double HLG_GAMMA = 1.2;
    private static final int STEPS = 4096;
    private static final Pattern COLOUR_CHUNKS = Pattern.compile("cICP|gAMA|cHRM|sRGB|mDC[Vv]|cLL[Ii]");

    private final boolean isHlg;
    private final double[][] toSrgb;
    private final double[] lights;
    private final double[] levels = new double[STEPS + 2];

    private ToneMapping(ColourCodes codes, int greatest) {
        isHlg = codes.transfer() == ColourCodes.HLG;
        toSrgb = Colorimetry.toSrgb(codes.chromaticities().orElseGet(Colorimetry::srgbChromaticities));
        double unit = (greatest + 1) / 256.0;
        Range signal = codes.fullRange() ? new Range(0, greatest) : new Range(16 * unit, 235 * unit);
        lights = IntStream.rangeClosed(0, greatest)
                .mapToDouble(value -> Math.max(0, Math.min(1, signal.level(value) / 255)))
                .map(level -> isHlg ? hlgToScene(level) : pqToNits(level) / PAPER_NITS)
                .toArray();
        Arrays.setAll(levels, step -> 0xFFFF * Srgb.fromLight((double) step / STEPS));
    }

    /** Any other picture comes back as it is. */
    public static Bitmap forDisplay(Bitmap stored, Decoding decoding) {
        ColourCodes codes =
                ColourCodes.in(decoding.metadata()).filter(ColourCodes::isHdr).orElse(null);
        if (codes == null) {
            return stored;
        }
        decoding.lose("its HDR (" + (codes.transfer() == ColourCodes.HLG ? "HLG" : "PQ")
                + ") was mapped to sRGB for an ordinary display, with 203 nits near white");
        decoding.note(known -> known.withProfile(ColourProfile.srgb())
                .withExtras(known.extras().stream()
                        .filter(extra -> !COLOUR_CHUNKS.matcher(extra.key()).matches())
                        .toList()));
        Bitmap mapped = new ToneMapping(codes, (int) stored.depth().opaque()).map(stored, decoding.job());
        return stored.isDeep() ? mapped : mapped.view(mapped.scale().view());
    }

    private static double pqToNits(double level) {
        double power = Math.pow(level, 32 / 2523.0);
        return 10_000
                * Math.pow(Math.max(0, power - 107 / 128.0) / (2413 / 128.0 - 2392 / 128.0 * power), 8192 / 1305.0);
    }

    private static double hlgToScene(double level) {
        return level <= 0.5 ? level * level / 3 : (Math.exp((level - 0.55991073) / 0.17883277) + 0.28466892) / 12;
    }

    private Bitmap map(Bitmap image, Job job) {
        int width = image.width();
        Samples out = Samples.blank(Depth.SHORT, Scale.upTo(0xFFFF), 3, !image.isOpaque(), width * image.height());
        Parallel.forEachRow(job.between(1, 1), width, image.height(), y -> {
            double[] rgb = new double[3];
            for (int x = 0, at = y * width; x < width; x++, at++) {
                double gain = light(image, x, y, rgb);
                for (int c = 0; c < 3; c++) {
                    // Rounding in the matrix must not tint a grey picture.
                    out.set(2 - c, at, level(gain * rgb[image.isGrey() ? 1 : c]));
                }
                if (out.hasAlpha()) {
                    out.set(
                            3,
                            at,
                            image.isDeep()
                                    ? image.samples().get(image.samples().colours(), at)
                                    : 257 * Argb.alpha(image.pixel(x, y)));
                }
            }
        });
        return Bitmap.wrap(width, image.height(), out);
    }

    /** Puts a pixel's light, in sRGB's primaries, into {@code rgb}, and returns the factor that makes it fit. */
    private double light(Bitmap image, int x, int y, double[] rgb) {
        double red = lights[(int) image.value(x, y, 2)];
        double green = lights[(int) image.value(x, y, 1)];
        double blue = lights[(int) image.value(x, y, 0)];
        double gain = isHlg
                ? HLG_PEAK_NITS / PAPER_NITS * Math.pow(0.2627 * red + 0.678 * green + 0.0593 * blue, HLG_GAMMA - 1)
                : 1;
        for (int c = 0; c < 3; c++) {
            rgb[c] = gain * Math.max(0, toSrgb[0][c] * red + toSrgb[1][c] * green + toSrgb[2][c] * blue);
        }
        double peak = Math.max(rgb[0], Math.max(rgb[1], rgb[2]));
        double excess = (peak - KNEE) / (1 - KNEE);
        return excess <= 0 ? 1 : (KNEE + (1 - KNEE) * excess / (1 + excess)) / peak;
    }

    private double level(double light) {
        int step = (int) (light * STEPS);
        return levels[step] + (light * STEPS - step) * (levels[step + 1] - levels[step]);
    }
}

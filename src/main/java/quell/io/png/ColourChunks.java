package quell.io.png;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import quell.io.codec.Decoding;
import quell.io.metadata.Bytes;
import quell.io.metadata.Colorimetry;
import quell.io.metadata.ColourProfile;
import quell.io.metadata.Extra;
import quell.io.metadata.Metadata;

/**
 * Makes a profile of the chunks with which a PNG can state its colours instead, so that other formats show the same.
 */
public final class ColourChunks {
    private static final double UNIT = 100_000;
    private static final int SRGB_TRANSFER = 13;
    // By the codes of ITU-T H.273.
    private static final Map<Integer, Double> GAMMAS = Map.of(1, 2.4, 4, 2.2, 6, 2.4, 8, 1.0, 14, 2.4, 15, 2.4);
    private static final Map<Integer, double[]> PRIMARIES = Map.of(
            1, Colorimetry.srgbChromaticities(),
            9, new double[] {0.3127, 0.329, 0.708, 0.292, 0.17, 0.797, 0.131, 0.046},
            12, new double[] {0.3127, 0.329, 0.68, 0.32, 0.265, 0.69, 0.15, 0.06});

    private ColourChunks() {}

    /** Takes in the four codes of a cICP chunk, which HEIC and AVIF use too. */
    public static void noteCodes(Bytes codes, Decoding decoding) {
        ChunkReader.take("cICP", codes, decoding);
        decoding.note(ColourChunks::withImpliedProfile);
    }

    static boolean isDescribable(Bytes codes) {
        return codes.length() == 4
                && PRIMARIES.containsKey(codes.at(0))
                && (codes.at(1) == SRGB_TRANSFER || GAMMAS.containsKey(codes.at(1)));
    }

    static Metadata withImpliedProfile(Metadata metadata) {
        Map<String, Bytes> chunks = new HashMap<>();
        metadata.extras(Extra.Home.PNG_CHUNK).forEach(extra -> chunks.put(extra.key(), extra.content()));
        Bytes codes = chunks.getOrDefault("cICP", Bytes.EMPTY);
        Bytes gamma = chunks.getOrDefault("gAMA", Bytes.EMPTY);
        Bytes stated = chunks.getOrDefault("cHRM", Bytes.EMPTY);
        if (metadata.profile() != null || (!isDescribable(codes) && chunks.containsKey("sRGB"))) {
            return metadata;
        }
        double[] primaries = Colorimetry.srgbChromaticities();
        double exponent = gamma.length() == 4 && gamma.buffer().getInt() > 0
                ? UNIT / gamma.buffer().getInt()
                : 2.2;
        if (isDescribable(codes)) {
            primaries = PRIMARIES.getOrDefault(codes.at(0), primaries);
            exponent = GAMMAS.getOrDefault(codes.at(1), 2.2);
        } else if (stated.length() == 32) {
            Arrays.setAll(primaries, i -> stated.buffer().getInt(4 * i) / UNIT);
        }
        return metadata.withProfile(profile(primaries, exponent));
    }

    /** A gamma of 2.2 is how programs write sRGB's curve. */
    private static @Nullable ColourProfile profile(double[] primaries, double exponent) {
        boolean srgbCurve = Math.abs(exponent - 2.2) < 0.03;
        boolean srgbPrimaries = IntStream.range(0, primaries.length)
                .allMatch(i -> Math.abs(primaries[i] - Colorimetry.srgbChromaticities()[i]) < 0.002);
        return srgbCurve && srgbPrimaries
                ? null
                : ColourProfile.of(
                        primaries, srgbCurve ? Colorimetry::srgbToLight : level -> StrictMath.pow(level, exponent));
    }
}

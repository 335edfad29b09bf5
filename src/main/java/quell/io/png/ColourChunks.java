package quell.io.png;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import quell.image.Srgb;
import quell.io.codec.Decoding;
import quell.metadata.Bytes;
import quell.metadata.Colorimetry;
import quell.metadata.ColourCodes;
import quell.metadata.ColourProfile;
import quell.metadata.Extra;
import quell.metadata.Metadata;

/**
 * Makes a profile of the chunks with which a PNG can state its colours instead, so that other formats show the same.
 */
public final class ColourChunks {
    private static final double UNIT = 100_000;

    private ColourChunks() {}

    /** Takes in the codes of a cICP chunk, which HEIC and AVIF use too. */
    public static void noteCodes(ColourCodes codes, Decoding decoding) {
        ChunkReader.take(ColourCodes.CHUNK, codes.bytes(), decoding);
        decoding.note(ColourChunks::withImpliedProfile);
    }

    static Metadata withImpliedProfile(Metadata metadata) {
        Map<String, Bytes> chunks = new HashMap<>();
        metadata.extras(Extra.Home.PNG_CHUNK).forEach(extra -> chunks.put(extra.key(), extra.content()));
        Optional<ColourCodes> codes = ColourCodes.parse(chunks.getOrDefault(ColourCodes.CHUNK, Bytes.EMPTY))
                .filter(ColourCodes::isDescribable);
        Bytes gamma = chunks.getOrDefault("gAMA", Bytes.EMPTY);
        Bytes stated = chunks.getOrDefault("cHRM", Bytes.EMPTY);
        if (metadata.profile() != null || (codes.isEmpty() && chunks.containsKey("sRGB"))) {
            return metadata;
        }
        double[] primaries = Colorimetry.srgbChromaticities();
        double exponent = gamma.length() == 4 && gamma.buffer().getInt() > 0
                ? UNIT / gamma.buffer().getInt()
                : 2.2;
        if (codes.isPresent()) {
            return metadata.withProfile(profile(
                    codes.get().chromaticities().orElseThrow(),
                    codes.get().gamma().orElseThrow()));
        }
        if (stated.length() == 32) {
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
                : ColourProfile.of(primaries, srgbCurve ? Srgb::toLight : level -> StrictMath.pow(level, exponent));
    }
}

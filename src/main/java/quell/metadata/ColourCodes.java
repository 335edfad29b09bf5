package quell.metadata;

import java.util.Map;
import java.util.Optional;

/** A colour space by the numbers of ITU-T H.273, as PNG, HEIC, AVIF and newer profiles state it. */
public record ColourCodes(int primaries, int transfer, boolean fullRange) {
    public static final String CHUNK = "cICP";
    public static final int UNSPECIFIED = 2;
    public static final int SRGB_TRANSFER = 13;
    public static final int PQ = 16;
    public static final int HLG = 18;

    private static final int TAG_TABLE = 128;
    // Programs write sRGB's curve as 2.2.
    private static final Map<Integer, Double> GAMMAS = Map.of(
            1, 2.4, UNSPECIFIED, 2.2, 4, 2.2, 5, 2.8, 6, 2.4, 7, 2.4, 8, 1.0, SRGB_TRANSFER, 2.2, 14, 2.4, 15, 2.4);

    /** From the four bytes of PNG's chunk. */
    public static Optional<ColourCodes> parse(Bytes codes) {
        return codes.length() == 4
                ? Optional.of(new ColourCodes(codes.at(0), codes.at(1), codes.at(3) != 0))
                : Optional.empty();
    }

    /** The file's own, or else those in its profile. */
    public static Optional<ColourCodes> in(Metadata metadata) {
        return metadata.extras(Extra.Home.PNG_CHUNK).stream()
                .filter(chunk -> chunk.key().equals(CHUNK))
                .findFirst()
                .flatMap(chunk -> parse(chunk.content()))
                .or(() -> Optional.ofNullable(metadata.profile()).flatMap(profile -> inProfile(profile.bytes())));
    }

    private static Optional<ColourCodes> inProfile(Bytes profile) {
        long tags = profile.length() < TAG_TABLE + 4 ? 0 : profile.buffer().getInt(TAG_TABLE);
        for (int entry = TAG_TABLE + 4; tags-- > 0 && entry + 12 <= profile.length(); entry += 12) {
            if (profile.slice(entry, entry + 4).startsWith("cicp")) {
                return parse(profile.from(profile.buffer().getInt(entry + 4)).slice(8, 12));
            }
        }
        return Optional.empty();
    }

    /** As PNG's chunk, which is always of RGB. */
    public Bytes bytes() {
        return Bytes.of(new byte[] {(byte) primaries, (byte) transfer, 0, (byte) (fullRange ? 1 : 0)});
    }

    public boolean isHdr() {
        return transfer == PQ || transfer == HLG;
    }

    /** Whether a profile can be made that says the same. */
    public boolean isDescribable() {
        return chromaticities().isPresent() && gamma().isPresent();
    }

    public Optional<Double> gamma() {
        return Optional.ofNullable(GAMMAS.get(transfer));
    }

    /** The x and y of white, red, green and blue. */
    public Optional<double[]> chromaticities() {
        return Optional.ofNullable(
                switch (primaries) {
                    case 1, UNSPECIFIED -> Colorimetry.srgbChromaticities();
                    // NTSC of 1953; BT.601 with 625 lines, and with 525
                    case 4 -> new double[] {0.31, 0.316, 0.67, 0.33, 0.21, 0.71, 0.14, 0.08};
                    case 5 -> new double[] {0.3127, 0.329, 0.64, 0.33, 0.29, 0.6, 0.15, 0.06};
                    case 6, 7 -> new double[] {0.3127, 0.329, 0.63, 0.34, 0.31, 0.595, 0.155, 0.07};
                    // BT.2020; P3 for cinemas, and for displays
                    case 9 -> new double[] {0.3127, 0.329, 0.708, 0.292, 0.17, 0.797, 0.131, 0.046};
                    case 11 -> new double[] {0.314, 0.351, 0.68, 0.32, 0.265, 0.69, 0.15, 0.06};
                    case 12 -> new double[] {0.3127, 0.329, 0.68, 0.32, 0.265, 0.69, 0.15, 0.06};
                    default -> null;
                });
    }
}

package quell.metadata;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import quell.image.Srgb;

/** ICC version 2 display profiles, which Java can read but not make. */
final class MadeProfiles {
    private static final int TAG_TABLE = 128;
    private static final int CURVE_POINTS = 1024;

    private MadeProfiles() {}

    /** Grey level {@code i} looks like sRGB level {@code srgbLevels[i]}. */
    static Bytes grey(int[] srgbLevels) {
        ByteBuffer curve = typed("curv", 4 + 2 * srgbLevels.length).putInt(srgbLevels.length);
        for (int level : srgbLevels) {
            curve.putShort((short) Math.round(Srgb.toLight(level / 255.0) * 0xFFFF));
        }
        return profile("Grey from RGB profile", "GRAY", Map.of("kTRC", curve));
    }

    /** The primaries of Adobe RGB (1998) adapted to D50, and its gamma of 563/256. */
    static Bytes adobeRgb() {
        ByteBuffer gamma = typed("curv", 6).putInt(1).putShort((short) 563);
        return profile(
                "Compatible with Adobe RGB (1998)",
                "RGB ",
                Map.ofEntries(
                        Map.entry("rXYZ", colour(0.60974, 0.31111, 0.01947)),
                        Map.entry("gXYZ", colour(0.20528, 0.62567, 0.06087)),
                        Map.entry("bXYZ", colour(0.14919, 0.06322, 0.74457)),
                        Map.entry("rTRC", gamma),
                        Map.entry("gTRC", gamma),
                        Map.entry("bTRC", gamma)));
    }

    /**
     * From a file's own words: the x and y of white, red, green and blue, and the light of each level from 0 to 1.
     * Empty if these span no colours.
     */
    static Bytes rgb(double[] chromaticities, DoubleUnaryOperator light) {
        double[][] columns = Colorimetry.toXyzAtD50(chromaticities);
        if (!Arrays.stream(columns).flatMapToDouble(Arrays::stream).allMatch(value -> Math.abs(value) < 8)) {
            return Bytes.EMPTY;
        }
        ByteBuffer curve = typed("curv", 4 + 2 * CURVE_POINTS).putInt(CURVE_POINTS);
        for (int i = 0; i < CURVE_POINTS; i++) {
            curve.putShort((short) Math.round(light.applyAsDouble(i / (CURVE_POINTS - 1.0)) * 0xFFFF));
        }
        return profile(
                "From gamma and chromaticities",
                "RGB ",
                Map.of(
                        "rXYZ",
                        colour(columns[0]),
                        "gXYZ",
                        colour(columns[1]),
                        "bXYZ",
                        colour(columns[2]),
                        "rTRC",
                        curve,
                        "gTRC",
                        curve,
                        "bTRC",
                        curve));
    }

    private static Bytes profile(String name, String space, Map<String, ByteBuffer> own) {
        Map<String, ByteBuffer> tags = new TreeMap<>(own);
        // After the name come its terminator and empty Unicode and Macintosh versions of it.
        tags.put(
                "desc",
                typed("desc", 4 + name.length() + 79).putInt(name.length() + 1).put(ascii(name)));
        tags.put("cprt", typed("text", 4).put(ascii("CC0")));
        tags.put("wtpt", colour(Colorimetry.d50()));
        int position = TAG_TABLE + 4 + 12 * tags.size();
        ByteBuffer out = ByteBuffer.allocate(
                position + tags.values().stream().mapToInt(MadeProfiles::padded).sum());
        out.putInt(out.capacity()).putInt(0).putInt(0x02100000).put(ascii("mntr" + space + "XYZ "));
        out.putShort((short) 2026).putShort((short) 1).putShort((short) 1);
        putXyz(out.position(36).put(ascii("acsp")).position(68), Colorimetry.d50());
        out.position(TAG_TABLE).putInt(tags.size());
        for (Map.Entry<String, ByteBuffer> tag : tags.entrySet()) {
            out.put(ascii(tag.getKey())).putInt(position).putInt(tag.getValue().capacity());
            out.put(position, tag.getValue().array());
            position += padded(tag.getValue());
        }
        return Bytes.of(out.array());
    }

    private static int padded(ByteBuffer tag) {
        return (tag.capacity() + 3) & ~3;
    }

    private static ByteBuffer typed(String type, int length) {
        return ByteBuffer.allocate(8 + length).put(ascii(type)).putInt(0);
    }

    private static ByteBuffer colour(double... xyz) {
        return putXyz(typed("XYZ ", 12), xyz);
    }

    private static ByteBuffer putXyz(ByteBuffer out, double[] xyz) {
        Arrays.stream(xyz).forEach(value -> out.putInt((int) Math.round(value * 0x10000)));
        return out;
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }
}

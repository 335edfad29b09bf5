package quell.io.metadata;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/** ICC version 2 display profiles, which Java can read but not make. */
final class MadeProfiles {
    private static final int TAG_TABLE = 128;
    private static final double[] D50 = {0.9642, 1, 0.8249};

    private MadeProfiles() {}

    /** Grey level {@code i} looks like sRGB level {@code srgbLevels[i]}. */
    static Bytes grey(int[] srgbLevels) {
        ByteBuffer curve = typed("curv", 4 + 2 * srgbLevels.length).putInt(srgbLevels.length);
        for (int level : srgbLevels) {
            double encoded = level / 255.0;
            double linear = encoded <= 0.04045 ? encoded / 12.92 : StrictMath.pow((encoded + 0.055) / 1.055, 2.4);
            curve.putShort((short) Math.round(linear * 0xFFFF));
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

    private static Bytes profile(String name, String space, Map<String, ByteBuffer> own) {
        Map<String, ByteBuffer> tags = new TreeMap<>(own);
        // After the name come its terminator and empty Unicode and Macintosh versions of it.
        tags.put(
                "desc",
                typed("desc", 4 + name.length() + 79).putInt(name.length() + 1).put(ascii(name)));
        tags.put("cprt", typed("text", 4).put(ascii("CC0")));
        tags.put("wtpt", colour(D50));
        int position = TAG_TABLE + 4 + 12 * tags.size();
        ByteBuffer out = ByteBuffer.allocate(
                position + tags.values().stream().mapToInt(MadeProfiles::padded).sum());
        out.putInt(out.capacity()).putInt(0).putInt(0x02100000).put(ascii("mntr" + space + "XYZ "));
        out.putShort((short) 2026).putShort((short) 1).putShort((short) 1);
        putXyz(out.position(36).put(ascii("acsp")).position(68), D50);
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

package quell.io.metadata;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** The little of the ICC file format that Java does not offer: reading a profile's name, and making a grey one. */
final class ProfileBytes {
    private static final int TAG_TABLE = 128;

    private ProfileBytes() {}

    static String description(Bytes profile) {
        try {
            ByteBuffer data = profile.buffer();
            for (int i = 0, entry = TAG_TABLE + 4; i < data.getInt(TAG_TABLE); i++, entry += 12) {
                if (profile.slice(entry, entry + 4).startsWith("desc")) {
                    return text(profile.from(data.getInt(entry + 4)))
                            .replace('\0', ' ')
                            .strip();
                }
            }
        } catch (IndexOutOfBoundsException broken) {
            // It is as nameless as one with no description.
        }
        return "unnamed";
    }

    private static String text(Bytes tag) {
        ByteBuffer data = tag.buffer();
        if (tag.startsWith("mluc")) {
            int start = data.getInt(24);
            return new String(tag.slice(start, start + data.getInt(20)).toArray(), StandardCharsets.UTF_16BE);
        }
        return tag.slice(12, 12 + data.getInt(8)).latin1();
    }

    /** A version 2 display profile in which grey level {@code i} looks like sRGB level {@code srgbLevels[i]}. */
    static Bytes greyProfile(int[] srgbLevels) {
        ByteBuffer curve = typed("curv", 4 + 2 * srgbLevels.length).putInt(srgbLevels.length);
        for (int level : srgbLevels) {
            double encoded = level / 255.0;
            double linear = encoded <= 0.04045 ? encoded / 12.92 : StrictMath.pow((encoded + 0.055) / 1.055, 2.4);
            curve.putShort((short) Math.round(linear * 0xFFFF));
        }
        byte[] name = ascii("Grey from RGB profile\0\0\0");
        List<String> signatures = List.of("desc", "cprt", "wtpt", "kTRC");
        List<ByteBuffer> tags = List.of(
                typed("desc", 4 + name.length + 80).putInt(name.length - 2).put(name),
                typed("text", 4).put(ascii("CC0\0")),
                putD50(typed("XYZ ", 12)),
                curve);
        int position = TAG_TABLE + 4 + 12 * tags.size();
        ByteBuffer out = ByteBuffer.allocate(
                position + tags.stream().mapToInt(ByteBuffer::capacity).sum());
        out.putInt(out.capacity()).putInt(0).putInt(0x02100000).put(ascii("mntrGRAYXYZ "));
        out.putShort((short) 2026).putShort((short) 1).putShort((short) 1);
        putD50(out.position(36).put(ascii("acsp")).position(68));
        out.position(TAG_TABLE).putInt(tags.size());
        for (int i = 0; i < tags.size(); i++) {
            out.put(ascii(signatures.get(i)))
                    .putInt(position)
                    .putInt(tags.get(i).capacity());
            out.put(position, tags.get(i).array());
            position += tags.get(i).capacity();
        }
        return Bytes.of(out.array());
    }

    private static ByteBuffer typed(String type, int length) {
        return ByteBuffer.allocate(8 + length).put(ascii(type)).putInt(0);
    }

    private static ByteBuffer putD50(ByteBuffer out) {
        return out.putInt(0xF6D6).putInt(0x10000).putInt(0xD32D);
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }
}

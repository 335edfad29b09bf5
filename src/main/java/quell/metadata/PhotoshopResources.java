package quell.metadata;

import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Set;

/** Photoshop's numbered resources, which JPEG, TIFF and PNG all hold in the same form. */
public final class PhotoshopResources {
    private static final String SIGNATURE = "8BIM";
    private static final int IPTC = 1028;
    private static final int GUIDES = 1032;
    private static final int EMPTY_GUIDES_LENGTH = 16;
    // Thumbnails, copies of other metadata, slices, and what describes the layers, channels and coding of the old file.
    private static final Set<Integer> STALE = Set.of(
            1005, 1006, 1007, 1024, 1026, 1030, 1033, 1036, 1039, 1045, 1050, 1053, 1057, 1058, 1059, 1060, 1061, 1069,
            1072, 1077);
    private static final Map<Integer, String> PLACED =
            Map.of(GUIDES, "guides", 1073, "colour samplers", 1074, "measurement scale", 1080, "count marks");

    private PhotoshopResources() {}

    public static Metadata read(Metadata known, Bytes resources) {
        Metadata found = known;
        for (long at = 0; at + 12 <= resources.length(); ) {
            int lengthAt = (int) at + 6 + ((resources.at((int) at + 6) + 2) & ~1);
            if (lengthAt + 4 > resources.length()) {
                break;
            }
            long end = lengthAt + 4 + Integer.toUnsignedLong(resources.buffer().getInt(lengthAt));
            int number = resources.buffer().getChar((int) at + 4);
            Bytes content = resources.slice(lengthAt + 4, (int) Math.min(end, resources.length()));
            if (number == IPTC) {
                found = found.iptc().isEmpty() ? found.withIptc(content) : found;
            } else if (!STALE.contains(number) && (number != GUIDES || content.length() > EMPTY_GUIDES_LENGTH)) {
                found = found.withExtra(
                        extra(number, resources.slice((int) at, lengthAt).latin1(), content));
            }
            at = end + end % 2;
        }
        return found;
    }

    /** The key is all that comes before the length: the signature, the number and the title. */
    private static Extra extra(int number, String key, Bytes content) {
        String name =
                isPath(number) ? "Photoshop path" : PLACED.containsKey(number) ? "Photoshop " + PLACED.get(number) : "";
        return new Extra(
                Extra.Home.RESOURCE,
                key,
                content,
                PLACED.containsKey(number) ? Extra.Role.PLACED : Extra.Role.NOTE,
                name);
    }

    private static boolean isPath(int number) {
        return number == 1025 || (number >= 2000 && number < 2999);
    }

    public static boolean isPath(Extra extra) {
        return extra.home() == Extra.Home.RESOURCE
                && isPath((extra.key().charAt(4) << 8) | extra.key().charAt(5));
    }

    /** The metadata's resources, and {@code iptc} as one more unless it is empty. */
    public static Bytes write(Metadata metadata, Bytes iptc) {
        Bytes all = iptc.isEmpty() ? Bytes.EMPTY : resource(SIGNATURE + "\4\4\0\0", iptc);
        for (Extra extra : metadata.extras(Extra.Home.RESOURCE)) {
            all = all.plus(resource(extra.key(), extra.content()));
        }
        return all;
    }

    private static Bytes resource(String key, Bytes content) {
        ByteBuffer out = ByteBuffer.allocate(key.length() + 4 + content.length() + content.length() % 2);
        return Bytes.of(out.put(Bytes.ofLatin1(key).buffer())
                .putInt(content.length())
                .put(content.buffer())
                .array());
    }
}

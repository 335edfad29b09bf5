package quell.metadata;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.w3c.dom.Attr;
import org.w3c.dom.Node;

/**
 * The previews, originals, videos and maps that ride along with a photograph. They show the scene as it was, so after a
 * crop or a heal they must go. Makers invent new places for them, so they are known by what they hold.
 */
public final class OtherViews {
    // How JPEG, PNG, JPEG 2000 and ISO video begin. Minolta and Sony spoil a JPEG's first byte.
    private static final Pattern PICTURE =
            Pattern.compile("(?s)\330\377(\333\0[C\204]|\304\1\242|\300\0\21|[\340\341]..(JFIF|Exif))"
                    + "|\377\330\377[\300-\357\376]|\211PNG\r\n|jP  \r\n|\0\0\0.ftyp");
    private static final Pattern BASE64 = Pattern.compile("[A-Za-z0-9+/=\\s]++");
    // In characters. A shorter value is an identifier or a digest.
    private static final int SHORTEST_ENCODED = 256;
    // In bytes. A maker note of settings alone is shorter; a longer one may hold a picture with no signature.
    private static final int LONGEST_PLAIN_BLOCK = 60_000;
    // Descriptions of such views, which would promise what is no longer there.
    private static final Pattern NAMESPACES = Pattern.compile(
            "http://ns\\.(google\\.com/photos/(1\\.0/(image|depthmap|audio)|dd/.*)|adobe\\.com/hdr-gain-map/1\\.0)/");

    private OtherViews() {}

    public static Metadata dropFrom(Metadata metadata, Consumer<String> losses) {
        Consumer<String> dropped =
                name -> losses.accept("the " + name + " might show what was removed, and was left out");
        Map<Boolean, List<Extra>> showing =
                metadata.extras().stream().collect(Collectors.partitioningBy(OtherViews::mayShow));
        showing.getOrDefault(true, List.of()).stream()
                .map(Extra::name)
                .filter(name -> !name.isEmpty())
                .forEach(dropped);
        Bytes xmp = dropFrom(metadata.xmp());
        if (metadata.xmp().length() - xmp.length() > SHORTEST_ENCODED) {
            dropped.accept("picture or map in the XMP");
        }
        boolean iptcShows = mayShow(metadata.iptc());
        if (iptcShows) {
            dropped.accept("IPTC block");
        }
        return metadata.withExtras(showing.getOrDefault(false, List.of()))
                .withExif(dropFrom(metadata.exif(), dropped))
                .withIptc(iptcShows ? Bytes.EMPTY : metadata.iptc())
                .withXmp(xmp);
    }

    /** An XMP packet without them. */
    public static Bytes dropFrom(Bytes xmp) {
        return Xml.parse(xmp)
                .map(packet -> {
                    List<Node> views = Xml.find(
                            packet,
                            node -> NAMESPACES
                                            .matcher(String.valueOf(node.getNamespaceURI()))
                                            .matches()
                                    || isEncodedData(node));
                    views.forEach(Xml::remove);
                    return views.isEmpty() ? xmp : Xml.print(packet);
                })
                .orElse(xmp.latin1().contains("/9j/") ? Bytes.EMPTY : xmp);
    }

    /** Prose has punctuation, or else spaces every few letters. */
    private static boolean isEncodedData(Node node) {
        boolean isLeaf = node instanceof Attr
                || (node.getChildNodes().getLength() == 1
                        && node.getFirstChild().getLocalName() == null);
        String value = isLeaf ? node.getTextContent() : "";
        return value.length() >= SHORTEST_ENCODED
                && BASE64.matcher(value).matches()
                && 20 * value.chars().filter(Character::isWhitespace).count() < value.length();
    }

    private static boolean mayShow(Extra extra) {
        return extra.role() == Extra.Role.OVERLAID
                || (extra.role() == Extra.Role.PLACED && extra.home() != Extra.Home.RESOURCE)
                || (extra.role() == Extra.Role.NOTE && extra.home() != Extra.Home.FITS && mayShow(extra.content()));
    }

    private static boolean mayShow(Bytes block) {
        return PICTURE.matcher(block.latin1()).find();
    }

    private static Directory dropFrom(Directory tags, Consumer<String> dropped) {
        Directory kept = tags.keeping(tag -> {
            boolean isNote = tag == Tags.MAKER_NOTE;
            boolean shows =
                    mayShow(tags.bytes(tag)) || (isNote && tags.bytes(tag).length() > LONGEST_PLAIN_BLOCK);
            if (shows) {
                dropped.accept(isNote ? "camera's maker note" : "picture in tag " + tag);
            }
            return !shows;
        });
        for (Map.Entry<Integer, Directory> child : tags.children().entrySet()) {
            kept = kept.withChild(child.getKey(), dropFrom(child.getValue(), dropped));
        }
        return kept;
    }
}

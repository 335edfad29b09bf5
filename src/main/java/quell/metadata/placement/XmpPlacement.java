package quell.metadata.placement;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.w3c.dom.Attr;
import org.w3c.dom.Document;
import org.w3c.dom.Node;
import quell.image.Mapping;
import quell.image.Region;
import quell.metadata.Bytes;
import quell.metadata.Decimals;
import quell.metadata.Resolution;
import quell.metadata.Xml;

/** The positions and sizes in XMP. A packet that has none stays as it is, byte for byte. */
final class XmpPlacement {
    private static final String TIFF = "/tiff/1.0/";
    private static final String EXIF = "/exif/1.0/";
    private static final String AREA = "/Area#";
    private static final String DIMENSIONS = "/Dimensions#";
    private static final Pattern TELLING =
            Pattern.compile("Region|Resolution|Dimension|Image(Width|Length|Height)|Subject(Area|Location)"
                    + "|photos/|camera-raw-settings");
    private static final List<Unfollowed> UNFOLLOWED = List.of(
            new Unfollowed("depth map", "/(depthmap|image|focus)/", ".*"),
            new Unfollowed("depth map", "/dd/1.0/device/?", ".*"),
            new Unfollowed("panorama's projection", "/panorama/", ".*"),
            new Unfollowed("list of IPTC image regions", "/2008-02-29/", "ImageRegion"),
            new Unfollowed(
                    "raw converter's crop and retouching",
                    "/camera-raw-settings/1.0/",
                    "HasCrop|Crop.*|Retouch.*|.*Corrections|RedEyeInfo"));

    /** Properties that are dropped, by a pattern for the end of their namespace and one for their names. */
    private record Unfollowed(String title, String namespaceEnd, String names) {}

    private XmpPlacement() {}

    static Bytes follow(Bytes packet, Mapping mapping, Consumer<String> dropped) {
        if (!TELLING.matcher(packet.latin1()).find()) {
            return packet;
        }
        Document xmp = Xml.parse(packet).orElse(null);
        if (xmp == null) {
            dropped.accept("XMP data, which is damaged,");
            return Bytes.EMPTY;
        }
        set(Xml.find(xmp, TIFF, "ImageWidth"), mapping.to().width());
        set(Xml.find(xmp, TIFF, "ImageLength|ImageHeight"), mapping.to().height());
        set(Xml.find(xmp, EXIF, "PixelXDimension"), mapping.to().width());
        set(Xml.find(xmp, EXIF, "PixelYDimension"), mapping.to().height());
        followDensity(xmp, TIFF, "", mapping);
        followDensity(xmp, EXIF, "FocalPlane", mapping);
        Xml.find(xmp, EXIF, "SubjectArea|SubjectLocation").forEach(subject -> followSubject(subject, mapping, dropped));
        followRegions(xmp, mapping, dropped);
        for (Unfollowed kind : UNFOLLOWED) {
            List<Node> found = Xml.find(
                    xmp,
                    node -> String.valueOf(node.getNamespaceURI()).matches(".*" + kind.namespaceEnd)
                            && node.getLocalName().matches(kind.names));
            // Raw converters write these for every photo, mostly to say that there is nothing.
            if (found.stream()
                    .anyMatch(node -> node.getTextContent().strip().equals("True")
                            || !node.getLocalName().contains("Crop"))) {
                dropped.accept(kind.title);
            }
            found.forEach(Xml::remove);
        }
        return Xml.print(xmp);
    }

    private static void followDensity(Document xmp, String namespace, String prefix, Mapping mapping) {
        List<Node> across = Xml.find(xmp, namespace, prefix + "XResolution");
        List<Node> down = Xml.find(xmp, namespace, prefix + "YResolution");
        Resolution old = Resolution.of(number(across, 0), number(down, number(across, 0)), Resolution.Unit.NONE);
        Resolution moved = old == null ? null : old.following(mapping);
        if (moved != null) {
            across.forEach(node -> node.setTextContent(fraction(moved.x())));
            down.forEach(node -> node.setTextContent(fraction(moved.y())));
        }
    }

    private static String fraction(double value) {
        long[] parts = Resolution.fraction(value);
        return parts[0] + "/" + parts[1];
    }

    private static void followSubject(Node subject, Mapping mapping, Consumer<String> dropped) {
        List<Node> items = Xml.find(subject, "#", "li");
        long[] area = items.stream()
                .mapToLong(item -> (long) number(List.of(item), 0))
                .toArray();
        TagPlacement.followSubject(area, mapping)
                .ifPresentOrElse(
                        moved -> IntStream.range(0, moved.length)
                                .forEach(i -> set(List.of(items.get(i)), (double) moved[i])),
                        () -> drop(subject, "subject's position", dropped));
    }

    /** The regions of the Metadata Working Group, of ACDSee, which copies their form, and of Microsoft. */
    private static void followRegions(Document xmp, Mapping mapping, Consumer<String> dropped) {
        for (Node size : Xml.find(xmp, node -> node.getLocalName().equals("AppliedToDimensions"))) {
            set(part(size, DIMENSIONS, "w"), mapping.to().width());
            set(part(size, DIMENSIONS, "h"), mapping.to().height());
        }
        for (Node area : Xml.find(
                xmp,
                node -> node.getLocalName().matches("(ALG|DLY)?Area")
                        && !part(node, AREA, "x").isEmpty())) {
            followArea(area, mapping, dropped);
        }
        for (Node rectangle : Xml.find(xmp, "/Region#", "Rectangle")) {
            double[] sides = Arrays.stream(rectangle.getTextContent().split(",", -1))
                    .mapToDouble(side -> Decimals.parse(side).orElse(Double.NaN))
                    .toArray();
            Optional<Box> moved = sides.length == 4
                    ? new Box(sides[0], sides[1], sides[0] + sides[2], sides[1] + sides[3]).followingAsShares(mapping)
                    : Optional.empty();
            moved.ifPresentOrElse(
                    box -> rectangle.setTextContent(DoubleStream.of(box.left(), box.top(), box.width(), box.height())
                            .mapToObj(Decimals::print)
                            .collect(Collectors.joining(", "))),
                    () -> dropRegion(rectangle, dropped));
        }
    }

    private static void followArea(Node area, Mapping mapping, Consumer<String> dropped) {
        List<Node> x = part(area, AREA, "x");
        List<Node> y = part(area, AREA, "y");
        List<Node> width = part(area, AREA, "w");
        List<Node> height = part(area, AREA, "h");
        List<Node> diameter = part(area, AREA, "d");
        Box old = Box.around(number(x, Double.NaN), number(y, Double.NaN), number(width, 0), number(height, 0));
        boolean inPixels = part(area, AREA, "unit").stream()
                .anyMatch(unit -> unit.getTextContent().equals("pixel"));
        (inPixels ? old.following(mapping) : old.followingAsShares(mapping))
                .ifPresentOrElse(
                        box -> {
                            set(x, box.centreX());
                            set(y, box.centreY());
                            set(width, box.width());
                            set(height, box.height());
                            double shares =
                                    inPixels ? 1 : (double) shorterSide(mapping.from()) / shorterSide(mapping.to());
                            set(diameter, number(diameter, 0) * shares / mapping.pixelWidth(1, 1));
                        },
                        () -> dropRegion(area, dropped));
    }

    private static int shorterSide(Region image) {
        return Math.min(image.width(), image.height());
    }

    /** Programs disagree on these namespaces, so a field of that name counts in theirs or in ACDSee's. */
    private static List<Node> part(Node structure, String namespaceEnd, String name) {
        return Xml.find(
                structure,
                node -> node.getLocalName().equals(name)
                        && (String.valueOf(node.getNamespaceURI()).endsWith(namespaceEnd)
                                || String.valueOf(node.getNamespaceURI()).contains("acdsee")));
    }

    /** A region is an item of a list. */
    private static void dropRegion(Node inside, Consumer<String> dropped) {
        Node item = inside instanceof Attr attribute ? attribute.getOwnerElement() : inside;
        while (item != null && !"li".equals(item.getLocalName())) {
            item = item.getParentNode();
        }
        drop(item == null ? inside : item, "mark on a face or region that was cut away", dropped);
    }

    private static void drop(Node node, String title, Consumer<String> dropped) {
        Xml.remove(node);
        dropped.accept(title);
    }

    private static double number(List<Node> nodes, double fallback) {
        return nodes.isEmpty()
                ? fallback
                : Decimals.parse(nodes.get(0).getTextContent()).orElse(fallback);
    }

    private static void set(List<Node> nodes, double value) {
        nodes.forEach(node -> node.setTextContent(Decimals.print(value)));
    }
}

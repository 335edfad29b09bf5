package quell.metadata;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import quell.image.Depth;
import quell.image.Mapping;

/** The description of an OME-TIFF. It is changed only where it would otherwise be false. */
public final class OmeXml {
    private static final Pattern ROOT = Pattern.compile("<(\\w+:)?OME[\\s>]");
    private static final Set<String> LAYOUT = Set.of("OME", "Image", "Pixels", "Channel", "TiffData");
    private static final Map<Depth, String> TYPES = Map.of(
            Depth.BYTE,
            "uint8",
            Depth.SHORT,
            "uint16",
            Depth.SIGNED_SHORT,
            "int16",
            Depth.INT,
            "uint32",
            Depth.SIGNED_INT,
            "int32",
            Depth.FLOAT,
            "float");

    private OmeXml() {}

    public static boolean isIn(Directory tags) {
        return ROOT.matcher(tags.bytes(Tags.DESCRIPTION).slice(0, 4096).latin1())
                .find();
    }

    static Optional<Document> parse(Directory tags) {
        return Xml.parse(tags.bytes(Tags.DESCRIPTION));
    }

    static List<Element> elements(Node root, String names) {
        Pattern pattern = Pattern.compile(names);
        return Xml.find(
                        root,
                        node -> node instanceof Element
                                && pattern.matcher(node.getLocalName()).matches())
                .stream()
                .map(Element.class::cast)
                .toList();
    }

    static double number(Element element, String name, double fallback) {
        return Decimals.parse(element.getAttribute(name)).orElse(fallback);
    }

    static int samples(Element pixels) {
        return elements(pixels, "Channel").stream()
                .mapToInt(channel -> (int) number(channel, "SamplesPerPixel", 1))
                .findFirst()
                .orElse(1);
    }

    static Directory store(Directory tags, Document xml) {
        return tags.withText(
                Tags.DESCRIPTION,
                "<?xml version=\"1.0\" encoding=\"UTF-8\"?>" + Xml.print(xml).latin1());
    }

    static Directory describing(Directory tags, LabDescriptions.Contents contents, Consumer<String> losses) {
        Document xml = parse(tags).orElse(null);
        if (xml == null || OmePlanes.of(xml).size() != contents.axes().size()) {
            losses.accept("the OME-XML describes other pages than this file has, and was left out");
            return tags.without(Tags.DESCRIPTION);
        }
        // These name the old file.
        elements(xml, "UUID").forEach(Xml::remove);
        xml.getDocumentElement().removeAttribute("UUID");
        List<Element> images = elements(xml, "Pixels");
        Element first = images.get(0);
        String type = TYPES.get(contents.depth());
        String oldType = first.getAttribute("Type");
        int oldSamples = samples(first);
        for (Element pixels : images) {
            if (!oldType.equals(type) && pixels.getAttribute("Type").equals(oldType)) {
                pixels.setAttribute("Type", type);
                pixels.removeAttribute("SignificantBits");
            }
            if (oldSamples != contents.samples() && samples(pixels) == oldSamples) {
                pixels.setAttribute(
                        "SizeC", Decimals.print(number(pixels, "SizeC", 1) / oldSamples * contents.samples()));
                elements(pixels, "Channel")
                        .forEach(channel -> channel.setAttribute("SamplesPerPixel", "" + contents.samples()));
            }
            if (samples(pixels) > 1) {
                pixels.setAttribute("Interleaved", "true");
            }
        }
        return store(tags, xml);
    }

    /** Images of other sizes than the first would each need a mapping of their own, so then the XML is dropped. */
    public static Directory follow(Directory tags, Mapping mapping, Consumer<String> dropped) {
        Document xml = isIn(tags) ? parse(tags).orElse(null) : null;
        if (xml == null) {
            return tags;
        }
        for (Element pixels : elements(xml, "Pixels")) {
            if (number(pixels, "SizeX", 0) != mapping.from().width()
                    || number(pixels, "SizeY", 0) != mapping.from().height()) {
                dropped.accept("OME-XML");
                return tags.without(Tags.DESCRIPTION);
            }
            pixels.setAttribute("SizeX", "" + mapping.to().width());
            pixels.setAttribute("SizeY", "" + mapping.to().height());
            followPixelSize(pixels, mapping);
        }
        List<Element> outlines = elements(xml, "ROI|ROIRef");
        if (!outlines.isEmpty()) {
            dropped.accept("OME-XML's list of regions");
        }
        outlines.forEach(Xml::remove);
        return store(tags, xml);
    }

    private static void followPixelSize(Element pixels, Mapping mapping) {
        double width = number(pixels, "PhysicalSizeX", number(pixels, "PhysicalSizeY", 0));
        double height = number(pixels, "PhysicalSizeY", width);
        if (width > 0) {
            pixels.setAttribute("PhysicalSizeX", Decimals.print(mapping.pixelWidth(width, height)));
            pixels.setAttribute("PhysicalSizeY", Decimals.print(mapping.pixelHeight(width, height)));
            if (pixels.hasAttribute("PhysicalSizeXUnit") && !pixels.hasAttribute("PhysicalSizeYUnit")) {
                pixels.setAttribute("PhysicalSizeYUnit", pixels.getAttribute("PhysicalSizeXUnit"));
            }
        }
    }

    /** Without people, dates, instruments and notes. */
    static Directory bare(Directory tags) {
        return parse(tags)
                .map(xml -> {
                    elements(xml, ".*").stream()
                            .filter(element -> !LAYOUT.contains(element.getLocalName()))
                            .forEach(Xml::remove);
                    elements(xml, "Image").forEach(image -> image.removeAttribute("Name"));
                    return store(tags, xml);
                })
                .orElse(Directory.EMPTY);
    }
}

package quell.metadata;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.w3c.dom.Attr;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/**
 * XMP too long for a JPEG segment, as a main packet and an extension that it names by its MD5 digest. Everywhere else
 * in Quell the two are one packet.
 */
public record ExtendedXmp(Bytes main, Bytes extension, String digest) {
    private static final String RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
    private static final String NOTE = "http://ns.adobe.com/xmp/note/";
    private static final String POINTER = "HasExtendedXMP";
    private static final int POINTER_ROOM = 300;

    /** One packet with the properties of both; empty if either is not XMP. */
    public static Optional<Bytes> join(Bytes main, Bytes extension) {
        return Xml.parse(main)
                .flatMap(whole -> Xml.parse(extension)
                        .flatMap(more -> Xml.find(whole, RDF, "RDF").stream()
                                .findFirst()
                                .map(root -> {
                                    Xml.find(whole, NOTE, POINTER).forEach(Xml::remove);
                                    descriptions(more)
                                            .forEach(description ->
                                                    root.appendChild(whole.importNode(description, true)));
                                    return Xml.print(whole);
                                })));
    }

    /** Moves the longest properties out until the rest fits; empty if the packet is not XMP. */
    public static Optional<ExtendedXmp> split(Bytes packet, int longest) {
        Optional<Document> parsed =
                Xml.parse(packet).filter(document -> !descriptions(document).isEmpty());
        if (parsed.isEmpty()) {
            return Optional.empty();
        }
        Document main = parsed.get();
        Document extension = Xml.parse(Bytes.ofLatin1("<x:xmpmeta xmlns:x='adobe:ns:meta/'><rdf:RDF xmlns:rdf='" + RDF
                        + "'><rdf:Description rdf:about=''/></rdf:RDF></x:xmpmeta>"))
                .orElseThrow();
        Element moved = descriptions(extension).get(0);
        Deque<Node> properties = descriptions(main).stream()
                .flatMap(description -> Xml.find(description, node -> isProperty(node, description)).stream())
                .sorted(Comparator.comparingInt(ExtendedXmp::weight).reversed())
                .collect(Collectors.toCollection(ArrayDeque::new));
        while (!properties.isEmpty() && Xml.print(main).length() > longest - POINTER_ROOM) {
            Node property = properties.remove();
            if (extension.importNode(property, true) instanceof Attr attribute) {
                moved.setAttributeNodeNS(attribute);
            } else {
                moved.appendChild(extension.importNode(property, true));
            }
            Xml.remove(property);
        }
        Bytes more = Xml.print(extension);
        String digest = md5(more);
        descriptions(main).get(0).setAttributeNS(NOTE, "xmpNote:" + POINTER, digest);
        return Optional.of(new ExtendedXmp(Xml.print(main), more, digest));
    }

    private static List<Element> descriptions(Document document) {
        return Xml.find(document, RDF, "Description").stream()
                .filter(node -> node instanceof Element
                        && "RDF".equals(node.getParentNode().getLocalName()))
                .map(Element.class::cast)
                .toList();
    }

    private static boolean isProperty(Node node, Element description) {
        return node instanceof Attr attribute
                ? attribute.getOwnerElement().isSameNode(description)
                        && attribute.getPrefix() != null
                        && !RDF.equals(attribute.getNamespaceURI())
                        && !attribute.getPrefix().startsWith("xml")
                : description.isSameNode(node.getParentNode());
    }

    private static int weight(Node property) {
        return property.getTextContent().length()
                + Xml.find(property, node -> true).stream()
                        .mapToInt(node -> 20
                                + (node instanceof Attr attribute
                                        ? attribute.getValue().length()
                                        : 0))
                        .sum();
    }

    private static String md5(Bytes content) {
        try {
            return HexFormat.of()
                    .withUpperCase()
                    .formatHex(MessageDigest.getInstance("MD5").digest(content.toArray()));
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}

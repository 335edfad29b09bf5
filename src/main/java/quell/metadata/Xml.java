package quell.metadata;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.w3c.dom.Attr;
import org.w3c.dom.Document;
import org.w3c.dom.NamedNodeMap;
import org.w3c.dom.Node;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** Metadata as an XML tree. A document type is refused, so that no entity can reach outside the file. */
public final class Xml {
    private Xml() {}

    /** Empty if it is not well formed. */
    public static Optional<Document> parse(Bytes text) {
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            factory.setAttribute("jdk.xml.maxElementDepth", "200");
            DocumentBuilder builder = factory.newDocumentBuilder();
            builder.setErrorHandler(new DefaultHandler());
            Bytes trimmed = text.slice(text.latin1().indexOf('<'), text.latin1().lastIndexOf('>') + 1);
            return Optional.of(builder.parse(new ByteArrayInputStream(trimmed.toArray())));
        } catch (ParserConfigurationException | SAXException | IOException malformed) {
            return Optional.empty();
        }
    }

    /** In UTF-8, without a declaration. */
    public static Bytes print(Document document) {
        try {
            Transformer writer = TransformerFactory.newDefaultInstance().newTransformer();
            writer.setOutputProperty(OutputKeys.OMIT_XML_DECLARATION, "yes");
            StringWriter out = new StringWriter();
            writer.transform(new DOMSource(document), new StreamResult(out));
            return Bytes.of(out.toString().getBytes(StandardCharsets.UTF_8));
        } catch (TransformerException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    /** The elements and attributes at or below a node that pass a test, in the order of the text. */
    public static List<Node> find(Node root, Predicate<Node> test) {
        List<Node> found = new ArrayList<>();
        collect(root, node -> node.getLocalName() != null && test.test(node), found);
        return found;
    }

    /** Those of a namespace, given by how its address ends, whose names match a pattern. */
    public static List<Node> find(Node root, String namespaceEnd, String names) {
        Pattern pattern = Pattern.compile(names);
        return find(
                root,
                node -> String.valueOf(node.getNamespaceURI()).endsWith(namespaceEnd)
                        && pattern.matcher(node.getLocalName()).matches());
    }

    private static void collect(Node node, Predicate<Node> test, List<Node> found) {
        if (test.test(node)) {
            found.add(node);
        }
        NamedNodeMap attributes = node.getAttributes();
        for (int i = 0; attributes != null && i < attributes.getLength(); i++) {
            if (test.test(attributes.item(i))) {
                found.add(attributes.item(i));
            }
        }
        for (Node child = node.getFirstChild(); child != null; child = child.getNextSibling()) {
            collect(child, test, found);
        }
    }

    public static void remove(Node node) {
        if (node instanceof Attr attribute) {
            attribute.getOwnerElement().removeAttributeNode(attribute);
        } else if (node.getParentNode() != null) {
            node.getParentNode().removeChild(node);
        }
    }
}

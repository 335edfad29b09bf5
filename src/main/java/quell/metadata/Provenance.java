package quell.metadata;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * How a picture was made: a recipe, in which each round of steps opens with two comments that give its format and
 * Quell's version. A saved picture carries it in its XMP, and some formats in places of their own too.
 */
public record Provenance(List<String> lines) {
    public static final Provenance NONE = new Provenance(List.of());
    public static final int RECIPE_VERSION = 4;
    public static final String VERSION = readVersion();

    private static final String ROUND = "# quell recipe ";
    private static final String MERGED = "# merged from ";
    private static final String NAMESPACE = "urn:quell:record/1.0/";
    private static final String OPENING =
            "<rdf:Description rdf:about=\"\" xmlns:quell=\"" + NAMESPACE + "\"><quell:Steps>";
    private static final String CLOSING = "</quell:Steps></rdf:Description>";
    private static final String END = "</rdf:RDF>";
    private static final String EMPTY_PACKET = "<?xpacket begin=\"\357\273\277\" id=\"W5M0MpCehiHzreSzNTczkc9d\"?>"
            + "<x:xmpmeta xmlns:x=\"adobe:ns:meta/\"><rdf:RDF "
            + "xmlns:rdf=\"http://www.w3.org/1999/02/22-rdf-syntax-ns#\">"
            + END + "</x:xmpmeta><?xpacket end=\"w\"?>";

    public Provenance {
        lines = List.copyOf(lines);
    }

    private static String readVersion() {
        try (InputStream in = Objects.requireNonNull(Provenance.class.getResourceAsStream("version.txt"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).strip();
        } catch (IOException damagedJar) {
            throw new UncheckedIOException(damagedJar);
        }
    }

    /** The line that stands for a merge, which is no step. */
    public static String merged(int frames) {
        return MERGED + frames + " frames";
    }

    public boolean isEmpty() {
        return lines.isEmpty();
    }

    public boolean isOfMerge() {
        return lines.stream().anyMatch(line -> line.startsWith(MERGED));
    }

    /** This, and then a round of steps by this version. */
    public Provenance then(List<String> steps) {
        return steps.isEmpty()
                ? this
                : new Provenance(
                        Stream.of(lines, List.of(ROUND + RECIPE_VERSION, "# made with Quell " + VERSION), steps)
                                .flatMap(List::stream)
                                .toList());
    }

    public String text() {
        return String.join("\n", lines);
    }

    /** The one in an XMP packet. */
    public static Provenance in(Bytes xmp) {
        return !xmp.latin1().contains(NAMESPACE)
                ? NONE
                : new Provenance(Xml.parse(xmp).stream()
                        .flatMap(xml -> Xml.find(xml, NAMESPACE, "Steps").stream())
                        .flatMap(steps -> steps.getTextContent().lines())
                        .toList());
    }

    /** The packet as it was before one was added, also if another program has rewritten it since. */
    public static Bytes removedFrom(Bytes xmp) {
        String text = xmp.latin1();
        int start = text.indexOf(OPENING);
        int end = text.indexOf(CLOSING, start);
        if (start >= 0 && end > start) {
            String rest = text.substring(0, start) + text.substring(end + CLOSING.length());
            return rest.equals(EMPTY_PACKET) ? Bytes.EMPTY : Bytes.ofLatin1(rest);
        }
        return !text.contains(NAMESPACE)
                ? xmp
                : Xml.parse(xmp)
                        .map(xml -> {
                            Xml.find(xml, NAMESPACE, "Steps").forEach(Xml::remove);
                            return Xml.print(xml);
                        })
                        .orElse(xmp);
    }

    /** A packet that is not of the usual form stays as it is. */
    public Bytes addedTo(Bytes xmp) {
        String packet = xmp.isEmpty() ? EMPTY_PACKET : xmp.latin1();
        int end = packet.lastIndexOf(END);
        String escaped = Bytes.of(
                        text().replace("&", "&amp;").replace("<", "&lt;").getBytes(StandardCharsets.UTF_8))
                .latin1();
        return isEmpty() || end < 0
                ? xmp
                : Bytes.ofLatin1(packet.substring(0, end) + OPENING + escaped + CLOSING + packet.substring(end));
    }
}

package quell.metadata;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/** An OME-TIFF may be one of a set, whose XML describes them all. This cuts the XML down to the file at hand. */
public final class OmeSet {
    // Micro-Manager's notes on a page, which name the file as it was first called.
    private static final int PAGE_NOTES = 51_123;

    private OmeSet() {}

    /** The first page's tags with the one description that best tells what the file called {@code name} holds. */
    public static Directory ofFile(Directory tags, String name, Consumer<String> losses) {
        // Micro-Manager follows the XML with a description for ImageJ, which knows nothing of positions.
        Directory last = tags.without(Tags.EARLIER_DESCRIPTION);
        Directory earlier = last.with(Tags.DESCRIPTION, Directory.ASCII, tags.bytes(Tags.EARLIER_DESCRIPTION));
        Document xml = OmeXml.isIn(earlier) ? OmeXml.parse(earlier).orElse(null) : null;
        if (xml == null) {
            return tags;
        }
        boolean isOfSet = removeOtherFiles(xml, name, tags.text(PAGE_NOTES));
        if (OmePlanes.of(xml).isEmpty()) {
            if (!OmeXml.isIn(last)) {
                losses.accept("the OME-XML describes other pages than this file has, and was left out");
            }
            return last;
        }
        if (!isOfSet) {
            return earlier;
        }
        losses.accept("this is one of a set of OME files, and what it says of the others was left out");
        List<OmePlanes.Plane> planes = OmePlanes.of(xml);
        List<Element> images = OmeXml.elements(xml, "Pixels");
        planes.stream()
                .collect(Collectors.groupingBy(OmePlanes.Plane::image))
                .forEach((image, own) -> shrink(images.get(image), own));
        return OmeXml.store(earlier, xml);
    }

    /** Says whether there were any, and it could tell which. */
    private static boolean removeOtherFiles(Document xml, String name, String notes) {
        List<Element> files = OmeXml.elements(xml, "UUID");
        String identity = xml.getDocumentElement().getAttribute("UUID");
        Set<Element> own = Stream.<Predicate<Element>>of(
                        file -> !identity.isEmpty()
                                && file.getTextContent().strip().equals(identity),
                        file -> file.getAttribute("FileName").equals(name),
                        file -> file.hasAttribute("FileName")
                                && notes.contains('"' + file.getAttribute("FileName") + '"'))
                .map(isOwn -> files.stream().filter(isOwn).collect(Collectors.toSet()))
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(Set.copyOf(files));
        if (own.size() == files.size()) {
            return false;
        }
        files.stream().filter(file -> !own.contains(file)).forEach(file -> Xml.remove(file.getParentNode()));
        Set<String> gone = new HashSet<>();
        for (Element image : OmeXml.elements(xml, "Image")) {
            if (OmeXml.elements(image, "TiffData").isEmpty()) {
                gone.add(image.getAttribute("ID"));
                Xml.remove(image);
            }
        }
        OmeXml.elements(xml, "ImageRef").stream()
                .filter(reference -> gone.contains(reference.getAttribute("ID")))
                .forEach(Xml::remove);
        return true;
    }

    /** An image that is spread over several files becomes as large as its part in this one. */
    private static void shrink(Element pixels, List<OmePlanes.Plane> planes) {
        int samples = OmeXml.samples(pixels);
        for (int axis = 0; axis < OmePlanes.LETTERS.length(); axis++) {
            char letter = OmePlanes.LETTERS.charAt(axis);
            List<Integer> kept =
                    OmePlanes.along(planes, axis).stream().distinct().sorted().toList();
            pixels.setAttribute("Size" + letter, "" + kept.size() * (letter == 'C' ? samples : 1));
            renumber(OmeXml.elements(pixels, "TiffData"), "First" + letter, kept);
            renumber(OmeXml.elements(pixels, "Plane"), "The" + letter, kept);
            List<Element> channels = letter == 'C' ? OmeXml.elements(pixels, "Channel") : List.of();
            IntStream.range(0, channels.size())
                    .filter(channel -> !kept.contains(channel))
                    .forEach(channel -> Xml.remove(channels.get(channel)));
        }
    }

    private static void renumber(List<Element> elements, String attribute, List<Integer> kept) {
        for (Element element : elements) {
            int number = Collections.binarySearch(kept, (int) OmeXml.number(element, attribute, 0));
            if (number < 0) {
                Xml.remove(element);
            } else {
                element.setAttribute(attribute, "" + number);
            }
        }
    }
}

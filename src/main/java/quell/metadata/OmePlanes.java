package quell.metadata;

import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import quell.image.Axes;

/** Which plane of which image each page of an OME-TIFF is. Microscopes store them in the order of their taking. */
final class OmePlanes {
    /** The letters of the axes within an image. */
    static final String LETTERS = "CZT";

    private static final String POSITION = "Position";
    private static final int MOST = 1_000_000;

    /** {@code place} is its channel, slice and frame, and then the number of its image. */
    record Plane(List<Integer> place) {
        int image() {
            return place.get(LETTERS.length());
        }
    }

    private OmePlanes() {}

    /** In the order of the pages; none unless each page is given once. */
    static List<Plane> of(Document xml) {
        SortedMap<Integer, Plane> planes = new TreeMap<>();
        List<Element> images = OmeXml.elements(xml, "Pixels");
        for (int image = 0; image < images.size(); image++) {
            Element pixels = images.get(image);
            Axes stated = stated(pixels);
            List<Element> runs = OmeXml.elements(pixels, "TiffData");
            for (Element run : runs.isEmpty() ? List.of(xml.createElement("TiffData")) : runs) {
                int start = firstPlane(run, stated);
                int page = (int) OmeXml.number(run, "IFD", planes.size());
                double usual = run.hasAttribute("IFD") ? 1 : stated.size() - start;
                int count = (int) OmeXml.number(run, "PlaneCount", OmeXml.number(run, "NumPlanes", usual));
                if (stated.size() < 1 || count > MOST - planes.size()) {
                    return List.of();
                }
                for (int i = 0; i < count; i++) {
                    if (planes.put(page + i, plane(stated, start + i, image)) != null) {
                        return List.of();
                    }
                }
            }
        }
        boolean isWhole = !planes.isEmpty() && planes.firstKey() == 0 && planes.lastKey() == planes.size() - 1;
        return isWhole ? List.copyOf(planes.values()) : List.of();
    }

    private static Axes stated(Element pixels) {
        return new Axes(
                pixels.getAttribute("DimensionOrder")
                        .replace("XY", "")
                        .chars()
                        .mapToObj(letter -> LabDescriptions.axis(
                                (char) letter, (int) (OmeXml.number(pixels, "Size" + (char) letter, 1)
                                        / (letter == 'C' ? OmeXml.samples(pixels) : 1))))
                        .toList(),
                true);
    }

    /** Where among the axes the one with that letter is, or -1. */
    private static int find(Axes axes, char letter) {
        return axes.list().stream()
                .map(Axes.Axis::name)
                .toList()
                .indexOf(LabDescriptions.axis(letter, 0).name());
    }

    private static int firstPlane(Element run, Axes stated) {
        int index = 0;
        for (int i = 0; i < LETTERS.length() && stated.size() > 0; i++) {
            int axis = find(stated, LETTERS.charAt(i));
            index = axis < 0
                    ? index
                    : stated.moved(index, axis, (int) OmeXml.number(run, "First" + LETTERS.charAt(i), 0));
        }
        return index;
    }

    private static Plane plane(Axes stated, int index, int image) {
        IntStream within = LETTERS.chars()
                .map(letter -> find(stated, (char) letter))
                .map(axis -> axis < 0 ? 0 : stated.position(index, axis));
        return new Plane(IntStream.concat(within, IntStream.of(image)).boxed().toList());
    }

    /** Images of one kind are the positions of a stage. Unlike ones, or planes in no regular order, are just pages. */
    static Axes axes(Document xml) {
        List<Plane> planes = of(xml);
        SortedMap<Integer, Axes.Axis> byStride = new TreeMap<>();
        boolean regular = OmeXml.elements(xml, "Pixels").stream()
                        .map(pixels -> Stream.of("SizeX", "SizeY", "SizeC", "Type")
                                .map(pixels::getAttribute)
                                .toList())
                        .distinct()
                        .count()
                == 1;
        for (int axis = 0; axis <= LETTERS.length(); axis++) {
            List<Integer> along = along(planes, axis);
            int length = Set.copyOf(along).size();
            if (length > 1) {
                int stride = IntStream.range(0, along.size())
                        .filter(page -> !along.get(page).equals(along.get(0)))
                        .findFirst()
                        .orElseThrow();
                regular &= IntStream.range(0, along.size())
                        .allMatch(page -> along.get(page).equals(along.get(page / stride % length * stride)));
                byStride.put(
                        stride,
                        axis < LETTERS.length()
                                ? LabDescriptions.axis(LETTERS.charAt(axis), length)
                                : new Axes.Axis(POSITION, length));
            }
        }
        Axes found = new Axes(List.copyOf(byStride.values()), true);
        return regular && found.size() == planes.size() ? found : Axes.pages(planes.size(), false);
    }

    /** Each plane's place on one axis. */
    static List<Integer> along(List<Plane> planes, int axis) {
        return planes.stream().map(plane -> plane.place.get(axis)).toList();
    }
}
